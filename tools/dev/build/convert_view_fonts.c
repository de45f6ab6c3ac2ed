/*
 * convert_view_fonts OUTPUT MISC_FIXED_FOLDER HELVETICA_FOLDER DEJAVU_FOLDER: writes the tables
 * of view/fonts.h.
 *
 * Outlines come out ragged at a few pixels, so small type is X11's Helvetica, which was drawn
 * pixel by pixel. DejaVu fills in the characters that it lacks, and gives the large sizes.
 */
#include <limits.h>
#include <wchar.h>

#include "glyph_image.h"
#include "view/fonts.h"

#define REGULAR (1U << STYLE_REGULAR)
#define BOLD (1U << STYLE_BOLD)
#define MONO (1U << STYLE_MONO)
#define LARGE (REGULAR | BOLD)

#define LARGE_WIDTH_PERCENT 85 /* panels are short of width more often than of height */
#define LARGEST_BITMAP_CAPITAL 19
#define MAX_GLYPHS 4096

struct recipe {
	unsigned styles;
	int ascent, descent;
	int capital; /* the height of an H */
	const char *bitmap_font;
};

/* clang-format off */
static const struct recipe recipes[] = {
	{ REGULAR | BOLD, 7, 1, 6, "helvR08" }, /* bold would be too blurred to read */
	{ REGULAR, 8, 2, 8, "helvR10" },   { BOLD, 8, 2, 8, "helvB10" },
	{ REGULAR, 10, 3, 9, "helvR12" },  { BOLD, 10, 3, 9, "helvB12" },
	{ REGULAR, 12, 3, 11, "helvR14" }, { BOLD, 12, 3, 11, "helvB14" },
	{ REGULAR, 15, 4, 14, "helvR18" }, { BOLD, 15, 4, 14, "helvB18" },
	{ REGULAR, 20, 4, 19, "helvR24" }, { BOLD, 20, 4, 19, "helvB24" },
	{ LARGE, 28, 6, 26, NULL }, { LARGE, 32, 7, 30, NULL }, { LARGE, 39, 9, 36, NULL },
	{ LARGE, 47, 11, 44, NULL }, { LARGE, 60, 14, 56, NULL },
	{ MONO, 7, 1, 0, "5x7" }, { MONO, 10, 2, 0, "6x12" }, { MONO, 12, 3, 0, "9x15" },
	{ MONO, 16, 4, 0, "10x20" },
};

/* Regular glyphs that misc-fixed draws more clearly than Helvetica does. */
static const struct {
	int capital;
	const char *font;
	const wchar_t *characters;
} substitutes[] = {
	{ 6, "5x7", L"1345V°" }, { 6, "6x9", L"Y/" }, { 6, "6x12", L"%" },
	{ 8, "6x12", L"%" },     { 8, "6x10", L"°" }, { 9, "6x13", L"°" },
};

static const struct {
	unsigned first, last;
	bool is_rare; /* left out of the large sizes, which take most of the space */
} ranges[] = {
	{ 0x20, 0x7e, false },     { 0xa0, 0x17f, false },    { 0x180, 0x217, true },
	{ 0x218, 0x21b, false },   { 0x21c, 0x24f, true },    { 0x384, 0x3ce, false },
	{ 0x400, 0x45f, false },   { 0x460, 0x48f, true },    { 0x490, 0x491, false },
	{ 0x492, 0x4ff, true },    { 0x1ea0, 0x1ef9, true },  { 0x2010, 0x2026, false },
	{ 0x202f, 0x203a, false }, { 0x2070, 0x208e, true },  { 0x20a9, 0x20bf, false },
	{ 0x2103, 0x2103, false }, { 0x2109, 0x2109, false }, { 0x2116, 0x2122, true },
	{ 0x2190, 0x2195, false }, { 0x2212, 0x2212, false },
};
/* clang-format on */

struct folders {
	const char *fixed, *helvetica, *dejavu;
};

/* Any face may be NULL. */
struct sources {
	FT_Face bitmap, outlines;
	FT_Face substitutes[ARRAY_SIZE(substitutes)];
};

