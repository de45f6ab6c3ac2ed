#include "font/freetype.h"

#include <fcntl.h>
#include <ft2build.h>
#include <string.h>
#include <sys/stat.h>
#include FT_FREETYPE_H

#include "font/glyph_cache.h"
#include "util/dynamic.h"

#define LIBRARY "libfreetype.so.6"
#define NATURAL_SIZE 16
#define LARGEST_GLYPH (4 * FACE_LARGEST_SIZE)

/* Unifont's outlines trace a grid of 16 pixels, and blur at any other size. */
#define GRID_FAMILY "Unifont"
#define GRID_SIZE 16

#define COST_OF_OPENING 1500000
#define READINGS_TO_OPEN 8
#define COST_OF_SIZING 150000
#define COST_OF_RENDERING 30000
#define COST_OF_CACHE_HIT 20

/* clang-format off */
#define FUNCTIONS(each) \
	each(FT_Done_Face) \
	each(FT_Done_FreeType) \
	each(FT_Get_Char_Index) \
	each(FT_Init_FreeType) \
	each(FT_Load_Glyph) \
	each(FT_Open_Face) \
	each(FT_Select_Size) \
	each(FT_Set_Pixel_Sizes)
/* clang-format on */
DYNAMIC_LIBRARY(ft, LIBRARY, FUNCTIONS)

struct loaded_font {
	char *path;
	int fd;
	FT_Library library;
	FT_StreamRec stream;
	FT_Face face;
	int selected; /* the size that the face is set to; for a bitmap font, its strike plus one */
	int64_t cost_of_reading; /* a gzipped file is unpacked from its start for each glyph */
};

/* FreeType would map the file, which counts as our memory and crashes if it is truncated. */
static unsigned long read_stream(FT_Stream stream, unsigned long offset, unsigned char *bytes,
				 unsigned long count)
{
	ssize_t got =
		count > 0 ? pread((int)stream->descriptor.value, bytes, count, (off_t)offset) : 0;

	return (unsigned long)MAX(got, 0);
}

static bool open_face(struct loaded_font *font, const struct stat *file)
{
	FT_Open_Args arguments = { .flags = FT_OPEN_STREAM, .stream = &font->stream };

	font->stream = (FT_StreamRec){ .size = (unsigned long)file->st_size,
				       .descriptor.value = font->fd,
				       .read = read_stream };
	if (ft.FT_Init_FreeType(&font->library) != 0 ||
	    ft.FT_Open_Face(font->library, &arguments, 0, &font->face) != 0)
		return false;
	if (FT_IS_SCALABLE(font->face))
		return font->face->units_per_EM > 0 && font->face->ascender > font->face->descender;
	return font->face->num_fixed_sizes > 0;
}

int loaded_font_open(struct loaded_font **ret, const char *path, struct budget *budget,
		     struct problem *problem)
{
	CLEANUP(loaded_font_closep) struct loaded_font *font = NULL;
	const char *ending = strrchr(path, '.');
	struct stat file;

	if (!ft_load())
		return problem_set(problem, -EOPNOTSUPP,
				   "font files need " LIBRARY
				   "; install libfreetype6, or use a built-in font");
	font = calloc(1, sizeof(*font));
	if (!font)
		return problem_no_memory(problem);
	font->fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	if (font->fd < 0 || fstat(font->fd, &file) < 0)
		return problem_set(problem, -ENOENT,
				   "%s: %s; make it readable for the daemon, or use another font",
				   path, strerror(errno));
	font->path = strdup(path);
	if (!font->path)
		return problem_no_memory(problem);
	if (ending && strcasecmp(ending, ".gz") == 0)
		font->cost_of_reading = 2 * (int64_t)file.st_size;
	budget_spend(budget, COST_OF_OPENING + READINGS_TO_OPEN * font->cost_of_reading);
	if (!open_face(font, &file))
		return problem_set(problem, -EINVAL,
				   "%s is no font that FreeType can read; use another", path);
	*ret = TAKE(font);
	return 0;
}

void loaded_font_close(struct loaded_font *font)
{
	glyph_cache_clear();
	if (font->face)
		ft.FT_Done_Face(font->face);
	if (font->library)
		ft.FT_Done_FreeType(font->library);
	closep(&font->fd);
	free(font->path);
	free(font);
}

