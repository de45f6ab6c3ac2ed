/* Finding the largest size at which a text fits a box, by asking the daemon to measure it. */
#pragma once

#include "verb.h"

#define COMFORTABLE_SIZE 8

struct fitting {
	int asked_size; /* 0 for "fit" */
	const char *overflow;
	int size, h, lines;
	bool fits;
};

extern const struct field fitting_font_option;

/* Honours --size and --font. If nothing fits, it gives the way that shows most. */
int fitting_find(struct run *run, json_t *text, struct box box, struct fitting *best);

/* The text command that draws it so, centred down the box. */
json_t *fitting_command(const struct run *run, json_t *text, struct box box,
			const struct fitting *fitting);

/* The bare words as one text, without escape sequences. */
json_t *text_of_words(const struct run *run, const char *separator);

/* Takes a text. Blanks at the ends of lines, and blank lines round it, would only shrink it. */
json_t *text_trimmed(json_t *taken);
