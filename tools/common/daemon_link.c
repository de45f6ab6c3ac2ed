#include "common/daemon_link.h"

#include <poll.h>
#include <string.h>

#include "common/output.h"

#define REPLIES_OF_A_FRAME 2

static int take_event(void *context, const json_t *line)
{
	struct daemon_link *link = context;

	if (!json_object_get(line, "event"))
		return run_check_reply(link->run, line);
	link->take_event(link->context, line);
	return 0;
}

static int take_reply(void *context, const json_t *line)
{
	struct daemon_link *link = context;
	int r;

	link->awaited_replies--;
	/* That is a sync's, while the daemon waits for the panel to come back. */
	if (strcmp(member_text(line, "error"), "offline") == 0)
		return 0;
	r = run_check_reply(link->run, line);
	if (r < 0)
		return r;
	if (link->run->json)
		output_json(line);
	link->has_succeeded = true;
	return 0;
}

/* The connection must be readable. */
static void receive(struct daemon_link *link, struct connection *connection)
{
	int r = connection_take_lines(connection,
				      connection == &link->events ? take_event : take_reply, link,
				      &link->run->problem);

	if (r < 0)
		link->error = r;
}

static int on_readable(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct daemon_link *link = userdata;

	(void)revents;
	receive(link, fd == link->events.fd ? &link->events : &link->run->connection);
	if (source == link->reply_source && link->awaited_replies == 0)
		sd_event_source_set_enabled(source, SD_EVENT_OFF);
	return 0;
}

int daemon_link_open(struct daemon_link *link, json_t *event_names)
{
	struct connection *requests = &link->run->connection;
	struct problem *problem = &link->run->problem;
	int r;

	link->events = (struct connection){ .fd = -1 };
	memcpy(link->events.path, requests->path, sizeof(requests->path));
	r = connection_send(&link->events,
			    json_pack("{s:s, s:o}", "cmd", "subscribe", "events", event_names),
			    problem);
	if (r >= 0)
		r = connection_open(requests, problem);
	if (r >= 0 && (sd_event_add_io(link->loop, &link->event_source, link->events.fd, EPOLLIN,
				       on_readable, link) < 0 ||
		       sd_event_add_io(link->loop, &link->reply_source, requests->fd, EPOLLIN,
				       on_readable, link) < 0))
		r = problem_no_memory(problem);
	if (r >= 0)
		return sd_event_source_set_enabled(link->reply_source, SD_EVENT_OFF);
	daemon_link_close(link);
	return r;
}

void daemon_link_close(struct daemon_link *link)
{
	link->event_source = sd_event_source_disable_unref(link->event_source);
	link->reply_source = sd_event_source_disable_unref(link->reply_source);
	if (link->events.path[0])
		connection_close(&link->events);
	connection_close(&link->run->connection);
	link->awaited_replies = 0;
}

int daemon_link_send(struct daemon_link *link, json_t *request)
{
	link->awaited_replies++;
	/* Whoever starts the service, or asks for the replies, is told at once. */
	if (!link->has_succeeded || link->run->json)
		sd_event_source_set_enabled(link->reply_source, SD_EVENT_ON);
	return connection_send(&link->run->connection, request, &link->run->problem);
}

int daemon_link_send_frame(struct daemon_link *link, const char *request)
{
	CLEANUP(buffer_release) struct buffer lines = { 0 };

	link->awaited_replies += REPLIES_OF_A_FRAME;
	buffer_append_text(&lines, "{\"cmd\":\"sync\"}\n");
	buffer_append_text(&lines, request);
	buffer_append_text(&lines, "\n");
	return connection_send_lines(&link->run->connection, &lines, &link->run->problem);
}

static bool awaits_at_most(struct daemon_link *link, int replies)
{
	struct pollfd reply = { .fd = link->run->connection.fd, .events = POLLIN };

	if (!daemon_link_is_open(link))
		return false;
	if (link->awaited_replies > 0 && poll(&reply, 1, 0) > 0)
		receive(link, &link->run->connection);
	sd_event_source_set_enabled(link->reply_source,
				    link->awaited_replies > replies ? SD_EVENT_ON : SD_EVENT_OFF);
	return link->awaited_replies <= replies && link->error == 0;
}

bool daemon_link_is_ready(struct daemon_link *link)
{
	return awaits_at_most(link, 0);
}

bool daemon_link_is_ready_for_frame(struct daemon_link *link)
{
	return awaits_at_most(link, REPLIES_OF_A_FRAME);
}

int daemon_link_check(struct daemon_link *link)
{
	int error = link->error;

	link->error = 0;
	return error;
}
