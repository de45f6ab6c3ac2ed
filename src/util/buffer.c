#include "util/buffer.h"

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>

#include "util/utf8.h"

#define READ_CHUNK (16 * KIB)

void buffer_release(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){ 0 };
}

int buffer_reserve(struct buffer *buffer, size_t more)
{
	size_t needed = buffer->size + more + 1;
	size_t capacity = MAX(needed + needed / 4, 256);
	char *data;

	if (buffer->data && needed <= buffer->capacity)
		return 0;
	data = realloc(buffer->data, capacity);
	if (!data) {
		buffer->failed = true;
		return -ENOMEM;
	}
	data[buffer->size] = '\0';
	buffer->data = data;
	buffer->capacity = capacity;
	return 0;
}

int buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
	int r = buffer_reserve(buffer, size);

	if (r < 0 || size == 0)
		return r;
	memcpy(buffer->data + buffer->size, bytes, size);
	buffer->size += size;
	buffer->data[buffer->size] = '\0';
	return 0;
}

int buffer_append_text(struct buffer *buffer, const char *text)
{
	return buffer_append(buffer, text, strlen(text));
}

int buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;
	char *text;
	int r;

	va_start(arguments, format);
	r = vasprintf(&text, format, arguments);
	va_end(arguments);
	if (r < 0) {
		buffer->failed = true;
		return -ENOMEM;
	}
	r = buffer_append_text(buffer, text);
	free(text);
	return r;
}

int buffer_append_codepoint(struct buffer *buffer, uint32_t codepoint)
{
	char encoded[UTF8_MAX];

	return buffer_append(buffer, encoded, utf8_write(encoded, codepoint));
}

int buffer_read_fd(struct buffer *buffer, int fd, size_t limit)
{
	while (buffer->size <= limit) {
		ssize_t got;

		if (buffer_reserve(buffer, READ_CHUNK) < 0)
			return -ENOMEM;
		got = read(fd, buffer->data + buffer->size, READ_CHUNK);
		if (got <= 0)
			return got < 0 ? negative_errno() : 0;
		buffer->size += (size_t)got;
		buffer->data[buffer->size] = '\0';
	}
	return -EFBIG;
}

int buffer_read_file(struct buffer *buffer, const char *path, size_t limit)
{
	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return negative_errno();
	return buffer_read_fd(buffer, fd, limit);
}

void buffer_consume(struct buffer *buffer, size_t size)
{
	if (size == 0)
		return;
	buffer->size -= size;
	memmove(buffer->data, buffer->data + size, buffer->size + 1);
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
	buffer->size = size;
	if (buffer->data)
		buffer->data[size] = '\0';
}

void buffer_clear(struct buffer *buffer)
{
	buffer_truncate(buffer, 0);
	buffer->failed = false;
}

const char *buffer_text(const struct buffer *buffer)
{
	return buffer->data ? buffer->data : "";
}
