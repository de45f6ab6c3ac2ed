#include "server/order.h"

#include "server/connection.h"

/* No connection holds later ones up for longer, however much it has left to do. */
#define MAX_HOLD_TIME (2 * SEC)

static bool keeps_later_ones_waiting(struct connection *connection, short revents)
{
	usec_t now = clock_monotonic();

	/* Its transient layers have to go first. */
	if (connection->state == CONNECTION_CLOSED)
		return true;
	if (!(revents & POLLRDHUP))
		return false;
	if (revents & POLLHUP)
		connection_hurry(connection);
	/*
	 * A connection that waits for the panel, or for its replies to be read, still has a live
	 * client.
	 */
	else if (connection->state != CONNECTION_SERVING || outbox_is_full(&connection->outbox))
		return false;

	if (connection->holding_since == 0)
		connection->holding_since = now;
	return now < connection->holding_since + MAX_HOLD_TIME;
}

void order_admit_queued(struct server *server)
{
	struct pollfd polled[SERVER_MAX_CLIENTS];
	size_t end = 0; /* the index after the last that is queued */

	server_poll_connections(server, polled);
	for (size_t i = 0; i < server->service.clients; i++) {
		struct connection *connection = server->connections[i];

		if (connection->state == CONNECTION_NEW && polled[i].revents)
			connection->state = CONNECTION_QUEUED;
		if (connection->state == CONNECTION_QUEUED)
			end = i + 1;
	}
	for (size_t i = 0; i < end; i++) {
		struct connection *connection = server->connections[i];

		if (connection->state == CONNECTION_QUEUED)
			connection_start(connection);
		if (i + 1 < end && keeps_later_ones_waiting(connection, polled[i].revents))
			return;
	}
	server->has_queued = false;
}
