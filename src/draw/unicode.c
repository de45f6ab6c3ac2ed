#include "draw/unicode.h"

#include <string.h>
#include <utf8proc.h>

#include "draw/script.h"
#include "util/escape.h"
#include "util/utf8.h"

#define TAB_STOP 4
#define FIRST_COMBINING 0x300
#define SOFT_HYPHEN 0xad
#define LINE_SEPARATOR 0x2028
#define PARAGRAPH_SEPARATOR 0x2029
#define NFC_OPTIONS (UTF8PROC_STABLE | UTF8PROC_COMPOSE)
#define COST_OF_BYTE 20
#define COST_OF_NORMALISING 100

/* Putting marks in order takes quadratic time, so a run is cut as Unicode's stream-safe form is. */
#define MAX_MARKS 30

struct cleaner {
	struct buffer text;
	size_t count, column;
	int marks;
	int32_t last;
	bool needs_normalising, has_right_to_left;
};

static void put(struct cleaner *cleaner, uint32_t codepoint)
{
	buffer_append_codepoint(&cleaner->text, codepoint);
	cleaner->count++;
	cleaner->last = (int32_t)codepoint;
	cleaner->column = codepoint == '\n' ? 0 : cleaner->column + (cleaner->marks == 0);
}

/* A joiner or a mark of direction stays only in text that it can have an effect on. */
static bool steers_others(const struct cleaner *cleaner, int32_t codepoint)
{
	if (character_is_joiner(codepoint))
		return script_of(cleaner->last) != NULL;
	return character_is_invisible(codepoint) && cleaner->has_right_to_left;
}

static bool has_right_to_left(const char *text, const char *end)
{
	while (text < end) {
		int32_t codepoint = (int32_t)utf8_next(&text, end);

		if (character_is_right_to_left(codepoint) && !character_is_invisible(codepoint))
			return true;
	}
	return false;
}

/* A skin tone or a key's outline, which one bit cannot add to the picture before it. */
static bool only_adorns_emoji(uint32_t codepoint)
{
	return (codepoint >= 0x1f3fb && codepoint <= 0x1f3ff) || codepoint == 0x20e3;
}

static void clean(struct cleaner *cleaner, uint32_t codepoint)
{
	bool is_mark = false;

	if (codepoint >= FIRST_COMBINING) {
		const utf8proc_property_t *property = utf8proc_get_property((int32_t)codepoint);

		if ((property->ignorable || property->category == UTF8PROC_CATEGORY_CF) &&
		    !steers_others(cleaner, (int32_t)codepoint))
			return;
		is_mark = property->combining_class != 0 ||
			  property->category == UTF8PROC_CATEGORY_MN;
		cleaner->needs_normalising = true;
	}
	if (only_adorns_emoji(codepoint) && cleaner->column > 0 && cleaner->last != ' ')
		return;
	if (codepoint == SOFT_HYPHEN ||
	    (utf8_is_control(codepoint) && codepoint != '\n' && codepoint != '\t'))
		return;
	cleaner->marks = is_mark ? cleaner->marks + 1 : 0;
	if (codepoint == '\t') {
		do
			put(cleaner, ' ');
		while (cleaner->column % TAB_STOP != 0);
	} else if (cleaner->marks <= MAX_MARKS) {
		bool ends_line = codepoint == LINE_SEPARATOR || codepoint == PARAGRAPH_SEPARATOR;

		put(cleaner, ends_line ? '\n' : codepoint);
	}
}

static int normalise(struct characters *out, const struct buffer *text)
{
	const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)buffer_text(text);
	utf8proc_ssize_t size = (utf8proc_ssize_t)text->size;
	utf8proc_ssize_t count = utf8proc_decompose(bytes, size, NULL, 0, NFC_OPTIONS);

	if (count < 0)
		out->codepoints = NULL;
	else
		out->codepoints = calloc((size_t)count + 1, sizeof(int32_t));
	if (!out->codepoints)
		return -ENOMEM;
	utf8proc_decompose(bytes, size, out->codepoints, count, NFC_OPTIONS);
	count = utf8proc_normalize_utf32(out->codepoints, count, NFC_OPTIONS);
	out->count = (size_t)MAX(count, 0);
	return 0;
}

static int decode(struct characters *out, const struct cleaner *cleaner)
{
	const char *cursor = buffer_text(&cleaner->text), *end = cursor + cleaner->text.size;

	out->codepoints = calloc(cleaner->count + 1, sizeof(int32_t));
	if (!out->codepoints)
		return -ENOMEM;
	while (cursor < end)
		out->codepoints[out->count++] = (int32_t)utf8_next(&cursor, end);
	return 0;
}

int characters_from_utf8(struct characters *out, const char *text, size_t size,
			 struct budget *budget)
{
	CLEANUP(buffer_release) struct buffer stripped = { 0 };
	struct cleaner cleaner = { 0 };
	int r = escapes_strip(&stripped, &text, &size);
	const char *end = text + size;

	*out = (struct characters){ 0 };
	if (r < 0)
		return r;
	cleaner.has_right_to_left = has_right_to_left(text, end);
	while (text < end) {
		uint32_t codepoint = utf8_next(&text, end);

		/* A lone CR breaks the line too, but not one that "$(...)" left of a last CRLF. */
		if (codepoint == '\r' && text < end && *text != '\n')
			codepoint = '\n';
		clean(&cleaner, codepoint);
	}
	budget_spend(budget,
		     (int64_t)cleaner.count *
			     (cleaner.needs_normalising ? COST_OF_NORMALISING : COST_OF_BYTE));
	if (cleaner.text.failed)
		r = -ENOMEM;
	else if (cleaner.needs_normalising)
		r = normalise(out, &cleaner.text);
	else
		r = decode(out, &cleaner);
	buffer_release(&cleaner.text);
	return r;
}

void characters_release(struct characters *characters)
{
	free(characters->codepoints);
	*characters = (struct characters){ 0 };
}

int characters_copy(struct characters *copy, const struct characters *characters)
{
	*copy = (struct characters){ 0 };
	if (characters->count == 0)
		return 0;
	copy->codepoints = malloc(characters->count * sizeof(int32_t));
	if (!copy->codepoints)
		return -ENOMEM;
	copy->count = characters->count;
	memcpy(copy->codepoints, characters->codepoints, copy->count * sizeof(int32_t));
	return 0;
}

bool characters_equal(const struct characters *one, const struct characters *other)
{
	return one->count == other->count &&
	       (one->count == 0 ||
		memcmp(one->codepoints, other->codepoints, one->count * sizeof(int32_t)) == 0);
}

bool characters_contain(const struct characters *characters, int32_t codepoint)
{
	for (size_t i = 0; i < characters->count; i++) {
		if (characters->codepoints[i] == codepoint)
			return true;
	}
	return false;
}

bool character_is_ideographic(int32_t codepoint)
{
	bool kana_or_han = codepoint >= 0x3040 && codepoint <= 0x9fff;

	return kana_or_han || (codepoint >= 0x20000 && codepoint <= 0x3ffff);
}
