#include "server/connection.h"

#include <sys/epoll.h>
#include <sys/socket.h>

#include "protocol/events.h"
#include "protocol/menus.h"

#define TIME_SLICE MSEC
#define PARSED_VALUE_SIZE 240 /* what jansson takes for an empty object, the largest value */
#define PARSED_BYTE_SIZE 8    /* a text is copied, and decoded to four bytes a character */
#define SMALL_REQUEST_MEMORY (2 * INBOX_SIZE * PARSED_BYTE_SIZE)

/* How long the rest of a broken batch may take to show itself, before what follows is run. */
#define RECOVERY_PATIENCE (250 * MSEC)

#define MAX_EVENT_BACKLOG (48 * KIB)

static int on_io(sd_event_source *source, int fd, uint32_t revents, void *connection)
{
	(void)source;
	(void)fd;
	connection_serve(connection, revents);
	return 0;
}

static int on_timer(sd_event_source *source, uint64_t time, void *connection)
{
	(void)source;
	(void)time;
	connection_serve(connection, 0);
	return 0;
}

static uint32_t user_of_peer(int fd)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0)
		return USER_UNKNOWN;
	return peer.uid == 0 || peer.uid == geteuid() ? USER_TRUSTED : peer.uid;
}

struct connection *connection_new(struct server *server, int fd)
{
	struct connection *connection = calloc(1, sizeof(*connection));

	if (!connection) {
		close(fd);
		return NULL;
	}
	connection->server = server;
	connection->fd = fd;
	connection->decision_due = NEVER;
	connection->session.id = ++server->last_session_id;
	connection->session.user = user_of_peer(fd);
	if (sd_event_add_io(server->loop, &connection->io, fd, EPOLLIN, on_io, connection) < 0 ||
	    sd_event_add_time(server->loop, &connection->timer, CLOCK_MONOTONIC, NEVER, 1, on_timer,
			      connection) < 0) {
		connection_free(connection);
		return NULL;
	}
	return connection;
}

void connection_free(struct connection *connection)
{
	session_end(&connection->server->service, &connection->session);
	sd_event_source_disable_unref(connection->io);
	sd_event_source_disable_unref(connection->timer);
	framer_release(&connection->framer);
	outbox_release(&connection->outbox);
	close(connection->fd);
	free(connection);
}

static bool inbox_is_empty(const struct inbox *inbox)
{
	return inbox->cursor == inbox->end;
}

static bool inbox_has_room(const struct inbox *inbox)
{
	return inbox_is_empty(inbox) && !inbox->has_ended;
}

/* Returns whether there may be more to read at once. */
static bool inbox_fill(struct inbox *inbox, int fd)
{
	ssize_t got = recv(fd, inbox->bytes, sizeof(inbox->bytes), MSG_DONTWAIT);

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	if (got <= 0) {
		inbox->has_ended = true;
		return false;
	}
	inbox->cursor = inbox->bytes;
	inbox->end = inbox->bytes + got;
	return got == sizeof(inbox->bytes);
}

bool connection_has_work(const struct connection *connection)
{
	if (connection->state != CONNECTION_SERVING || outbox_is_full(&connection->outbox))
		return false;
	return !inbox_has_room(&connection->inbox) || framer_has_backlog(&connection->framer);
}

static void refuse(struct connection *connection, const struct problem *problem)
{
	request_refuse(&connection->server->service, problem, &connection->outbox.queue);
	outbox_note_lines(&connection->outbox);
}

/* Otherwise the kernel would keep a hundred old frames for a slow reader. */
static void shorten_socket_queue(const struct connection *connection)
{
	int smallest = 1;

	setsockopt(connection->fd, SOL_SOCKET, SO_SNDBUF, &smallest, sizeof(smallest));
}

static void run_request(struct connection *connection)
{
	const struct buffer *request = &connection->framer.request;
	struct session *session = &connection->session;
	bool watched_frames = session_is_subscribed(session, EVENT_FRAME);

	request_run(&connection->server->service, session, request->data, request->size,
		    &connection->outbox.queue);
	outbox_note_lines(&connection->outbox);
	framer_forget_request(&connection->framer);
	if (!watched_frames && session_is_subscribed(session, EVENT_FRAME))
		shorten_socket_queue(connection);
	if (session->waiting)
		connection->state = CONNECTION_WAITING;
}

static void take_input(struct connection *connection)
{
	struct framer *framer = &connection->framer;
	struct inbox *inbox = &connection->inbox;
	struct problem problem;
	enum framed framed = framer_feed(framer, &inbox->cursor, inbox->end, &problem);
	size_t to_parse = framer->request.size * PARSED_BYTE_SIZE +
			  framer->scan.max_values * PARSED_VALUE_SIZE;

	if (to_parse > SMALL_REQUEST_MEMORY)
		server_make_room(connection->server, framed == FRAMED_REQUEST ? to_parse : 0);
	if (framed == FRAMED_REQUEST)
		run_request(connection);
	else if (framed == FRAMED_ERROR)
		refuse(connection, &problem);
}

/* Once the time is up, a backlog with further broken requests does not wait for each again. */
static void decide_held_input(struct connection *connection, usec_t now)
{
	struct framer *framer = &connection->framer;
	bool has_ended = connection->inbox.has_ended;

	if (!framer_is_undecided(framer)) {
		if (!framer_has_backlog(framer))
			connection->decision_due = NEVER;
		return;
	}
	if (connection->decision_due == NEVER)
		connection->decision_due = now + RECOVERY_PATIENCE;
	if (inbox_is_empty(&connection->inbox) && (has_ended || now >= connection->decision_due))
		framer_accept_held(framer);
}

