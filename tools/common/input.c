#include "common/input.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>

#include "common/output.h"
#include "util/utf8.h"

#define READ_SIZE (64 * KIB)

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
	if (is_standard)
		input->fd = dup(STDIN_FILENO);
	else
		input->fd = open(path, O_RDONLY | O_CLOEXEC);
	if (input->fd < 0 || fstat(input->fd, &file) < 0)
		return explain(input, negative_errno(), problem);
	if (S_ISDIR(file.st_mode))
		return explain(input, -EISDIR, problem);
	if (is_standard && isatty(input->fd))
		output_warning("waiting for input from the keyboard; end it with Ctrl-D, or give "
			       "it as arguments or through a pipe");
	return 0;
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

static bool may_become_a_mark(const char *start, size_t size)
{
	if (size == 1 && (start[0] == '\xff' || start[0] == '\xfe'))
		return true;
	return size < strlen(BYTE_ORDER_MARK) && memcmp(start, BYTE_ORDER_MARK, size) == 0;
}

/* Returns how many bytes the byte-order mark takes. */
static size_t find_encoding(struct input *input, const char *start, size_t size)
{
	input->has_started = true;
	input->is_utf16 = is_utf16(start, size);
	input->is_big_endian = input->is_utf16 && utf16_is_big_endian(start);
	if (input->is_utf16)
		return start[0] && start[1] ? 2 : 0;
	if (size >= strlen(BYTE_ORDER_MARK) &&
	    memcmp(start, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
		return strlen(BYTE_ORDER_MARK);
	return 0;
}

int input_read_text(struct input *input, struct buffer *out, struct problem *problem)
{
	char piece[READ_SIZE];
	size_t size = input->held_size, used = 0;
	ssize_t count = read(input->fd, piece + size, sizeof(piece) - size);

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	if (count < 0)
		return explain(input, negative_errno(), problem);
	memcpy(piece, input->held, size);
	size += (size_t)count;
	input->has_ended = count == 0;
	if (!input->has_started && (input->has_ended || !may_become_a_mark(piece, size)))
		used = find_encoding(input, piece, size);
	if (input->is_utf16) {
		used += utf8_from_utf16(out, piece + used, size - used, input->is_big_endian);
	} else if (input->has_started) {
		buffer_append(out, piece + used, size - used);
		used = size;
	}
	input->held_size = size - used;
	memcpy(input->held, piece + used, input->held_size);
	if (out->failed)
		return explain(input, -ENOMEM, problem);
	return 0;
}

bool input_is_ready(int fd)
{
	struct pollfd watched = { .fd = fd, .events = POLLIN };

	return poll(&watched, 1, 0) > 0;
}
