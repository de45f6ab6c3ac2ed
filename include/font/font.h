/*
 * The font files that have been used. Each stays known while only the last few stay open, and a
 * closed one opens again when a glyph of it is needed.
 */
#pragma once

#include <sys/stat.h>

#include "font/freetype.h"

/* The open fonts weigh no more than this, unless the newest two do. */
#define FONTS_MAX_WEIGHT (4 * MIB)

struct font {
	struct font *older;
	struct font_set *set;
	char *path;
	int index;
	struct font_facts facts;
	struct loaded_font *loaded; /* NULL while it is closed */

	struct problem *fault;	 /* why it cannot be used, or NULL */
	struct timespec changed; /* the file's ctime, as of then */

	uint64_t paid_at; /* 0 once it has had to make room */
	int paid_size;
};

struct font_set {
	struct font *newest; /* in the order of their last use */
	uint64_t account, account_opened_at;
};

/* A file that cannot be used is logged once, and is not read again until it changes. */
int font_set_get(struct font_set *set, const char *path, int index, struct font **ret,
		 struct problem *problem);

/* Each of its glyphs does this too. */
void font_pay_for_opening(struct font *font, struct budget *budget);

/* Forgets the oldest if there are many, and returns whether it did. Their faces become invalid. */
bool font_set_trim(struct font_set *set);
void font_set_release(struct font_set *set);

/* About the bytes that the open ones take. */
size_t font_set_memory(const struct font_set *set);

/* Of two bitmap fonts, the taller is better while it fits the size, and else the lower. */
bool height_suits_better(int height, int other, int size);

/* The font at a line height of at most size where it can be; at its natural one for 0. */
struct face font_face(struct font *font, int size);

/* The same, but with as much of the height for its letters as a Latin font has. */
struct face font_face_for_script(struct font *font, int size);
