#include "server/server.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include "protocol/events.h"
#include "protocol/menus.h"
#include "server/connection.h"
#include "server/order.h"
#include "util/memory.h"

#define RESERVED_DESCRIPTORS 40 /* for the bus, its lines, fonts and the state file */
#define MIN_FOR_REQUESTS (3 * MIB / 2)
#define ACCEPT_PAUSE (20 * MSEC)

static size_t max_clients(void)
{
	struct rlimit limit;
	rlim_t spare;

	if (getrlimit(RLIMIT_NOFILE, &limit) < 0)
		return SERVER_MAX_CLIENTS;
	spare = limit.rlim_cur - MIN(limit.rlim_cur, RESERVED_DESCRIPTORS);
	spare = MAX(spare, limit.rlim_cur / 4);
	return (size_t)MIN(spare, SERVER_MAX_CLIENTS);
}

static void remove_connection(struct server *server, size_t index)
{
	struct connection *connection = server->connections[index];

	server->service.clients--;
	for (size_t i = index; i < server->service.clients; i++)
		server->connections[i] = server->connections[i + 1];
	connection_free(connection);
}

static void remove_closed(struct server *server)
{
	/*
	 * Freeing a connection sends events, and sending them may reveal that another has gone too.
	 */
	while (server->has_closed) {
		server->has_closed = false;
		for (size_t i = server->service.clients; i-- > 0;) {
			if (server->connections[i]->state == CONNECTION_CLOSED)
				remove_connection(server, i);
		}
	}
}

void server_poll_connections(const struct server *server, struct pollfd polled[SERVER_MAX_CLIENTS])
{
	for (size_t i = 0; i < server->service.clients; i++)
		polled[i] = (struct pollfd){ .fd = server->connections[i]->fd,
					     .events = POLLIN | POLLRDHUP };
	poll(polled, server->service.clients, 0);
}

static bool any_has_hung_up(const struct server *server)
{
	struct pollfd polled[SERVER_MAX_CLIENTS];

	server_poll_connections(server, polled);
	for (size_t i = 0; i < server->service.clients; i++) {
		if (polled[i].revents & POLLHUP)
			return true;
	}
	return false;
}

static void refuse_client(struct server *server, int fd, size_t limit)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	struct problem problem;

	problem_describe(&problem, -E2BIG, "there may be %zu clients at a time; close one first",
			 limit);
	request_refuse(&server->service, &problem, &line);
	send(fd, line.data, line.size, MSG_DONTWAIT | MSG_NOSIGNAL);
	close(fd);
}

/* The connection stays in the kernel's queue, where it would wake us without end. */
static void pause_accepting(struct server *server)
{
	sd_event_source_set_enabled(server->accepting, SD_EVENT_OFF);
	sd_event_source_set_time(server->resuming, clock_monotonic() + ACCEPT_PAUSE);
	sd_event_source_set_enabled(server->resuming, SD_EVENT_ONESHOT);
}

static void accept_one(struct server *server)
{
	size_t limit = max_clients();
	bool is_full = server->service.clients >= limit;
	struct connection *connection;
	int fd;

	/* A place will be free once the requests of that client have been carried out. */
	if (is_full && any_has_hung_up(server)) {
		pause_accepting(server);
		return;
	}
	fd = accept4(server->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	if (fd < 0) {
		if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED)
			pause_accepting(server);
		return;
	}
	if (is_full) {
		refuse_client(server, fd, limit);
		return;
	}
	connection = connection_new(server, fd);
	if (!connection)
		return;
	server->connections[server->service.clients++] = connection;
	/* It has probably written already, and looking now saves a turn of the loop. */
	server->has_queued = true;
}

static int on_connection(sd_event_source *source, int fd, uint32_t revents, void *server)
{
	(void)source;
	(void)fd;
	(void)revents;
	accept_one(server);
	return 0;
}

static int on_pause_over(sd_event_source *source, uint64_t time, void *userdata)
{
	struct server *server = userdata;

	(void)source;
	(void)time;
	return sd_event_source_set_enabled(server->accepting, SD_EVENT_ON);
}

static void broadcast(void *context, enum event event, const struct buffer *line)
{
	struct server *server = context;

	for (size_t i = 0; i < server->service.clients; i++) {
		if (session_is_subscribed(&server->connections[i]->session, event))
			connection_send_event(server->connections[i], line);
	}
}

