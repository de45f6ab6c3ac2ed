/*
 * convert_view_fonts OUTPUT MISC_FIXED_FOLDER HELVETICA_FOLDER DEJAVU_FOLDER: writes the tables
 * of view/fonts.h.
 *
 * Outlines come out ragged at a few pixels, so small type is X11's Helvetica, which was drawn
 * pixel by pixel. DejaVu fills in the characters that it lacks, and gives the large sizes.
 */
#include <limits.h>

#include "glyph_image.h"
#include "view/fonts.h"

#define REGULAR (1U << STYLE_REGULAR)
#define BOLD (1U << STYLE_BOLD)
#define MONO (1U << STYLE_MONO)
#define LARGE (REGULAR | BOLD)

#define LARGE_WIDTH_PERCENT 85 /* panels are short of width more often than of height */
#define MIN_CAPITAL 6
#define MAX_GLYPHS 4096

struct recipe {
	unsigned styles;
	int ascent, descent;
	int capital; /* the height of an H */
	const char *bitmap_font;
};

/* clang-format off */
static const struct recipe recipes[] = {
	{ REGULAR, 7, 1, 6, "helvR08" },   { BOLD, 7, 1, 6, "helvB08" },
	{ REGULAR, 8, 2, 8, "helvR10" },   { BOLD, 8, 2, 8, "helvB10" },
	{ REGULAR, 10, 3, 9, "helvR12" },  { BOLD, 10, 3, 9, "helvB12" },
	{ REGULAR, 12, 3, 11, "helvR14" }, { BOLD, 12, 3, 11, "helvB14" },
	{ REGULAR, 15, 4, 14, "helvR18" }, { BOLD, 15, 4, 14, "helvB18" },
	{ LARGE, 19, 4, 18, NULL }, { LARGE, 24, 5, 22, NULL }, { LARGE, 28, 6, 26, NULL },
	{ LARGE, 32, 7, 30, NULL }, { LARGE, 39, 9, 36, NULL }, { LARGE, 47, 11, 44, NULL },
	{ LARGE, 60, 14, 56, NULL },
	{ MONO, 7, 1, 0, "5x7" }, { MONO, 10, 2, 0, "6x12" }, { MONO, 12, 3, 0, "9x15" },
	{ MONO, 16, 4, 0, "10x20" },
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
	FT_Face digits; /* for those of the smallest Helvetica that are so thin as to split a number
			 */
};

static FT_Library library;

static FT_Face open_face(const char *folder, const char *name, const char *ending)
{
	char path[PATH_MAX];
	FT_Face face;

	snprintf(path, sizeof(path), "%s/%s%s", folder, name, ending);
	return FT_New_Face(library, path, 0, &face) == 0 ? face : NULL;
}

static bool size_outlines(FT_Face face, const struct recipe *recipe)
{
	int percent = recipe->styles == LARGE ? LARGE_WIDTH_PERCENT : 100;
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
	const char *dejavu = recipe->styles & BOLD ? "DejaVuSans-Bold" : "DejaVuSans";

	*sources = (struct sources){ 0 };
	if (recipe->bitmap_font)
		sources->bitmap = open_face(folder, recipe->bitmap_font, ".pcf.gz");
	if (sources->bitmap && FT_Select_Size(sources->bitmap, 0) != 0)
		return false;
	if (recipe->styles == MONO)
		return sources->bitmap;
	if (recipe->capital == MIN_CAPITAL && recipe->styles == REGULAR)
		sources->digits = open_face(folders->fixed, "5x7", ".pcf.gz");
	if (sources->digits && FT_Select_Size(sources->digits, 0) != 0)
		return false;
	sources->outlines = open_face(folders->dejavu, dejavu, ".ttf");
	return sources->outlines && size_outlines(sources->outlines, recipe);
}

/* Side bearings that were rounded leave uneven gaps, so every glyph gets the same. */
static void space_evenly(struct glyph_image *image, const struct recipe *recipe)
{
	image->left = 0;
	image->advance = image->w + 1 + recipe->capital / 12;
}

/* Letters that touch cannot be read at these sizes. */
static void keep_apart(struct glyph_image *image)
{
	image->advance = MAX(image->advance, image->w + 1);
	image->left = CLAMP(image->left, 0, image->advance - image->w - 1);
}

static bool render(struct glyph_image *image, const struct sources *sources,
		   const struct recipe *recipe, unsigned codepoint)
{
	bool is_thin = codepoint == '1' || codepoint == '3' || codepoint == '5';
	FT_Face bitmap = is_thin && sources->digits ? sources->digits : sources->bitmap;
	bool is_bitmap = bitmap && glyph_image_render(image, bitmap, codepoint);

	if (!is_bitmap &&
	    !(sources->outlines && glyph_image_render(image, sources->outlines, codepoint)))
		return false;
	if (recipe->styles != MONO && image->w > 0) {
		if (is_bitmap && recipe->capital > MIN_CAPITAL)
			keep_apart(image);
		else
			space_evenly(image, recipe);
	}
	glyph_image_squash(image, recipe->ascent, recipe->descent);
	return image->w * image->h <= PACKED_GLYPH_MAX_PIXELS;
}

static int widest_digit(const struct sources *sources, const struct recipe *recipe)
{
	struct glyph_image image;
	int widest = 0;

	for (unsigned digit = '0'; digit <= '9'; digit++) {
		if (render(&image, sources, recipe, digit))
			widest = MAX(widest, image.advance);
	}
	return widest;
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
			return !ranges[i].is_rare || recipe->styles != LARGE;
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

static void write_font(FILE *out, size_t number, const struct sources *sources)
{
	static struct packed_glyph glyphs[MAX_GLYPHS];
	const struct recipe *recipe = &recipes[number];
	int digit_width = widest_digit(sources, recipe);
	struct glyph_image image;
	uint32_t offset = 0;
	size_t count = 0;

	fprintf(out, "static const uint8_t pixels_%zu[] = {\n", number);
	for (unsigned codepoint = 0; codepoint <= UINT16_MAX && count < MAX_GLYPHS; codepoint++) {
		if (!is_wanted(recipe, codepoint) || !render(&image, sources, recipe, codepoint))
			continue;
		/* Digits of one width keep a changing number still. */
		if (codepoint >= '0' && codepoint <= '9') {
			image.left += (digit_width - image.advance) / 2;
			image.advance = digit_width;
		}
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
}

static bool write_fonts(FILE *out, const struct folders *folders)
{
	fputs("#include \"view/fonts.h\"\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(recipes); i++) {
		struct sources sources;

		if (!open_sources(&sources, &recipes[i], folders)) {
			fputs("cannot read a font; install xfonts-base and fonts-dejavu-core\n",
			      stderr);
			return false;
		}
		write_font(out, i, &sources);
	}
	fputs("const struct packed_font packed_fonts[] = {\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(recipes); i++)
		fprintf(out, "{ %u, %d, %d, ARRAY_SIZE(glyphs_%zu), glyphs_%zu, pixels_%zu },\n",
			recipes[i].styles, recipes[i].ascent, recipes[i].descent, i, i, i);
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
