#include "font/shaper.h"

#include <fribidi.h>

#include "util/dynamic.h"
#include "util/log.h"

#define LIBRARY "libfribidi.so.0"

/* clang-format off */
#define FUNCTIONS(each) \
	each(fribidi_get_bidi_types) \
	each(fribidi_get_bracket_types) \
	each(fribidi_get_mirror_char) \
	each(fribidi_get_par_embedding_levels_ex) \
	each(fribidi_reorder_line)
/* clang-format on */
DYNAMIC_LIBRARY(fribidi, LIBRARY, FUNCTIONS)

static bool load(void)
{
	static bool is_missing;

	if (!is_missing && !fribidi_load()) {
		log_warning("Hebrew and Arabic run the wrong way without " LIBRARY
			    "; install libfribidi0 and restart");
		is_missing = true;
	}
	return !is_missing;
}

bool bidi_order(const struct characters *line, bool is_right_to_left,
		struct ordered_character *ordered)
{
	const FriBidiChar *text = (const FriBidiChar *)line->codepoints;
	FriBidiParType direction = is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	FriBidiStrIndex count = (FriBidiStrIndex)line->count;
	CLEANUP(freep) FriBidiCharType *types = calloc(line->count, sizeof(*types));
	CLEANUP(freep) FriBidiBracketType *brackets = calloc(line->count, sizeof(*brackets));
	CLEANUP(freep) FriBidiLevel *levels = calloc(line->count, sizeof(*levels));
	CLEANUP(freep) FriBidiStrIndex *map = calloc(line->count, sizeof(*map));

	if (!types || !brackets || !levels || !map || !load())
		return false;
	for (FriBidiStrIndex i = 0; i < count; i++)
		map[i] = i;
	fribidi.fribidi_get_bidi_types(text, count, types);
	fribidi.fribidi_get_bracket_types(text, count, types, brackets);
	if (!fribidi.fribidi_get_par_embedding_levels_ex(types, brackets, count, &direction,
							 levels) ||
	    !fribidi.fribidi_reorder_line(0, types, count, 0, direction, levels, NULL, map))
		return false;

	for (FriBidiStrIndex i = 0; i < count; i++) {
		FriBidiChar character = text[map[i]];

		if (FRIBIDI_LEVEL_IS_RTL(levels[map[i]]))
			fribidi.fribidi_get_mirror_char(character, &character);
		ordered[i] = (struct ordered_character){ (size_t)map[i], (int32_t)character };
	}
	return true;
}
