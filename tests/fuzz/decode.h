#pragma once

#include "common/picture/picture.h"
#include "fuzz.h"

/* A decoder gives one frame or a reason. The last byte also chooses how it is shown. */
static inline int fuzz_decoder(int (*decode)(struct picture *picture), const uint8_t *data,
			       size_t size)
{
	CLEANUP(fclosep) FILE *file = size > 0 ? fmemopen((void *)data, size, "r") : NULL;
	CLEANUP(picture_release) struct picture picture = { .file = file };

	if (!file)
		return 0;
	picture.rendering = (struct rendering){
		.w = 24, .h = 16, .fit = data[size - 1] % 4, .dither = data[size - 1] % 3
	};
	require(decode(&picture) < 0 ? picture.problem.text[0] != '\0' : picture.count == 1);
	return 0;
}
