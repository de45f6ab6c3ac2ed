#include "server/server.h"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include "protocol/events.h"
#include "server/connection.h"

#define RESERVED_DESCRIPTORS 40 /* for the bus, its lines, fonts and the state file */
#define MIN_FOR_REQUESTS (3 * MIB / 2)
#define ACCEPT_PAUSE (100 * MSEC)
#define LONGEST_DRAIN (200 * MSEC)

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
	/* One's leaving sends events, which may show that another has gone too. */
	while (server->has_closed) {
		server->has_closed = false;
		for (size_t i = server->service.clients; i-- > 0;) {
			if (server->connections[i]->state == CONNECTION_CLOSED)
				remove_connection(server, i);
		}
	}
}

static void serve_each(struct server *server, bool (*filter)(const struct connection *connection),
		       uint32_t revents)
{
	for (size_t i = 0; i < server->service.clients; i++) {
		if (filter(server->connections[i]))
			connection_serve(server->connections[i], revents);
	}
	remove_closed(server);
}

static bool is_new(const struct connection *connection)
{
	return connection->state == CONNECTION_NEW;
}

static bool has_hung_up(const struct connection *connection)
{
	struct pollfd watched = { .fd = connection->fd };

	return poll(&watched, 1, 0) > 0;
}

static void turn_away(struct server *server, int fd, size_t limit)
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

static bool accept_one(struct server *server)
{
	int fd = accept4(server->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct connection *connection;
	size_t limit;

	if (fd < 0) {
		if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED)
			pause_accepting(server);
		return false;
	}
	/* A script's one-shot connections must take effect in the order that it made them. */
	serve_each(server, is_new, EPOLLIN);
	limit = max_clients();
	if (server->service.clients >= limit)
		serve_each(server, has_hung_up, EPOLLHUP);
	if (server->service.clients >= limit) {
		turn_away(server, fd, limit);
		return true;
	}
	connection = connection_new(server, fd);
	if (connection) {
		server->connections[server->service.clients++] = connection;
		connection_serve(connection, EPOLLIN);
	}
	return true;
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
		/* What was freed lies between other blocks, and would still count as ours. */
		malloc_trim(0);
	}
}

static bool can_finish_wait(const struct connection *connection)
{
	return connection->state == CONNECTION_WAITING &&
	       session_wait_is_over(&connection->server->service, &connection->session);
}

void server_update(struct server *server)
{
	struct screen *screen = server->service.screen;
	size_t screen_bytes;

	if (server->service.waiting > 0)
		serve_each(server, can_finish_wait, 0);
	remove_closed(server);

	screen_bytes = screen_memory(screen);
	if (screen_bytes > server->screen_bytes)
		server_make_room(server, 0);
	server->screen_bytes = screen_bytes;

	screen->watched = server->service.subscribers[EVENT_FRAME] > 0;
	screen_update(screen);
	events_announce_changes(&server->service);
}

static bool can_run(const struct connection *connection)
{
	struct pollfd watched = { .fd = connection->fd, .events = POLLIN };

	if (connection->state > CONNECTION_SERVING || outbox_is_full(&connection->outbox))
		return false;
	return connection_has_work(connection) || poll(&watched, 1, 0) > 0;
}

void server_drain(struct server *server)
{
	usec_t over = clock_monotonic() + LONGEST_DRAIN;
	bool busy = true;

	while (busy && clock_monotonic() < over) {
		serve_each(server, can_run, EPOLLIN);
		busy = accept_one(server);
		for (size_t i = 0; i < server->service.clients; i++)
			busy = busy || can_run(server->connections[i]);
	}
}