static FT_Library library;

static FT_Face open_face(const char *folder, const char *name, const char *ending)
{
	char path[PATH_MAX];
	FT_Face face;

	snprintf(path, sizeof(path), "%s/%s%s", folder, name, ending);
	return FT_New_Face(library, path, 0, &face) == 0 ? face : NULL;
}

static FT_Face open_bitmap_font(const char *folder, const char *name)
{
	FT_Face face = name ? open_face(folder, name, ".pcf.gz") : NULL;

	return face && FT_Select_Size(face, 0) == 0 ? face : NULL;
}

static bool is_large(const struct recipe *recipe)
{
	return recipe->capital > LARGEST_BITMAP_CAPITAL;
}

static bool size_outlines(FT_Face face, const struct recipe *recipe)
{
	int percent = recipe->capital >= LARGEST_BITMAP_CAPITAL ? LARGE_WIDTH_PERCENT : 100;
	struct glyph_image image;

	for (int size = 2 * recipe->capital; size > 0; size--) {
		FT_Set_Pixel_Sizes(face, (FT_UInt)(size * percent / 100), (FT_UInt)size);
		if (glyph_image_render(&image, face, 'H') && image.h <= recipe->capital)
			return true;
	}
	return false;
}

static bool open_sources(struct sources *sources, const struct recipe *recipe,
			 const struct folders *folders)
{
	const char *folder = recipe->styles == MONO ? folders->fixed : folders->helvetica;
	const char *dejavu = recipe->styles == BOLD ? "DejaVuSans-Bold" : "DejaVuSans";

	*sources = (struct sources){ .bitmap = open_bitmap_font(folder, recipe->bitmap_font) };
	if (recipe->styles == MONO)
		return sources->bitmap;
	for (size_t i = 0; i < ARRAY_SIZE(substitutes); i++) {
		if (substitutes[i].capital == recipe->capital && recipe->styles & REGULAR)
			sources->substitutes[i] =
				open_bitmap_font(folders->fixed, substitutes[i].font);
	}
	sources->outlines = open_face(folders->dejavu, dejavu, ".ttf");
	return sources->outlines && size_outlines(sources->outlines, recipe);
}

/* Side bearings that were rounded leave uneven gaps, so every glyph gets the same. */
static void space_evenly(struct glyph_image *image, const struct recipe *recipe, unsigned codepoint)
{
	int gap = recipe->capital > 14 ? 1 + recipe->capital / 12 : 1;

	image->left = 0;
	image->advance = (image->w > 0 ? image->w : recipe->capital / 3) + gap;
	/* Helvetica's ends in its stem, which would stand too close to the next digit. */
	if (codepoint == '1' && recipe->capital >= 8 && !is_large(recipe))
		image->advance++;
}

static FT_Face bitmap_font_for(const struct sources *sources, unsigned codepoint)
{
	for (size_t i = 0; i < ARRAY_SIZE(substitutes); i++) {
		if (sources->substitutes[i] &&
		    wcschr(substitutes[i].characters, (wchar_t)codepoint))
			return sources->substitutes[i];
	}
	return sources->bitmap;
}

static bool render(struct glyph_image *image, const struct sources *sources,
		   const struct recipe *recipe, unsigned codepoint)
{
	FT_Face bitmap = bitmap_font_for(sources, codepoint);

	if (!(bitmap && glyph_image_render(image, bitmap, codepoint)) &&
	    !(sources->outlines && glyph_image_render(image, sources->outlines, codepoint)))
		return false;
	if (is_large(recipe))
		glyph_image_thicken(image);
	/* The tip of its bar would make it the widest digit, and so spread all the others. */
	if (codepoint == '4' && recipe->styles == BOLD && recipe->capital <= 9)
		image->w--;
	if (recipe->styles != MONO)
		space_evenly(image, recipe, codepoint);
	if (recipe->styles != MONO && codepoint == L'°')
		image->top = recipe->capital;
	glyph_image_squash(image, recipe->ascent, recipe->descent);
	return image->w * image->h <= PACKED_GLYPH_MAX_PIXELS;
}

