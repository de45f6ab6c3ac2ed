#include "font/glyph_cache.h"

#include <string.h>

#define SLOTS 1024
#define MAX_GLYPHS (SLOTS * 3 / 4)
#define MAX_BYTES (256 * KIB)

struct slot {
	struct glyph_key key;
	struct glyph glyph;
	struct bitmap *bitmap;
};

/* A screen shows far less than this holds, so when it is full it simply starts again. */
static struct slot slots[SLOTS];
static size_t glyphs, bytes;

static struct slot *slot_for(struct glyph_key key)
{
	size_t index = (key.codepoint + (uint32_t)key.size * 131) * 2654435761U >> 16;

	for (;; index++) {
		struct slot *slot = &slots[index % SLOTS];

		if (!slot->key.font || (slot->key.font == key.font && slot->key.size == key.size &&
					slot->key.codepoint == key.codepoint))
			return slot;
	}
}

const struct glyph *glyph_cache_find(struct glyph_key key)
{
	const struct slot *slot = slot_for(key);

	return slot->key.font ? &slot->glyph : NULL;
}

const struct glyph *glyph_cache_add(struct glyph_key key, struct glyph glyph, struct bitmap *bitmap)
{
	struct slot *slot;

	if (glyphs == MAX_GLYPHS || bytes > MAX_BYTES)
		glyph_cache_clear();
	glyphs++;
	bytes += bitmap ? bitmap_word_count(bitmap) * sizeof(uint64_t) : 0;
	glyph.bitmap = bitmap;
	slot = slot_for(key);
	*slot = (struct slot){ key, glyph, bitmap };
	return &slot->glyph;
}

void glyph_cache_clear(void)
{
	if (glyphs == 0)
		return;
	for (size_t i = 0; i < SLOTS; i++)
		free(slots[i].bitmap);
	memset(slots, 0, sizeof(slots));
	glyphs = bytes = 0;
}