struct server *server_new(sd_event *loop, int fd, struct screen *screen)
{
	CLEANUP(server_freep) struct server *server = calloc(1, sizeof(*server));

	if (!server) {
		close(fd);
		return NULL;
	}
	server->service.screen = screen;
	server->service.broadcast = broadcast;
	server->service.broadcast_context = server;
	server->loop = loop;
	server->fd = fd;
	/* A socket from systemd comes blocking. */
	if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0 ||
	    sd_event_add_io(loop, &server->accepting, fd, EPOLLIN, on_connection, server) < 0 ||
	    sd_event_add_time(loop, &server->resuming, CLOCK_MONOTONIC, NEVER, MSEC, on_pause_over,
			      server) < 0)
		return NULL;
	screen->scene.observer = events_announce_layer;
	screen->scene.observer_context = &server->service;
	return TAKE(server);
}

void server_free(struct server *server)
{
	server->service.screen->scene.observer = NULL;
	while (server->service.clients > 0)
		remove_connection(server, server->service.clients - 1);
	sd_event_source_disable_unref(server->accepting);
	sd_event_source_disable_unref(server->resuming);
	close(server->fd);
	free(server);
}

static size_t held_by_connections(const struct server *server)
{
	size_t held = 0;

	for (size_t i = 0; i < server->service.clients; i++) {
		const struct connection *connection = server->connections[i];

		held += sizeof(*connection) + framer_held(&connection->framer) +
			connection->outbox.queue.capacity;
	}
	return held;
}

/* NULL if none has an unfinished request. */
static struct connection *find_largest_request(const struct server *server)
{
	struct connection *largest = NULL;
	size_t size = 0;

	for (size_t i = 0; i < server->service.clients; i++) {
		if (framer_held(&server->connections[i]->framer) > size) {
			largest = server->connections[i];
			size = framer_held(&largest->framer);
		}
	}
	return largest;
}

void server_make_room(struct server *server, size_t needed)
{
	size_t screen_bytes = screen_memory(server->service.screen);

	needed += MIN(screen_bytes, SERVER_MAX_HELD - MIN_FOR_REQUESTS);
	while (needed + held_by_connections(server) > SERVER_MAX_HELD) {
		struct connection *largest = find_largest_request(server);
		struct problem problem;

		if (!largest)
			return;
		problem_describe(&problem, -E2BIG,
				 "all clients together may hold %zu MiB, and this unfinished "
				 "request was the largest; send it again",
				 SERVER_MAX_HELD / MIB);
		connection_refuse_unfinished(largest, &problem);
		memory_return_unused();
	}
}

static void finish_waits(struct server *server)
{
	for (size_t i = 0; server->service.waiting > 0 && i < server->service.clients; i++) {
		struct connection *connection = server->connections[i];

		if (connection->state == CONNECTION_WAITING &&
		    session_wait_is_over(&server->service, &connection->session))
			connection_serve(connection, 0);
	}
}

void server_update(struct server *server)
{
	struct screen *screen = server->service.screen;
	size_t screen_bytes;

	finish_waits(server);
	do {
		remove_closed(server);
		if (server->has_queued)
			order_admit_queued(server);
	} while (server->has_closed);

	screen_bytes = screen_memory(screen);
	if (screen_bytes > server->screen_bytes)
		server_make_room(server, 0);
	server->screen_bytes = screen_bytes;

	screen->watched = server->service.subscribers[EVENT_FRAME] > 0;
	screen_update(screen);
	menus_update(&server->service);
	events_announce_changes(&server->service);
}

bool server_is_idle(const struct server *server)
{
	struct pollfd listener = { .fd = server->fd, .events = POLLIN };
	struct pollfd polled[SERVER_MAX_CLIENTS];

	server_poll_connections(server, polled);
	for (size_t i = 0; i < server->service.clients; i++) {
		const struct connection *connection = server->connections[i];

		if (connection->state == CONNECTION_LISTENING)
			continue;
		if (connection->state == CONNECTION_WAITING || connection_has_work(connection) ||
		    framer_is_undecided(&connection->framer) || polled[i].revents)
			return false;
	}
	return poll(&listener, 1, 0) == 0;
}
