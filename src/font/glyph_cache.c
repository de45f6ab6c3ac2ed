#include "font/glyph_cache.h"

#define BUCKETS 512
#define MAX_GLYPHS 2048
#define MAX_BYTES (256 * KIB)

static struct cached_glyph *buckets[BUCKETS];
static size_t glyphs, bytes;

static struct cached_glyph **bucket_of(struct glyph_key key)
{
	uint32_t mixed = key.codepoint + (uint32_t)key.size * 131 + (uint32_t)(uintptr_t)key.font;

	return &buckets[(mixed * 2654435761U >> 16) % BUCKETS];
}

static size_t bytes_of(const struct glyph *glyph)
{
	if (!glyph->bitmap)
		return 0;
	return bitmap_word_count(glyph->bitmap) * sizeof(uint64_t);
}

struct cached_glyph *glyph_cache_find(struct glyph_key key)
{
	for (struct cached_glyph *entry = *bucket_of(key); entry; entry = entry->next) {
		if (entry->key.codepoint == key.codepoint && entry->key.font == key.font &&
		    entry->key.size == key.size)
			return entry;
	}
	return NULL;
}

/* Drops the glyphs of that font, and all that were paid for before that time. */
static void drop(const void *font, uint64_t oldest_to_keep)
{
	for (size_t i = 0; i < BUCKETS && glyphs > 0; i++) {
		for (struct cached_glyph **link = &buckets[i]; *link;) {
			struct cached_glyph *entry = *link;

			if (entry->key.font != font && entry->paid_at >= oldest_to_keep) {
				link = &entry->next;
				continue;
			}
			*link = entry->next;
			glyphs--;
			bytes -= bytes_of(&entry->glyph);
			free((void *)entry->glyph.bitmap);
			free(entry);
		}
	}
}

static bool is_full(void)
{
	return glyphs >= MAX_GLYPHS || bytes > MAX_BYTES;
}

void glyph_cache_make_room(uint64_t oldest_to_keep)
{
	if (is_full())
		drop(NULL, oldest_to_keep);
	if (is_full())
		drop(NULL, UINT64_MAX);
}

struct cached_glyph *glyph_cache_add(struct glyph_key key, struct glyph glyph)
{
	struct cached_glyph *entry = malloc(sizeof(*entry)), **bucket = bucket_of(key);

	if (!entry) {
		free((void *)glyph.bitmap);
		return NULL;
	}
	*entry = (struct cached_glyph){ .next = *bucket, .key = key, .glyph = glyph };
	*bucket = entry;
	glyphs++;
	bytes += bytes_of(&glyph);
	return entry;
}

void glyph_cache_drop_font(const void *font)
{
	drop(font, 0);
}
