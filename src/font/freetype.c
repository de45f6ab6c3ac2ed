#include "font/freetype.h"

#include <fcntl.h>
#include <ft2build.h>
#include <string.h>
#include <sys/stat.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_TRUETYPE_TABLES_H

#include "font/unpack.h"
#include "util/dynamic.h"

#define LIBRARY "libfreetype.so.6"
#define MAX_GLYPH_SIZE (4 * FACE_LARGEST_SIZE)
#define MAX_TABLE_SIZE MIB
#define EMPTY_TABLE_SIZE 256 /* a list of scripts, with no rules */

/* FreeType keeps a font's indexes in memory, which are about a fifth of its file. */
#define MIN_WEIGHT (128 * KIB)
#define MAX_INDEX_WEIGHT (2 * MIB)

/* clang-format off */
#define FUNCTIONS(each) \
	each(FT_Done_Face) \
	each(FT_Get_Char_Index) \
	each(FT_Init_FreeType) \
	each(FT_Load_Glyph) \
	each(FT_Load_Sfnt_Table) \
	each(FT_Open_Face) \
	each(FT_Property_Set) \
	each(FT_Select_Size) \
	each(FT_Set_Pixel_Sizes)
/* clang-format on */
DYNAMIC_LIBRARY(ft, LIBRARY, FUNCTIONS)

struct loaded_font {
	int fd;
	FT_StreamRec stream;
	FT_Face face;
	int selected; /* the size that the face is set to */
};

/* FreeType would map the file, which counts as our memory and crashes if it is truncated. */
static unsigned long read_stream(FT_Stream stream, unsigned long offset, unsigned char *bytes,
				 unsigned long count)
{
	ssize_t got =
		count > 0 ? pread((int)stream->descriptor.value, bytes, count, (off_t)offset) : 0;

	return (unsigned long)MAX(got, 0);
}

static bool select_size(struct loaded_font *font, int size)
{
	FT_Error error = 0;

	if (font->selected != size && FT_IS_SCALABLE(font->face))
		error = ft.FT_Set_Pixel_Sizes(font->face, 0, (FT_UInt)size);
	else if (font->selected != size)
		error = ft.FT_Select_Size(font->face, size - 1);
	font->selected = error ? 0 : size;
	return !error;
}

/* Started at the first call, and NULL if that failed. */
static FT_Library shared_library(void)
{
	static FT_Library library;
	const FT_Bool yes = true;

	if (library || ft.FT_Init_FreeType(&library) != 0)
		return library;
	/*
	 * Some builds put the foundry before an X11 font's family, as in "Adobe Helvetica". A name
	 * must work on every system. The other builds have no such property, and refuse it.
	 */
	ft.FT_Property_Set(library, "pcf", "no-long-family-names", &yes);
	return library;
}

static bool open_face(struct loaded_font *font, int index, size_t size)
{
	FT_Library library = shared_library();
	FT_Open_Args arguments = { .flags = FT_OPEN_STREAM, .stream = &font->stream };

	font->stream =
		(FT_StreamRec){ .size = size, .descriptor.value = font->fd, .read = read_stream };
	if (!library || ft.FT_Open_Face(library, &arguments, index, &font->face) != 0)
		return false;
	if (FT_IS_SCALABLE(font->face))
		return font->face->units_per_EM > 0 && font->face->ascender > font->face->descender;
	return font->face->num_fixed_sizes > 0;
}

/* Some fonts, such as Terminus, set no flags and tell their style by its name alone. */
static bool is_plain(FT_Face face)
{
	static const char *const marks[] = { "Bold", "Italic", "Oblique" };

	for (size_t i = 0; face->style_name && i < ARRAY_SIZE(marks); i++) {
		if (strcasestr(face->style_name, marks[i]))
			return false;
	}
	return !(face->style_flags & (FT_STYLE_FLAG_BOLD | FT_STYLE_FLAG_ITALIC));
}

