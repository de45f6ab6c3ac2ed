#include "server/client.h"

#include <sys/epoll.h>
#include <sys/socket.h>

#include "protocol/wire.h"

#define TURN MSEC
#define PARSED_VALUE_SIZE 240 /* what jansson takes for an empty object, the dearest value */
#define PARSED_BYTE_SIZE 8    /* a text is copied, and decoded to four bytes a character */
#define LARGEST_EVENT_BACKLOG (48 * KIB)

static int on_io(sd_event_source *source, int fd, uint32_t revents, void *client)
{
	(void)source;
	(void)fd;
	client_serve(client, revents);
	return 0;
}

static int on_timer(sd_event_source *source, uint64_t time, void *client)
{
	(void)source;
	(void)time;
	client_serve(client, 0);
	return 0;
}

struct client *client_new(struct server *server, int fd)
{
	struct client *client = calloc(1, sizeof(*client));

	if (!client) {
		close(fd);
		return NULL;
	}
	client->server = server;
	client->fd = fd;
	client->session.id = ++server->last_client_id;
	if (sd_event_add_io(server->loop, &client->io, fd, EPOLLIN, on_io, client) < 0 ||
	    sd_event_add_time(server->loop, &client->timer, CLOCK_MONOTONIC, NEVER, 1, on_timer,
			      client) < 0) {
		client_free(client);
		return NULL;
	}
	return client;
}

void client_free(struct client *client)
{
	server_forget(client->server, client);
	session_end(&client->server->service, &client->session);
	sd_event_source_disable_unref(client->io);
	sd_event_source_disable_unref(client->timer);
	framer_release(&client->framer);
	outbox_release(&client->outbox);
	close(client->fd);
	free(client);
}

static bool has_input(const struct client *client)
{
	return client->cursor != client->end;
}

static bool is_held_up(const struct client *client)
{
	return client->session.syncing || outbox_is_full(&client->outbox);
}

bool client_is_idle(const struct client *client)
{
	return !has_input(client) && !is_held_up(client) && !client->input_ended;
}

static void refuse(struct client *client, const struct problem *problem)
{
	request_refuse(&client->server->service, problem, &client->outbox.queue);
	outbox_note_lines(&client->outbox);
}

/* Returns whether there may be more to read at once. */
static bool read_input(struct client *client)
{
	ssize_t got = recv(client->fd, client->input, sizeof(client->input), MSG_DONTWAIT);
	struct problem problem;

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	client->has_written = true;
	if (got > 0) {
		client->cursor = client->input;
		client->end = client->input + got;
		return got == sizeof(client->input);
	}
	client->input_ended = true;
	if (framer_finish(&client->framer, &problem))
		refuse(client, &problem);
	return false;
}

static void run_next_request(struct client *client)
{
	struct framer *framer = &client->framer;
	struct problem problem;
	enum framed framed = framer_feed(framer, &client->cursor, client->end, &problem);
	size_t needed =
		framer->request.size * PARSED_BYTE_SIZE + framer->max_values * PARSED_VALUE_SIZE;

	if (needed > 2 * CLIENT_INPUT_SIZE * PARSED_BYTE_SIZE)
		server_make_room(client->server, framed == FRAMED_REQUEST ? needed : 0);
	if (framed == FRAMED_ERROR)
		refuse(client, &problem);
	if (framed != FRAMED_REQUEST)
		return;
	request_run(&client->server->service, &client->session, framer->request.data,
		    framer->request.size, &client->outbox.queue);
	outbox_note_lines(&client->outbox);
	framer_forget_request(framer);
}

static void unblock(struct client *client, usec_t now)
{
	struct service *service = &client->server->service;
	struct outbox *outbox = &client->outbox;

	if (client->session.syncing && session_sync_is_over(service, &client->session)) {
		session_finish_sync(service, &client->session, &outbox->queue);
		outbox_note_lines(outbox);
	}
	if (outbox_is_full(outbox))
		outbox_flush(outbox, client->fd, now);
	if (outbox_is_full(outbox) && now >= outbox->stalled_since + OUTBOX_PATIENCE)
		outbox_give_up(outbox);
}

