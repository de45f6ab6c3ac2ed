#include "common/connection.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "protocol/wire.h"
#include "util/host.h"

#define PATIENCE_SECONDS 30
#define READ_SIZE (16 * KIB)

int connection_open(struct connection *connection, struct problem *problem)
{
	int flags = connection->never_blocks ? SOCK_NONBLOCK : 0;
	int r = connection->fd >= 0 ? connection->fd : unix_socket_connect(connection->path, flags);

	if (r == -EACCES || r == -EPERM)
		return problem_set(problem, ERROR_NO_DAEMON,
				   "%s: permission denied, as you are not in its group; %s, and "
				   "log in again",
				   connection->path, host_remedy(REMEDY_JOIN_GROUP));
	if (r < 0)
		return problem_set(problem, ERROR_NO_DAEMON,
				   "%s: the daemon is not running there (%s); %s, or give --socket",
				   connection->path, strerror(-r), host_remedy(REMEDY_START));
	connection->fd = r;
	return 0;
}

void connection_close(struct connection *connection)
{
	closep(&connection->fd);
	buffer_release(&connection->input);
}

int connection_lost(const struct connection *connection, struct problem *problem)
{
	return problem_set(problem, ERROR_NO_DAEMON, "%s: the daemon has gone; %s",
			   connection->path, host_remedy(REMEDY_SEE_STATUS));
}

int connection_silent(const struct connection *connection, int seconds, struct problem *problem)
{
	return problem_set(problem, ERROR_NO_DAEMON, "%s: no answer in %d s; %s", connection->path,
			   seconds, host_remedy(REMEDY_SEE_STATUS));
}

int connection_send_lines(struct connection *connection, const struct buffer *lines,
			  struct problem *problem)
{
	int r = lines->failed ? problem_no_memory(problem) : connection_open(connection, problem);

	/* If the daemon has hung up, the next read tells why: it may have left a refusal. */
	for (size_t sent = 0; r >= 0 && sent < lines->size;) {
		ssize_t count =
			send(connection->fd, lines->data + sent, lines->size - sent, MSG_NOSIGNAL);

		if (count < 0 && errno != EINTR)
			break;
		sent += (size_t)MAX(count, 0);
	}
	/* The daemon then closes while it is still awake, and our exit need not wake it again. */
	if (r >= 0 && connection->has_one_request)
		shutdown(connection->fd, SHUT_WR);
	return r;
}

int connection_send(struct connection *connection, json_t *request, struct problem *problem)
{
	CLEANUP(buffer_release) struct buffer line = { 0 };
	int r = wire_append_line(&line, request);

	json_decref(request);
	return r < 0 ? problem_no_memory(problem)
		     : connection_send_lines(connection, &line, problem);
}

int connection_fill(struct connection *connection, struct problem *problem)
{
	char piece[READ_SIZE];
	ssize_t count;

	do
		count = recv(connection->fd, piece, sizeof(piece), 0);
	while (count < 0 && errno == EINTR);
	if (count <= 0)
		return 0;
	if (buffer_append(&connection->input, piece, (size_t)count) < 0)
		return problem_no_memory(problem);
	return (int)count;
}

size_t connection_line_length(const struct connection *connection)
{
	const char *start = buffer_text(&connection->input);
	const char *newline = memchr(start, '\n', connection->input.size);

	return newline ? (size_t)(newline - start) + 1 : 0;
}

int connection_receive(struct connection *connection, bool is_event, json_t **ret,
		       struct problem *problem)
{
	size_t length;

	while ((length = connection_line_length(connection)) == 0) {
		struct pollfd watched = { .fd = connection->fd, .events = POLLIN };
		int r;

		if (!is_event && poll(&watched, 1, PATIENCE_SECONDS * 1000) == 0)
			return connection_silent(connection, PATIENCE_SECONDS, problem);
		r = connection_fill(connection, problem);
		if (r <= 0)
			return r < 0 ? r : connection_lost(connection, problem);
	}
	*ret = json_loadb(connection->input.data, length, JSON_ALLOW_NUL, NULL);
	buffer_consume(&connection->input, length);
	if (!*ret)
		return problem_set(problem, ERROR_NO_DAEMON,
				   "%s: what answers there is not oleddisplayd; check --socket",
				   connection->path);
	return 0;
}

int connection_take_lines(struct connection *connection,
			  int (*take)(void *context, const json_t *line), void *context,
			  struct problem *problem)
{
	int r = connection_fill(connection, problem);

	if (r == 0)
		r = connection_lost(connection, problem);
	while (r >= 0 && connection_line_length(connection) > 0) {
		CLEANUP(json_decrefp) json_t *line = NULL;

		r = connection_receive(connection, true, &line, problem);
		if (r >= 0)
			r = take(context, line);
	}
	return r;
}
