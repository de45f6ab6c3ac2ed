#include "server/server.h"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include "server/client.h"
#include "server/events.h"

#define RESERVED_DESCRIPTORS 40 /* for the bus, its lines, fonts and the state file */
#define LEAST_FOR_REQUESTS (3 * MIB / 2)
#define ACCEPT_PAUSE (100 * MSEC)
#define LONGEST_DRAIN (200 * MSEC)

static size_t max_clients(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) < 0 ||
	    limit.rlim_cur >= SERVER_MAX_CLIENTS + RESERVED_DESCRIPTORS)
		return SERVER_MAX_CLIENTS;
	return (size_t)MAX(limit.rlim_cur - MIN(limit.rlim_cur, RESERVED_DESCRIPTORS),
			   limit.rlim_cur / 4);
}

/* Gives a turn to each client for which the filter holds. A turn may free its own client only. */
static void serve_each(struct server *server, bool (*filter)(const struct client *client),
		       uint32_t revents)
{
	for (size_t i = 0; i < server->service.clients;) {
		size_t count = server->service.clients;

		if (filter(server->clients[i]))
			client_serve(server->clients[i], revents);
		i += server->service.clients == count;
	}
}

static bool is_yet_to_write(const struct client *client)
{
	return !client->has_written;
}

static bool has_hung_up(const struct client *client)
{
	struct pollfd watched = { .fd = client->fd };

	return poll(&watched, 1, 0) > 0;
}

static void turn_away(struct server *server, int fd, size_t most)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	struct problem problem;

	problem_describe(&problem, -E2BIG, "there may be %zu clients at a time; close one first",
			 most);
	request_refuse(&server->service, &problem, &line);
	send(fd, line.data, line.size, MSG_DONTWAIT | MSG_NOSIGNAL);
	close(fd);
}

/* The connection stays in the queue, where it would wake us without end. */
static void pause_accepting(struct server *server)
{
	sd_event_source_set_enabled(server->accepting, SD_EVENT_OFF);
	sd_event_source_set_time(server->resuming, clock_monotonic() + ACCEPT_PAUSE);
	sd_event_source_set_enabled(server->resuming, SD_EVENT_ONESHOT);
}

static bool accept_one(struct server *server)
{
	int fd = accept4(server->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct client *client;
	size_t most;

	if (fd < 0) {
		if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED)
			pause_accepting(server);
		return false;
	}
	/* A script's one-shot connections must take effect in the order that it made them. */
	serve_each(server, is_yet_to_write, EPOLLIN);
	most = max_clients();
	if (server->service.clients >= most)
		serve_each(server, has_hung_up, EPOLLHUP);
	if (server->service.clients >= most) {
		turn_away(server, fd, most);
		return true;
	}
	client = client_new(server, fd);
	if (client) {
		server->clients[server->service.clients++] = client;
		client_serve(client, EPOLLIN);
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

struct server *server_new(sd_event *loop, int fd, struct screen *screen)
{
	CLEANUP(server_freep) struct server *server = calloc(1, sizeof(*server));

	if (!server) {
		close(fd);
		return NULL;
	}
	*server =
		(struct server){ .service.screen = screen, .loop = loop, .fd = fd, .online = true };
	/* A socket from systemd comes blocking. */
	if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0 ||
	    sd_event_add_io(loop, &server->accepting, fd, EPOLLIN, on_connection, server) < 0 ||
	    sd_event_add_time(loop, &server->resuming, CLOCK_MONOTONIC, NEVER, MSEC, on_pause_over,
			      server) < 0)
		return NULL;
	screen->scene.observer = events_announce_layer;
	screen->scene.observer_context = server;
	return TAKE(server);
}

void server_free(struct server *server)
{
	server->service.screen->scene.observer = NULL;
	while (server->service.clients > 0)
		client_free(server->clients[0]);
	sd_event_source_disable_unref(server->accepting);
	sd_event_source_disable_unref(server->resuming);
	close(server->fd);
	free(server);
}

void server_forget(struct server *server, const struct client *client)
{
	size_t kept = 0;

	for (size_t i = 0; i < server->service.clients; i++) {
		if (server->clients[i] != client)
			server->clients[kept++] = server->clients[i];
	}
	server->service.clients = kept;
}

void server_make_room(struct server *server, size_t needed)
{
	struct problem problem;

	needed += MIN(screen_memory(server->service.screen), SERVER_MAX_HELD - LEAST_FOR_REQUESTS);
	for (;;) {
		struct client *largest = NULL;
		size_t held = needed;

		for (size_t i = 0; i < server->service.clients; i++) {
			struct client *client = server->clients[i];

			held += sizeof(*client) + framer_held(&client->framer) +
				client->outbox.queue.capacity;
			if (framer_held(&client->framer) >
			    (largest ? framer_held(&largest->framer) : 0))
				largest = client;
		}
		if (held <= SERVER_MAX_HELD || !largest)
			return;
		problem_describe(&problem, -E2BIG,
				 "all clients together may hold %zu MiB, and this unfinished "
				 "request was the largest; send it again",
				 SERVER_MAX_HELD / MIB);
		client_refuse_unfinished(largest, &problem);
		/* What was freed lies between other blocks, and would still count as ours. */
		malloc_trim(0);
	}
}

static bool can_finish_sync(const struct client *client)
{
	return client->session.syncing &&
	       session_sync_is_over(&client->server->service, &client->session);
}

void server_update(struct server *server)
{
	struct screen *screen = server->service.screen;
	size_t screen_bytes;

	if (server->service.syncing > 0)
		serve_each(server, can_finish_sync, 0);
	screen_bytes = screen_memory(screen);
	if (screen_bytes > server->screen_bytes)
		server_make_room(server, 0);
	server->screen_bytes = screen_bytes;
	screen->watched = events_are_wanted(server, EVENT_FRAME);
	screen_update(screen);
	events_announce_changes(server);
}

static bool can_run(const struct client *client)
{
	struct pollfd watched = { .fd = client->fd, .events = POLLIN };

	if (client->session.syncing || outbox_is_full(&client->outbox) || client->input_ended)
		return false;
	return !client_is_idle(client) || poll(&watched, 1, 0) > 0;
}

void server_drain(struct server *server)
{
	usec_t over = clock_monotonic() + LONGEST_DRAIN;
	bool busy = true;

	while (busy && clock_monotonic() < over) {
		serve_each(server, can_run, EPOLLIN);
		busy = accept_one(server);
		for (size_t i = 0; i < server->service.clients; i++)
			busy = busy || can_run(server->clients[i]);
	}
}
