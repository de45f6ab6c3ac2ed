#include "oled-player/sources/mpd_link.h"

#include <mpd/parser.h>
#include <mpd/settings.h>
#include <netdb.h>
#include <string.h>

#include "oled-player/sources/source.h"
#include "util/unix_socket.h"

#define USUAL_PORT 6600
#define PATIENCE (10 * SEC)
#define MAX_LINE_SIZE MIB
#define GREETING "OK MPD "

static void disconnect(struct mpd_link *link)
{
	link->io = sd_event_source_disable_unref(link->io);
	if (link->async)
		mpd_async_free(TAKE(link->async));
	buffer_release(&link->input);
	buffer_release(&link->binary);
	link->binary_left = 0;
	link->is_greeted = false;
}

static void fail(struct mpd_link *link, const char *cause)
{
	bool has_another_address = !link->is_greeted && link->next_address < link->address_count;
	char reason[KIB];

	snprintf(reason, sizeof(reason), "%s: %s", mpd_settings_get_host(link->settings), cause);
	disconnect(link);
	link->deadline = has_another_address ? 0 : clock_monotonic() + RETRY_INTERVAL;
	if (has_another_address)
		return;
	link->address_count = link->next_address = 0;
	link->take_loss(link->context, reason);
}

static void take_line(struct mpd_link *link, char *line)
{
	struct mpd_parser *parser = link->parser;
	enum mpd_parser_result result;

	if (!link->is_greeted && strncmp(line, GREETING, strlen(GREETING)) == 0) {
		link->is_greeted = true;
		if (mpd_settings_get_password(link->settings))
			mpd_link_send(link, "password", mpd_settings_get_password(link->settings),
				      NULL);
		else
			link->take_end(link->context, NULL);
		return;
	}
	result = link->is_greeted ? mpd_parser_feed(parser, line) : MPD_PARSER_MALFORMED;
	if (result == MPD_PARSER_MALFORMED)
		fail(link, "what answers there is not mpd");
	else if (result == MPD_PARSER_SUCCESS)
		link->take_end(link->context, NULL);
	else if (result == MPD_PARSER_ERROR)
		link->take_end(link->context, mpd_parser_get_message(parser) ?: "no reason");
	else if (strcmp(mpd_parser_get_name(parser), "binary") == 0)
		link->binary_left = MIN(strtoul(mpd_parser_get_value(parser), NULL, 10), MIB);
	else
		link->take_pair(link->context, mpd_parser_get_name(parser),
				mpd_parser_get_value(parser));
}

/* The lines are cut here, as libmpdclient gives up on one of over 4 KiB, such as a song's words. */
static void take_input(struct mpd_link *link)
{
	struct buffer *input = &link->input;

	while (link->async && input->size > 0) {
		size_t size = MIN(link->binary_left, input->size);
		char *newline = memchr(input->data, '\n', input->size);

		if (size > 0) {
			if (link->binary.size <= COVER_MAX_SIZE)
				buffer_append(&link->binary, input->data, size);
			link->binary_left -= size;
		} else if (newline) {
			size = (size_t)(newline - input->data) + 1;
			*newline = '\0';
			/* An empty line only ends a binary part. */
			if (size > 1)
				take_line(link, input->data);
		} else {
			break;
		}
		if (link->async)
			buffer_consume(input, size);
	}
	if (input->size > MAX_LINE_SIZE)
		fail(link, "it sent a line with no end");
}

static int on_ready(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct mpd_link *link = userdata;
	char chunk[4 * KIB];
	size_t size;

	(void)fd;
	if (!mpd_async_io(link->async,
			  revents == EPOLLOUT ? MPD_ASYNC_EVENT_WRITE : MPD_ASYNC_EVENT_READ)) {
		fail(link, mpd_async_get_error_message(link->async));
		return 0;
	}
	if (!(mpd_async_events(link->async) & MPD_ASYNC_EVENT_WRITE))
		sd_event_source_set_io_events(source, EPOLLIN);
	while ((size = mpd_async_recv_raw(link->async, chunk, sizeof(chunk))) > 0)
		buffer_append(&link->input, chunk, size);
	take_input(link);
	return 0;
}

