#include "input.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>

#include "util/utf8.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define READ_SIZE (64 * KIB)
#define LARGEST_UTF16 (64 * MIB)

static int explain(const struct input *input, int r, struct problem *problem)
{
	return problem_set(problem, r, "cannot read %s: %s; check the path and its permissions",
			   input->name, strerror(-r));
}

int input_open(struct input *input, const char *path, struct problem *problem)
{
	bool is_standard = !path || strcmp(path, "-") == 0;
	struct stat file;

	*input = (struct input){ .name = is_standard ? "standard input" : path };
	input->fd = is_standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
	if (input->fd < 0 || fstat(input->fd, &file) < 0)
		return explain(input, negative_errno(), problem);
	return S_ISDIR(file.st_mode) ? explain(input, -EISDIR, problem) : 0;
}

void input_close(struct input *input)
{
	closep(&input->fd);
}

/* Without its byte-order mark, UTF-16 could as well be the output of find -print0. */
static bool is_utf16(const char *start, size_t size)
{
	return utf8_looks_like_utf16(start, size) &&
	       (!start[0] || start[1] || (size >= 4 && !start[3]));
}

int input_read_text(struct input *input, struct buffer *out, struct problem *problem)
{
	char piece[READ_SIZE];
	ssize_t count = read(input->fd, piece, sizeof(piece));
	int r;

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	r = count < 0 ? negative_errno() : buffer_append(out, piece, (size_t)count);
	input->has_ended = count == 0;
	if (r >= 0 && !input->has_started && is_utf16(piece, (size_t)count)) {
		input->has_ended = true;
		r = buffer_read_fd(out, input->fd, LARGEST_UTF16);
		if (r >= 0)
			r = utf8_from_file_content(out);
	}
	if (!input->has_started &&
	    strncmp(buffer_text(out), BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
		buffer_consume(out, strlen(BYTE_ORDER_MARK));
	input->has_started = true;
	return r < 0 ? explain(input, r, problem) : 0;
}

bool input_is_ready(int fd)
{
	struct pollfd watched = { .fd = fd, .events = POLLIN };

	return poll(&watched, 1, 0) > 0;
}