static void end_input(struct connection *connection)
{
	struct problem problem;

	if (framer_finish(&connection->framer, &problem))
		refuse(connection, &problem);
	connection->state = CONNECTION_LISTENING;
}

static void finish_wait_if_over(struct connection *connection)
{
	struct service *service = &connection->server->service;

	if (connection->state != CONNECTION_WAITING ||
	    !session_wait_is_over(service, &connection->session))
		return;
	session_finish_wait(service, &connection->session, &connection->outbox.queue);
	outbox_note_lines(&connection->outbox);
	connection->state = CONNECTION_SERVING;
}

static void relieve_outbox(struct connection *connection, usec_t now)
{
	struct outbox *outbox = &connection->outbox;

	if (outbox_is_full(outbox))
		outbox_flush(outbox, connection->fd, now);
	if (outbox_is_full(outbox) && now >= outbox->stalled_since + OUTBOX_PATIENCE)
		outbox_start_dropping(outbox);
}

static void run_time_slice(struct connection *connection, bool readable)
{
	struct inbox *inbox = &connection->inbox;
	usec_t now = clock_monotonic();

	for (usec_t over = now + TIME_SLICE; now < over; now = clock_monotonic()) {
		finish_wait_if_over(connection);
		relieve_outbox(connection, now);
		if (readable && inbox_has_room(inbox))
			readable = inbox_fill(inbox, connection->fd);
		decide_held_input(connection, now);
		if (!connection_has_work(connection))
			break;
		if (inbox_is_empty(inbox) && !framer_has_backlog(&connection->framer))
			end_input(connection);
		else
			take_input(connection);
	}
	outbox_flush(&connection->outbox, connection->fd, now);
}

static bool has_output(const struct connection *connection)
{
	if (connection->outbox.state == OUTBOX_CLOSED)
		return false;
	return outbox_is_waiting(&connection->outbox) || connection->frame_is_due;
}

static bool is_finished(const struct connection *connection)
{
	if (connection->state != CONNECTION_LISTENING)
		return false;
	if (connection->outbox.state == OUTBOX_CLOSED)
		return true;
	/* A subscriber that has only closed its writing side is still listening. */
	return !has_output(connection) && connection->session.events == 0;
}

/* Left-over input is taken up by a timer that is due at once, as those take fair turns. */
static usec_t next_time_slice(const struct connection *connection)
{
	if (outbox_is_full(&connection->outbox))
		return connection->outbox.stalled_since + OUTBOX_PATIENCE;
	if (connection_has_work(connection))
		return 0;
	if (framer_is_undecided(&connection->framer))
		return connection->decision_due == NEVER ? 0 : connection->decision_due;
	return NEVER;
}

/* Follows whatever may have changed the connection: closes it, or says what it waits for. */
static void settle(struct connection *connection)
{
	usec_t due = next_time_slice(connection);
	uint32_t events = 0;
	bool is_watched;

	if (connection->session.menu.view && connection->outbox.state == OUTBOX_CLOSED)
		menu_abandon(&connection->session);
	if (is_finished(connection)) {
		connection->state = CONNECTION_CLOSED;
		connection->server->has_closed = true;
	}
	/*
	 * A closed connection gets a last turn to be freed in, in case the loop was about to sleep.
	 */
	if (connection->state == CONNECTION_CLOSED)
		due = 0;

	sd_event_source_set_time(connection->timer, due);
	sd_event_source_set_enabled(connection->timer,
				    due == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
	if (inbox_has_room(&connection->inbox))
		events |= EPOLLIN;
	if (has_output(connection))
		events |= EPOLLOUT;
	/* epoll tells of a hang-up unasked, and would go on telling once we know. */
	is_watched = events != 0 || connection->outbox.state != OUTBOX_CLOSED;
	sd_event_source_set_io_events(connection->io, events);
	sd_event_source_set_enabled(connection->io, is_watched ? SD_EVENT_ON : SD_EVENT_OFF);
}

static void resume_output(struct connection *connection)
{
	outbox_resume(&connection->outbox);
	if (connection->frame_is_due && connection->outbox.queue.size == 0) {
		events_append_frame(&connection->server->service, &connection->outbox.queue);
		connection->frame_is_due = false;
	}
}

void connection_serve(struct connection *connection, uint32_t revents)
{
	if (connection->state == CONNECTION_NEW) {
		connection->state = CONNECTION_QUEUED;
		connection->server->has_queued = true;
		return;
	}
	if (revents & (EPOLLHUP | EPOLLERR))
		outbox_close(&connection->outbox);
	else if (revents & EPOLLOUT)
		resume_output(connection);
	run_time_slice(connection, revents & (EPOLLIN | EPOLLHUP | EPOLLERR));
	settle(connection);
}

void connection_start(struct connection *connection)
{
	connection->state = CONNECTION_SERVING;
	connection_serve(connection, EPOLLIN);
}

void connection_hurry(struct connection *connection)
{
	outbox_close(&connection->outbox);
	if (connection->state == CONNECTION_WAITING) {
		session_cancel_wait(&connection->server->service, &connection->session);
		connection->state = CONNECTION_SERVING;
	}
	settle(connection);
}

void connection_send_event(struct connection *connection, const struct buffer *line)
{
	struct outbox *outbox = &connection->outbox;

	if (line)
		buffer_append(&outbox->queue, line->data, line->size);
	else
		connection->frame_is_due = true;
	outbox_note_lines(outbox);
	if (outbox_is_full(outbox))
		outbox_flush(outbox, connection->fd, clock_monotonic());
	if (outbox->queue.size > MAX_EVENT_BACKLOG)
		outbox_start_dropping(outbox);
	settle(connection);
}

void connection_refuse_unfinished(struct connection *connection, const struct problem *problem)
{
	framer_refuse(&connection->framer);
	refuse(connection, problem);
	settle(connection);
}