static void connect_to_next_address(struct mpd_link *link, usec_t now)
{
	const struct mpd_address *address = &link->addresses[link->next_address++];
	CLEANUP(closep) int fd =
		socket(address->storage.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0 || (connect(fd, (const struct sockaddr *)&address->storage, address->size) < 0 &&
		       errno != EINPROGRESS)) {
		fail(link, strerror(errno));
		return;
	}
	link->deadline = now + PATIENCE;
	link->async = mpd_async_new(fd);
	if (!link->async ||
	    sd_event_add_io(link->loop, &link->io, take_fd(&fd), EPOLLIN, on_ready, link) < 0) {
		fail(link, strerror(ENOMEM));
		return;
	}
	mpd_async_set_keepalive(link->async, true);
}

/* Appends a struct mpd_address for each. */
static void resolve(const struct mpd_link *link, const char *host, int flags, struct buffer *found)
{
	struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = flags }, *list;
	char port[16];

	snprintf(port, sizeof(port), "%u", mpd_settings_get_port(link->settings) ?: USUAL_PORT);
	if (getaddrinfo(host, port, &hints, &list) != 0)
		return;
	for (const struct addrinfo *entry = list; entry; entry = entry->ai_next) {
		struct mpd_address address = { .size = entry->ai_addrlen };

		memcpy(&address.storage, entry->ai_addr, entry->ai_addrlen);
		buffer_append(found, &address, sizeof(address));
	}
	freeaddrinfo(list);
}

static void look_up_name(const void *input, struct buffer *found)
{
	const struct mpd_link *link = input;

	resolve(link, mpd_settings_get_host(link->settings), 0, found);
}

static void take_addresses(void *context, const struct buffer *found)
{
	struct mpd_link *link = context;

	link->address_count = MIN(found->size / sizeof(*link->addresses), MAX_ADDRESSES);
	memcpy(link->addresses, buffer_text(found), link->address_count * sizeof(*link->addresses));
	link->deadline = 0;
	if (link->address_count == 0)
		fail(link, "there is no such host");
}

static void add_socket(const char *path, struct buffer *found)
{
	struct mpd_address address = { .size = offsetof(struct sockaddr_un, sun_path) +
					       strlen(path) };
	struct sockaddr_un *name = (struct sockaddr_un *)&address.storage;

	if (unix_socket_address(name, path) < 0)
		return;
	if (path[0] == '@')
		name->sun_path[0] = '\0';
	buffer_append(found, &address, sizeof(address));
}

/* Only a name needs a lookup, which may take long. */
static void find_addresses(struct mpd_link *link)
{
	CLEANUP(buffer_release) struct buffer found = { 0 };
	const char *host = mpd_settings_get_host(link->settings);
	bool is_socket = host[0] == '/' || host[0] == '@';

	if (is_socket)
		add_socket(host, &found);
	if (strcmp(host, "localhost") == 0 || !getenv("MPD_HOST"))
		resolve(link, NULL, 0, &found); /* no host gives the addresses of loopback */
	else if (!is_socket)
		resolve(link, host, AI_NUMERICHOST, &found);
	link->deadline = NEVER;
	if (found.size > 0 || is_socket ||
	    task_start(&link->lookup, link->loop, look_up_name, link) < 0)
		take_addresses(link, &found);
}

void mpd_link_open(struct mpd_link *link)
{
	link->lookup = (struct task){ .finish = take_addresses, .context = link };
	link->settings = mpd_settings_new(NULL, 0, 0, NULL, NULL);
	link->parser = mpd_parser_new();
}

void mpd_link_close(struct mpd_link *link)
{
	disconnect(link);
	task_cancel(&link->lookup);
	if (link->settings)
		mpd_settings_free(link->settings);
	if (link->parser)
		mpd_parser_free(link->parser);
}

usec_t mpd_link_attend(struct mpd_link *link, usec_t now)
{
	if (now < link->deadline)
		return link->deadline;
	if (link->async)
		fail(link, "it does not answer");
	else if (link->next_address < link->address_count)
		connect_to_next_address(link, now);
	else
		find_addresses(link);
	return link->deadline;
}

void mpd_link_send(struct mpd_link *link, const char *command, const char *first,
		   const char *second)
{
	link->deadline = strcmp(command, "idle") == 0 ? NEVER : clock_monotonic() + PATIENCE;
	/* If it does not fit, no reply comes, and the deadline starts the connection anew. */
	if (mpd_async_send_command(link->async, command, first, second, NULL))
		sd_event_source_set_io_events(link->io, EPOLLIN | EPOLLOUT);
}