static void take_turn(struct client *client, bool readable)
{
	usec_t now = clock_monotonic(), over = now + TURN;

	for (;; now = clock_monotonic()) {
		unblock(client, now);
		if (is_held_up(client) || now >= over)
			break;
		if (!has_input(client) && readable && !client->input_ended)
			readable = read_input(client);
		if (!has_input(client))
			break;
		run_next_request(client);
	}
	outbox_flush(&client->outbox, client->fd, now);
}

static void queue_frame(struct client *client)
{
	CLEANUP(json_decrefp) json_t *picture =
		wire_picture(client->server->service.screen->scene.frame);
	CLEANUP(json_decrefp) json_t *event = json_pack("{s:s}", "event", "frame");

	client->frame_is_due = false;
	if (json_object_update(event, picture) == 0)
		wire_append_line(&client->outbox.queue, event);
}

static bool wants_to_write(const struct client *client)
{
	return outbox_is_waiting(&client->outbox) || (client->frame_is_due && !client->outbox.gone);
}

/* A subscriber that has only closed its writing side is still listening. */
static bool is_finished(const struct client *client)
{
	if (!client->input_ended || client->session.syncing)
		return false;
	return client->outbox.gone || (!wants_to_write(client) && client->session.events == 0);
}

/* Left-over input is taken up by a timer that is due at once: those take fair turns. */
static void wait_for_next_turn(struct client *client)
{
	uint32_t events =
		(client_is_idle(client) ? EPOLLIN : 0) | (wants_to_write(client) ? EPOLLOUT : 0);
	bool waits_for_hangup = client->input_ended && !client->outbox.gone;
	usec_t due = NEVER;

	if (outbox_is_full(&client->outbox))
		due = client->outbox.stalled_since + OUTBOX_PATIENCE;
	else if (has_input(client) && !client->session.syncing)
		due = 0;
	sd_event_source_set_time(client->timer, due);
	sd_event_source_set_enabled(client->timer, due == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);

	/* A sync is short and the client usually silent meanwhile, so spare epoll two changes. */
	if (client->session.syncing && !client->woke_while_syncing)
		events |= EPOLLIN;
	sd_event_source_set_io_events(client->io, events);
	sd_event_source_set_enabled(client->io,
				    events || waits_for_hangup ? SD_EVENT_ON : SD_EVENT_OFF);
}

void client_serve(struct client *client, uint32_t revents)
{
	bool was_syncing = client->session.syncing;

	if (revents & (EPOLLHUP | EPOLLERR)) {
		client->outbox.gone = true;
		outbox_note_lines(&client->outbox);
	} else if (revents & EPOLLOUT) {
		outbox_resume(&client->outbox);
		if (client->frame_is_due && client->outbox.queue.size == 0)
			queue_frame(client);
	}
	take_turn(client, revents & (EPOLLIN | EPOLLHUP | EPOLLERR));
	client->woke_while_syncing = was_syncing && client->session.syncing;
	if (is_finished(client))
		client_free(client);
	else
		wait_for_next_turn(client);
}

void client_send_event(struct client *client, const json_t *event)
{
	struct outbox *outbox = &client->outbox;

	wire_append_line(&outbox->queue, event);
	outbox_note_lines(outbox);
	if (outbox_is_full(outbox))
		outbox_flush(outbox, client->fd, clock_monotonic());
	if (outbox->queue.size > LARGEST_EVENT_BACKLOG)
		outbox_give_up(outbox);
	wait_for_next_turn(client);
}

void client_send_frame(struct client *client)
{
	int smallest = 1;

	/* Otherwise the kernel would keep a hundred old frames for a slow reader. */
	if (!client->has_short_queue)
		setsockopt(client->fd, SOL_SOCKET, SO_SNDBUF, &smallest, sizeof(smallest));
	client->has_short_queue = true;
	client->frame_is_due = true;
	wait_for_next_turn(client);
}

void client_refuse_unfinished(struct client *client, const struct problem *problem)
{
	framer_refuse(&client->framer);
	refuse(client, problem);
	wait_for_next_turn(client);
}
