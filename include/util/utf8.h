/* UTF-8 as it comes from real programs and editors. */
#pragma once

#include <stdarg.h>

#include "util/buffer.h"

#define UTF8_MAX 4
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/*
 * Decodes the character at *cursor, which lies before end, and moves past it.
 * A byte that starts no valid sequence is read as Windows-1252.
 */
uint32_t utf8_next(const char **cursor, const char *end);

/* Whether a byte is in the middle of a character. */
static inline bool utf8_is_continuation(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
}

/* Returns the number of bytes written. */
size_t utf8_write(char out[UTF8_MAX], uint32_t codepoint);

/* C0, DEL and C1: what a terminal might act on. */
bool utf8_is_control(uint32_t codepoint);

/* Copies as many whole characters as fit, with '?' for each control character. */
void utf8_copy_printable(char *out, size_t size, const char *text);

/* The same for a message of up to 1 KiB that is yet to be formatted. Its arguments may be in out.
 */
void utf8_format_printable(char *out, size_t size, const char *format, va_list arguments)
	PRINTF(3, 0);

/* Rewrites the content of a text file as UTF-8: drops a byte-order mark, decodes UTF-16. */
int utf8_from_file_content(struct buffer *content);

/* Whether a file that starts with these bytes is in UTF-16. */
bool utf8_looks_like_utf16(const char *start, size_t size);
bool utf16_is_big_endian(const char *start);

/* Appends the characters that are whole, and returns how many bytes they took. */
size_t utf8_from_utf16(struct buffer *out, const char *text, size_t size, bool is_big_endian);
