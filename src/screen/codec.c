#include "screen/codec.h"

#include <endian.h>
#include <string.h>

void codec_fail(struct codec *codec, int error)
{
	if (codec->error == 0)
		codec->error = error;
}

const char *codec_take(struct codec *codec, size_t size)
{
	const char *bytes = codec->in;

	if (size > codec->left)
		codec_fail(codec, -EBADMSG);
	if (codec->error < 0)
		return NULL;
	codec->in += size;
	codec->left -= size;
	return bytes;
}

void codec_bytes(struct codec *codec, void *bytes, size_t size)
{
	const char *stored = codec->out ? NULL : codec_take(codec, size);

	if (codec->out)
		codec_fail(codec, buffer_append(codec->out, bytes, size));
	else if (stored)
		memcpy(bytes, stored, size);
}

int64_t codec_int64(struct codec *codec, int64_t value, int64_t min, int64_t max)
{
	uint64_t stored = htole64((uint64_t)value);

	codec_bytes(codec, &stored, sizeof(stored));
	value = (int64_t)le64toh(stored);
	if (value < min || value > max)
		codec_fail(codec, -EBADMSG);
	return CLAMP(value, min, max);
}

void codec_int(struct codec *codec, int *value, int min, int max)
{
	*value = (int)codec_int64(codec, *value, min, max);
}

void codec_flag(struct codec *codec, bool *flag)
{
	*flag = codec_int64(codec, *flag, 0, 1);
}

void codec_duration(struct codec *codec, usec_t *duration)
{
	*duration = (usec_t)codec_int64(codec, (int64_t)*duration, 0, CODEC_LATEST);
	if (*duration > 0 && *duration < MSEC)
		codec_fail(codec, -EBADMSG);
}
