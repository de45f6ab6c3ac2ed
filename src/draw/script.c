#include "draw/script.h"

#include <ctype.h>
#include <utf8proc.h>

struct block {
	int32_t first, last;
	const struct script *script;
};

#define BY_RULES(name)                \
	&(const struct script)        \
	{                             \
		name, SHAPES_BY_RULES \
	}

static const struct script hebrew = { "Hebrew", SHAPES_MARKS };
static const struct script arabic = { "Arabic", SHAPES_WORDS };

/* clang-format off */
static const struct block blocks[] = {
	{ 0x0590, 0x05ff, &hebrew },
	{ 0x0600, 0x06ff, &arabic },
	{ 0x0700, 0x074f, BY_RULES("Syriac") },
	{ 0x0750, 0x077f, &arabic },
	{ 0x0780, 0x07bf, BY_RULES("Thaana") },
	{ 0x07c0, 0x07ff, BY_RULES("NKo") },
	{ 0x0870, 0x08ff, &arabic },
	{ 0x0900, 0x097f, BY_RULES("Devanagari") },
	{ 0x0980, 0x09ff, BY_RULES("Bengali") },
	{ 0x0a00, 0x0a7f, BY_RULES("Gurmukhi") },
	{ 0x0a80, 0x0aff, BY_RULES("Gujarati") },
	{ 0x0b00, 0x0b7f, BY_RULES("Oriya") },
	{ 0x0b80, 0x0bff, BY_RULES("Tamil") },
	{ 0x0c00, 0x0c7f, BY_RULES("Telugu") },
	{ 0x0c80, 0x0cff, BY_RULES("Kannada") },
	{ 0x0d00, 0x0d7f, BY_RULES("Malayalam") },
	{ 0x0d80, 0x0dff, BY_RULES("Sinhala") },
	{ 0x0e00, 0x0e7f, BY_RULES("Thai") },
	{ 0x0e80, 0x0eff, BY_RULES("Lao") },
	{ 0x0f00, 0x0fff, BY_RULES("Tibetan") },
	{ 0x1000, 0x109f, BY_RULES("Myanmar") },
	{ 0x1780, 0x17ff, BY_RULES("Khmer") },
	{ 0x1800, 0x18af, BY_RULES("Mongolian") },
	{ 0xfb1d, 0xfb4f, &hebrew },
	{ 0xfb50, 0xfbff, &arabic }, /* the ligatures after these are shapes already */
	{ 0xfe70, 0xfefe, &arabic },
};
/* clang-format on */

bool character_is_letter(int32_t codepoint)
{
	utf8proc_category_t category = utf8proc_category(codepoint);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

const struct script *script_of(int32_t codepoint)
{
	for (size_t i = 0; i < ARRAY_SIZE(blocks) && codepoint >= blocks[i].first; i++) {
		if (codepoint <= blocks[i].last &&
		    (character_is_letter(codepoint) || character_is_mark(codepoint)))
			return blocks[i].script;
	}
	return NULL;
}

bool character_is_mark(int32_t codepoint)
{
	utf8proc_category_t category = utf8proc_category(codepoint);

	return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

bool character_is_joiner(int32_t codepoint)
{
	return codepoint == ZERO_WIDTH_JOINER || codepoint == ZERO_WIDTH_NON_JOINER;
}

bool character_is_right_to_left(int32_t codepoint)
{
	int kind;

	if (codepoint < SCRIPT_FIRST_COMPLEX)
		return false;
	kind = utf8proc_get_property(codepoint)->bidi_class;
	return kind == UTF8PROC_BIDI_CLASS_R || kind == UTF8PROC_BIDI_CLASS_AL;
}

bool paragraph_is_right_to_left(const struct characters *text, size_t start)
{
	for (size_t at = start; at < text->count && text->codepoints[at] != '\n'; at++) {
		int32_t codepoint = text->codepoints[at];

		/* The common case needs none of the library's tables in memory. */
		if (codepoint < 0x80 && !isalpha(codepoint))
			continue;
		if (codepoint < 0x80 ||
		    utf8proc_get_property(codepoint)->bidi_class == UTF8PROC_BIDI_CLASS_L)
			return false;
		if (character_is_right_to_left(codepoint))
			return true;
	}
	return false;
}
