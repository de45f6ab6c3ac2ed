/*
 * By hand, because oledctl shares this and starts faster without utf8proc, and because iconv()
 * needs glibc's gconv modules for UTF-16, which small images leave out.
 */
#include "util/utf8.h"

#include <string.h>

#define SURROGATE_HIGH 0xd800
#define SURROGATE_LOW 0xdc00
#define SURROGATE_END 0xe000
#define CODEPOINT_LAST 0x10ffff
#define REPLACEMENT 0xfffd

static bool is_surrogate(uint32_t codepoint)
{
	return codepoint >= SURROGATE_HIGH && codepoint < SURROGATE_END;
}

/* Where it has no character, and from 0xa0 on, Windows-1252 is Latin-1. */
static uint32_t from_windows_1252(uint8_t byte)
{
	static const uint16_t from_0x80[] = {
		0x20ac, 0x81,	0x201a, 0x192,	0x201e, 0x2026, 0x2020, 0x2021,
		0x2c6,	0x2030, 0x160,	0x2039, 0x152,	0x8d,	0x17d,	0x8f,
		0x90,	0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x2dc,	0x2122, 0x161,	0x203a, 0x153,	0x9d,	0x17e,	0x178,
	};

	return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

uint32_t utf8_next(const char **cursor, const char *end)
{
	static const uint32_t shortest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)(*cursor)++;
	uint32_t codepoint;
	int length;

	if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
		return from_windows_1252(bytes[0]);
	length = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	if (end - (const char *)bytes < length)
		return bytes[0];

	codepoint = bytes[0] & (0x7f >> length);
	for (int i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return bytes[0];
		codepoint = codepoint << 6 | (bytes[i] & 0x3f);
	}
	if (codepoint < shortest[length] || codepoint > CODEPOINT_LAST || is_surrogate(codepoint))
		return bytes[0];
	*cursor += length - 1;
	return codepoint;
}

size_t utf8_write(char out[UTF8_MAX], uint32_t codepoint)
{
	static const uint8_t lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t length = 1 + (codepoint >= 0x80) + (codepoint >= 0x800) + (codepoint >= 0x10000);

	for (size_t i = length - 1; i > 0; i--) {
		out[i] = (char)(0x80 | (codepoint & 0x3f));
		codepoint >>= 6;
	}
	out[0] = (char)(lead[length] | codepoint);
	return length;
}

bool utf8_is_control(uint32_t codepoint)
{
	return codepoint < 0x20 || (codepoint >= 0x7f && codepoint < 0xa0);
}

void utf8_copy_printable(char *out, size_t size, const char *text)
{
	const char *end = text + strlen(text);
	size_t used = 0;

	while (text < end) {
		uint32_t codepoint = utf8_next(&text, end);
		char encoded[UTF8_MAX];
		size_t length = utf8_write(encoded, utf8_is_control(codepoint) ? '?' : codepoint);

		if (used + length >= size)
			break;
		memcpy(out + used, encoded, length);
		used += length;
	}
	out[used] = '\0';
}

void utf8_format_printable(char *out, size_t size, const char *format, va_list arguments)
{
	char raw[KIB];

	vsnprintf(raw, sizeof(raw), format, arguments);
	utf8_copy_printable(out, size, raw);
}

bool utf16_is_big_endian(const char *start)
{
	return memcmp(start, "\xfe\xff", 2) == 0 || (!start[0] && start[1]);
}

bool utf8_looks_like_utf16(const char *start, size_t size)
{
	if (size < 2)
		return false;
	return utf16_is_big_endian(start) || memcmp(start, "\xff\xfe", 2) == 0 ||
	       (start[0] && !start[1]);
}

static uint32_t utf16_unit(const char *text, bool is_big_endian)
{
	const uint8_t *bytes = (const uint8_t *)text;

	return is_big_endian ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

/* iconv could do this, but needs modules that small systems leave out, and stops at a bad pair. */
size_t utf8_from_utf16(struct buffer *out, const char *text, size_t size, bool is_big_endian)
{
	size_t at = 0;

	for (; at + 2 <= size; at += 2) {
		uint32_t codepoint = utf16_unit(text + at, is_big_endian), next;

		if (is_surrogate(codepoint) && codepoint < SURROGATE_LOW) {
			if (at + 4 > size)
				break;
			next = utf16_unit(text + at + 2, is_big_endian);
			if (is_surrogate(next) && next >= SURROGATE_LOW) {
				codepoint = 0x10000 + ((codepoint - SURROGATE_HIGH) << 10) + next -
					    SURROGATE_LOW;
				at += 2;
			}
		}
		buffer_append_codepoint(out, is_surrogate(codepoint) ? REPLACEMENT : codepoint);
	}
	return at;
}

static int decode_utf16(struct buffer *content)
{
	CLEANUP(buffer_release) struct buffer decoded = { 0 };
	size_t used = utf8_from_utf16(&decoded, content->data, content->size,
				      utf16_is_big_endian(content->data));

	if (content->size - used >= 2)
		buffer_append_codepoint(&decoded, REPLACEMENT);
	if (decoded.failed)
		return -ENOMEM;
	buffer_clear(content);
	return buffer_append(content, decoded.data, decoded.size);
}

int utf8_from_file_content(struct buffer *content)
{
	if (utf8_looks_like_utf16(content->data, content->size)) {
		int r = decode_utf16(content);

		if (r < 0)
			return r;
	}
	if (content->size >= 3 && memcmp(content->data, BYTE_ORDER_MARK, 3) == 0)
		buffer_consume(content, 3);
	return 0;
}
