/* send: requests go out and replies come back at once, so that neither side backs up. */
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "common/input.h"
#include "server/framer.h"
#include "util/names.h"
#include "util/utf8.h"
#include "verb.h"

#define SUCCESS_START "{\"ok\":true"
#define REFUSAL_START "{\"ok\":false"

struct sender {
	struct input input;
	struct buffer unsent;
	struct framer framer; /* to count the replies that are due */
	size_t requests, replies, refusals;
	bool has_shut_down, daemon_closed;
};

static void sender_release(struct sender *sender)
{
	input_close(&sender->input);
	buffer_release(&sender->unsent);
	framer_release(&sender->framer);
}

static void count_requests(struct sender *sender)
{
	const char *cursor = buffer_text(&sender->unsent), *end = cursor + sender->unsent.size;
	struct problem ignored;

	while (cursor < end) {
		if (framer_feed(&sender->framer, &cursor, end, &ignored) != FRAMED_NOTHING)
			sender->requests++;
	}
}

static int read_requests(struct run *run, struct sender *sender)
{
	int r = input_read_text(&sender->input, &sender->unsent, &run->problem);

	count_requests(sender);
	return r;
}

/* A word that starts as JSON does is the requests themselves, unless a file has that name. */
static int open_requests(struct run *run, struct sender *sender)
{
	const char *word = run->word_count > 0 ? run->words[0] : "-";
	char first = word[strspn(word, " \t\r\n")];

	if ((first != '{' && first != '[') || access(word, F_OK) == 0)
		return input_open(&sender->input, word, &run->problem);
	sender->input = (struct input){ .fd = -1, .has_ended = true };
	buffer_append_text(&sender->unsent, word);
	buffer_append_text(&sender->unsent, "\n");
	count_requests(sender);
	return 0;
}

static void write_requests(struct run *run, struct sender *sender)
{
	ssize_t count = send(run->connection.fd, sender->unsent.data, sender->unsent.size,
			     MSG_NOSIGNAL | MSG_DONTWAIT);

	if (count > 0)
		buffer_consume(&sender->unsent, (size_t)count);
}

/* JSON lets DEL and the C1 controls stand in an id, where a terminal might act on them. */
static void print_line(const char *line, size_t length)
{
	for (const char *cursor = line, *end = line + length; cursor < end;) {
		const char *start = cursor;
		uint32_t codepoint = utf8_next(&cursor, end);

		if (codepoint != '\n' && utf8_is_control(codepoint))
			printf("\\u%04x", codepoint);
		else
			fwrite(start, 1, (size_t)(cursor - start), stdout);
	}
}

static int print_replies(struct run *run, struct sender *sender)
{
	struct connection *connection = &run->connection;
	int r = connection_fill(connection, &run->problem);
	size_t length;

	sender->daemon_closed = r == 0;
	while ((length = connection_line_length(connection)) > 0) {
		bool is_refusal = starts_with(connection->input.data, REFUSAL_START);

		if (is_refusal)
			sender->refusals++;
		if (is_refusal || starts_with(connection->input.data, SUCCESS_START))
			sender->replies++;
		print_line(connection->input.data, length);
		buffer_consume(&connection->input, length);
	}
	fflush(stdout);
	return r;
}

static int run_once(struct run *run, struct sender *sender)
{
	bool has_unsent = sender->unsent.size > 0;
	struct pollfd watched[] = {
		{ .fd = run->connection.fd,
		  .events = (short)(POLLIN | (has_unsent ? POLLOUT : 0)) },
		{ .fd = has_unsent || sender->input.has_ended ? -1 : sender->input.fd,
		  .events = POLLIN },
	};

	if (sender->input.has_ended && !has_unsent && !sender->has_shut_down) {
		shutdown(run->connection.fd, SHUT_WR);
		sender->has_shut_down = true;
	}
	poll(watched, ARRAY_SIZE(watched), -1);
	if (watched[0].revents & ~POLLOUT)
		return print_replies(run, sender);
	if (watched[0].revents)
		write_requests(run, sender);
	if (!watched[1].revents)
		return 0;
	return read_requests(run, sender);
}

static int send_requests(struct run *run)
{
	CLEANUP(sender_release) struct sender sender = { 0 };
	int r = open_requests(run, &sender);

	if (r >= 0)
		r = connection_open(&run->connection, &run->problem);
	while (r >= 0 && !sender.daemon_closed)
		r = run_once(run, &sender);
	if (r < 0)
		return r;
	if (sender.refusals > 0)
		return problem_set(&run->problem, ERROR_REFUSED,
				   "send: %zu of %zu refused; the replies say why", sender.refusals,
				   sender.replies);
	if (!sender.has_shut_down || sender.replies < sender.requests)
		return connection_lost(&run->connection, &run->problem);
	return 0;
}

const struct verb send_verb = {
	.name = "send",
	.words = "[JSON | FILE]",
	.help = "Send JSON requests, and print the replies.",
	.run = send_requests,
	.max_words = 1,
};