static void find_facts(struct loaded_font *font, struct font_facts *facts)
{
	FT_Face face = font->face;
	FT_ULong length = 0;

	*facts = (struct font_facts){
		.is_plain = is_plain(face),
		.has_tables = FT_IS_SFNT(face) && FT_IS_SCALABLE(face),
		.has_substitutions = ft.FT_Load_Sfnt_Table(face, FT_MAKE_TAG('G', 'S', 'U', 'B'), 0,
							   NULL, &length) == 0 &&
				     length > EMPTY_TABLE_SIZE,
		.faces = (int)face->num_faces,
		.glyphs = (int)face->num_glyphs,
		.weight = MIN_WEIGHT + MIN(font->stream.size / 5, MAX_INDEX_WEIGHT),
		.units_per_em = face->units_per_EM,
		.ascender = face->ascender,
		.descender = face->descender,
		.strike_count =
			FT_IS_SCALABLE(face) ? 0 : MIN(face->num_fixed_sizes, FONT_MAX_STRIKES),
	};
	snprintf(facts->family, sizeof(facts->family), "%s",
		 face->family_name ? face->family_name : "");
	snprintf(facts->style, sizeof(facts->style), "%s",
		 face->style_name ? face->style_name : "");
	for (int i = 0; i < facts->strike_count; i++) {
		select_size(font, i + 1);
		facts->strikes[i] = (struct strike){
			face->available_sizes[i].height,
			(int)CLAMP(face->size->metrics.ascender / 64, 1, FACE_LARGEST_SIZE),
			(int)CLAMP(-face->size->metrics.descender / 64, 0, FACE_LARGEST_SIZE),
		};
	}
}

int loaded_font_open(struct loaded_font **ret, const char *path, int index,
		     struct font_facts *facts, struct problem *problem)
{
	CLEANUP(loaded_font_closep) struct loaded_font *font = NULL;
	bool is_packed = path_is_packed(path);
	struct stat file;

	if (!ft_load())
		return problem_set(problem, -EOPNOTSUPP,
				   "font files need " LIBRARY
				   "; install libfreetype6, or use a built-in font");
	font = calloc(1, sizeof(*font));
	if (!font)
		return problem_no_memory(problem);
	font->fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	if (font->fd < 0)
		return problem_set(problem, -ENOENT,
				   "%s: %s; make it readable for the daemon, or use another font",
				   path, strerror(errno));
	if (is_packed && unpack_in_place(&font->fd, path, problem) < 0)
		return problem->code;
	if (fstat(font->fd, &file) < 0 || !open_face(font, index, (size_t)file.st_size))
		return problem_set(problem, -EINVAL,
				   "%s is no font that FreeType can read; use another", path);
	if (FT_HAS_COLOR(font->face) && !FT_IS_SCALABLE(font->face))
		return problem_set(problem, -EINVAL,
				   "%s holds colour pictures, which a panel cannot show; use an "
				   "outline font, such as unifont_upper for emoji",
				   path);
	find_facts(font, facts);
	if (is_packed)
		facts->weight += (size_t)file.st_size;
	*ret = TAKE(font);
	return 0;
}

void loaded_font_close(struct loaded_font *font)
{
	if (font->face)
		ft.FT_Done_Face(font->face);
	closep(&font->fd);
	free(font);
}

uint32_t loaded_font_index_of(const struct loaded_font *font, uint32_t codepoint)
{
	return ft.FT_Get_Char_Index(font->face, codepoint);
}

struct bitmap *loaded_font_render(struct loaded_font *font, int size, uint32_t index,
				  struct glyph *glyph)
{
	const FT_GlyphSlotRec *slot = font->face->glyph;
	const FT_Bitmap *drawn = &slot->bitmap;

	if (!select_size(font, size) ||
	    ft.FT_Load_Glyph(font->face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0)
		return NULL;
	if ((drawn->rows > 0 && drawn->pixel_mode != FT_PIXEL_MODE_MONO) || drawn->pitch < 0 ||
	    MAX(drawn->width, drawn->rows) > MAX_GLYPH_SIZE)
		return NULL;
	*glyph = (struct glyph){
		.advance = (int)CLAMP((slot->advance.x + 32) / 64, 0, (FT_Pos)MAX_GLYPH_SIZE),
		.left = slot->bitmap_left,
		.top = slot->bitmap_top,
		.w = (int)drawn->width,
		.h = (int)drawn->rows,
	};
	return bitmap_from_rows(glyph->w, glyph->h, drawn->buffer, (size_t)drawn->pitch);
}

void *loaded_font_read_table(const struct loaded_font *font, uint32_t tag, size_t *size)
{
	CLEANUP(freep) FT_Byte *table = NULL;
	FT_ULong length = 0;

	if (ft.FT_Load_Sfnt_Table(font->face, tag, 0, NULL, &length) != 0 || length == 0 ||
	    length > MAX_TABLE_SIZE)
		return NULL;
	table = malloc(length);
	if (!table || ft.FT_Load_Sfnt_Table(font->face, tag, 0, table, &length) != 0)
		return NULL;
	*size = length;
	return TAKE(table);
}