const char *loaded_font_path(const struct loaded_font *font)
{
	return font->path;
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

static const struct glyph *render(struct loaded_font *font, struct glyph_key key,
				  struct budget *budget)
{
	FT_UInt index = ft.FT_Get_Char_Index(font->face, key.codepoint);
	const FT_GlyphSlotRec *slot = font->face->glyph;
	const FT_Bitmap *drawn = &slot->bitmap;
	struct glyph glyph = { 0 };
	struct bitmap *bitmap;

	if (index == 0)
		return NULL;
	if (!budget_spend(budget, COST_OF_RENDERING + (int64_t)key.size * key.size +
					  font->cost_of_reading +
					  (font->selected != key.size ? COST_OF_SIZING : 0)))
		return NULL;
	if (!select_size(font, key.size) ||
	    ft.FT_Load_Glyph(font->face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0)
		return glyph_cache_add(key, glyph, NULL);
	if ((drawn->rows > 0 && drawn->pixel_mode != FT_PIXEL_MODE_MONO) || drawn->pitch < 0 ||
	    MAX(drawn->width, drawn->rows) > LARGEST_GLYPH)
		return glyph_cache_add(key, glyph, NULL);

	glyph.advance = (int)CLAMP((slot->advance.x + 32) / 64, 0, (FT_Pos)LARGEST_GLYPH);
	glyph.left = slot->bitmap_left;
	glyph.top = slot->bitmap_top;
	glyph.w = (int)drawn->width;
	glyph.h = (int)drawn->rows;
	bitmap = bitmap_from_rows((int)drawn->width, (int)drawn->rows, drawn->buffer,
				  (size_t)drawn->pitch);
	return bitmap ? glyph_cache_add(key, glyph, bitmap) : NULL;
}

static bool find_glyph(const struct face *face, uint32_t codepoint, bool with_bitmap,
		       struct glyph *glyph, struct budget *budget)
{
	struct glyph_key key = { face->font, face->size, codepoint };
	const struct glyph *found = glyph_cache_find(key);

	(void)with_bitmap;

	budget_spend(budget, COST_OF_CACHE_HIT);
	if (!found)
		found = render((struct loaded_font *)face->font, key, budget);
	if (found)
		*glyph = *found;
	return found && found->bitmap;
}

static void size_outlines(struct face *face, FT_Face outlines, int size)
{
	int line = outlines->ascender - outlines->descender;

	if (outlines->family_name &&
	    strncmp(outlines->family_name, GRID_FAMILY, strlen(GRID_FAMILY)) == 0) {
		face->scale = MAX(size / GRID_SIZE, 1);
		size = GRID_SIZE;
	}
	face->size = CLAMP(size * outlines->units_per_EM / line, 1, 2 * FACE_LARGEST_SIZE);
	face->ascent = (size * outlines->ascender + line / 2) / line;
	face->descent = size - face->ascent;
}

/* The tallest strike that fits, or else the smallest. */
static void size_strikes(struct face *face, struct loaded_font *font, int size)
{
	const FT_Bitmap_Size *strikes = font->face->available_sizes;
	int best = 0;

	for (int i = 1; i < font->face->num_fixed_sizes; i++) {
		bool taller = strikes[i].height > strikes[best].height;

		if (strikes[best].height > size ? !taller : taller && strikes[i].height <= size)
			best = i;
	}
	face->size = best + 1;
	select_size(font, face->size);
	face->ascent = (int)CLAMP(font->face->size->metrics.ascender / 64, 1, FACE_LARGEST_SIZE);
	face->descent = (int)CLAMP(-font->face->size->metrics.descender / 64, 0, FACE_LARGEST_SIZE);
}

struct face loaded_font_face(struct loaded_font *font, int size)
{
	struct face face = { .find = find_glyph, .font = font, .scale = 1 };

	if (FT_IS_SCALABLE(font->face)) {
		size_outlines(&face, font->face, size > 0 ? size : NATURAL_SIZE);
	} else {
		size_strikes(&face, font, size > 0 ? size : NATURAL_SIZE);
		face.scale = MAX(size / face_height(&face), 1);
	}
	return face;
}
