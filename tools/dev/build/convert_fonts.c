/* convert_fonts OUTPUT FONT...: writes fixed-width PCF fonts as the tables of draw/face.h. */
#include <ft2build.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include FT_FREETYPE_H

#define LAST_CODEPOINT 0xffff
#define MAX_FONTS 8

struct summary {
	const char *file;
	int width, ascent, descent;
	int count;
};

static bool is_lit(const FT_GlyphSlotRec *glyph, int x, int y)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;

	if (x < 0 || y < 0 || x >= (int)bitmap->width || y >= (int)bitmap->rows)
		return false;
	return bitmap->buffer[y * bitmap->pitch + x / 8] >> (7 - x % 8) & 1;
}

static void write_cell(FILE *out, const FT_GlyphSlotRec *glyph, const struct summary *font)
{
	for (int y = 0; y < font->ascent + font->descent; y++) {
		for (int first = 0; first < font->width; first += 8) {
			int byte = 0;

			for (int x = first; x < first + 8; x++)
				byte = byte << 1 | is_lit(glyph, x - glyph->bitmap_left,
							  y - font->ascent + glyph->bitmap_top);
			fprintf(out, "%d,", byte);
		}
	}
	fputc('\n', out);
}

static bool write_font(FILE *out, FT_Face face, int number, struct summary *font)
{
	if (FT_Select_Size(face, 0) != 0)
		return false;
	font->width = (int)(face->size->metrics.max_advance / 64);
	font->ascent = (int)(face->size->metrics.ascender / 64);
	font->descent = (int)(-face->size->metrics.descender / 64);

	fprintf(out, "static const uint16_t codepoints_%d[] = {\n", number);
	for (FT_ULong codepoint = ' '; codepoint <= LAST_CODEPOINT; codepoint++) {
		if (FT_Get_Char_Index(face, codepoint) != 0)
			fprintf(out, "%lu,\n", codepoint);
	}
	fprintf(out, "};\nstatic const uint8_t cells_%d[] = {\n", number);
	for (FT_ULong codepoint = ' '; codepoint <= LAST_CODEPOINT; codepoint++) {
		FT_UInt index = FT_Get_Char_Index(face, codepoint);

		if (index == 0)
			continue;
		if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0)
			return false;
		write_cell(out, face->glyph, font);
		font->count++;
	}
	fputs("};\n", out);
	return true;
}

int main(int argc, char **argv)
{
	struct summary fonts[MAX_FONTS] = { 0 };
	int count = argc - 2;
	FT_Library library;
	FILE *out;

	if (count < 1 || count > MAX_FONTS || FT_Init_FreeType(&library) != 0)
		return 2;
	out = fopen(argv[1], "w");
	if (!out) {
		perror(argv[1]);
		return 1;
	}
	fputs("#include \"draw/face.h\"\n", out);
	for (int i = 0; i < count; i++) {
		FT_Face face;

		fonts[i].file = argv[i + 2];
		if (FT_New_Face(library, fonts[i].file, 0, &face) != 0 ||
		    !write_font(out, face, i, &fonts[i])) {
			fprintf(stderr, "%s: cannot read it; install xfonts-base\n", fonts[i].file);
			fclose(out);
			return 1;
		}
	}
	fputs("const struct builtin_font builtin_fonts[] = {\n", out);
	for (int i = 0; i < count; i++) {
		const struct summary *font = &fonts[i];

		fprintf(out, "{ \"%dx%d\", %d, %d, %d, %d, codepoints_%d, cells_%d },\n",
			font->width, font->ascent + font->descent, font->width, font->ascent,
			font->descent, font->count, i, i);
	}
	fputs("};\n", out);
	FT_Done_FreeType(library);
	return fclose(out) != 0;
}