/* Returns the number of bytes. */
static uint32_t write_pixels(FILE *out, const struct glyph_image *image)
{
	int count = image->w * image->h;

	for (int first = 0; first < count; first += 8) {
		int byte = 0;

		for (int i = first; i < first + 8; i++)
			byte = byte << 1 | (i < count && image->pixels[i / image->w][i % image->w]);
		fprintf(out, "%d,", byte);
	}
	fputc('\n', out);
	return (uint32_t)DIV_ROUND_UP(count, 8);
}

static bool is_wanted(const struct recipe *recipe, unsigned codepoint)
{
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		if (codepoint >= ranges[i].first && codepoint <= ranges[i].last)
			return !ranges[i].is_rare || recipe->capital < LARGEST_BITMAP_CAPITAL;
	}
	return false;
}

static void write_glyph_table(FILE *out, size_t number, const struct packed_glyph *glyphs,
			      size_t count)
{
	fprintf(out, "static const struct packed_glyph glyphs_%zu[] = {\n", number);
	for (const struct packed_glyph *glyph = glyphs; glyph < glyphs + count; glyph++)
		fprintf(out, "{ %u, %u, %u, %u, %d, %d, %u },\n", glyph->codepoint, glyph->advance,
			glyph->w, glyph->h, glyph->left, glyph->top, glyph->offset);
	fputs("};\n", out);
}

/* Returns the advance of its widest digit. */
static int write_font(FILE *out, size_t number, const struct sources *sources)
{
	static struct packed_glyph glyphs[MAX_GLYPHS];
	const struct recipe *recipe = &recipes[number];
	int digit_advance = 0;
	struct glyph_image image;
	uint32_t offset = 0;
	size_t count = 0;

	fprintf(out, "static const uint8_t pixels_%zu[] = {\n", number);
	for (unsigned codepoint = 0; codepoint <= UINT16_MAX && count < MAX_GLYPHS; codepoint++) {
		if (!is_wanted(recipe, codepoint) || !render(&image, sources, recipe, codepoint))
			continue;
		if (codepoint >= '0' && codepoint <= '9')
			digit_advance = MAX(digit_advance, image.advance);
		glyphs[count++] = (struct packed_glyph){
			.codepoint = (uint16_t)codepoint,
			.advance = (uint8_t)image.advance,
			.w = (uint8_t)image.w,
			.h = (uint8_t)image.h,
			.left = (int8_t)image.left,
			.top = (int8_t)image.top,
			.offset = offset,
		};
		offset += write_pixels(out, &image);
	}
	fputs("};\n", out);
	write_glyph_table(out, number, glyphs, count);
	return digit_advance;
}

static bool write_fonts(FILE *out, const struct folders *folders)
{
	int digit_advances[ARRAY_SIZE(recipes)];

	fputs("#include \"view/fonts.h\"\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(recipes); i++) {
		struct sources sources;

		if (!open_sources(&sources, &recipes[i], folders)) {
			fputs("cannot read a font; install xfonts-base and fonts-dejavu-core\n",
			      stderr);
			return false;
		}
		digit_advances[i] = write_font(out, i, &sources);
	}
	fputs("const struct packed_font packed_fonts[] = {\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(recipes); i++)
		fprintf(out,
			"{ %u, %d, %d, %d, %d, ARRAY_SIZE(glyphs_%zu), glyphs_%zu, pixels_%zu },\n",
			recipes[i].styles, recipes[i].ascent, recipes[i].descent,
			recipes[i].capital, digit_advances[i], i, i, i);
	fputs("{ 0 },\n};\n", out);
	return true;
}

int main(int argc, char **argv)
{
	bool written;
	FILE *out;

	if (argc != 5 || FT_Init_FreeType(&library) != 0)
		return 2;
	out = fopen(argv[1], "w");
	if (!out) {
		perror(argv[1]);
		return 1;
	}
	written = write_fonts(out, &(struct folders){ argv[2], argv[3], argv[4] });
	FT_Done_FreeType(library);
	return fclose(out) != 0 || !written;
}
