#include "util/base64.h"

enum {
	INVALID = 0,
	SKIPPED = 1,
	FIRST_DIGIT = 2,
};

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

int base64_encode(struct buffer *out, const void *bytes, size_t size)
{
	const uint8_t *in = bytes;

	for (size_t at = 0; at < size; at += 3) {
		size_t count = MIN(size - at, 3);
		char digits[] = "====";
		uint32_t group = 0;

		for (size_t i = 0; i < count; i++)
			group |= (uint32_t)in[at + i] << (16 - 8 * i);
		for (size_t i = 0; i <= count; i++)
			digits[i] = alphabet[group >> (18 - 6 * i) & 63];
		if (buffer_append(out, digits, 4) < 0)
			return -ENOMEM;
	}
	return 0;
}

static const uint8_t *character_classes(void)
{
	static uint8_t classes[256];

	if (classes['A'] == INVALID) {
		for (int i = 0; alphabet[i]; i++)
			classes[(uint8_t)alphabet[i]] = (uint8_t)(FIRST_DIGIT + i);
		for (const char *blank = " \t\r\n"; *blank; blank++)
			classes[(uint8_t)*blank] = SKIPPED;
	}
	return classes;
}

int base64_decode(struct buffer *out, const char *text, size_t length)
{
	const uint8_t *classes = character_classes();
	uint32_t group = 0;
	int bits = 0;
	char *to;

	while (length > 0 &&
	       (text[length - 1] == '=' || classes[(uint8_t)text[length - 1]] == SKIPPED))
		length--;
	if (buffer_reserve(out, length) < 0)
		return -ENOMEM;

	to = out->data + out->size;
	for (size_t at = 0; at < length; at++) {
		unsigned class = classes[(uint8_t)text[at]];

		if (class == INVALID)
			return -EINVAL;
		if (class == SKIPPED)
			continue;
		group = group << 6 | (class - FIRST_DIGIT);
		bits += 6;
		if (bits >= 8) {
			bits -= 8;
			*to++ = (char)(group >> bits);
		}
	}
	buffer_truncate(out, (size_t)(to - out->data));
	return 0;
}
