#include <math.h>
#include <string.h>

#include "screen/codec.h"
#include "util/utf8.h"
#include "view/words.h"

#define FIRST_WITH_TILES 3 /* of the formats */

static void write_string(struct codec *codec, const char *text)
{
	size_t size = text ? strlen(text) : 0;

	codec_int64(codec, (int64_t)size, 0, VIEW_MAX_SIZE);
	codec_fail(codec, buffer_append(codec->out, text ? text : "", size));
}

/* NULL for an empty one, and after a failure. */
static char *read_string(struct codec *codec)
{
	size_t size = (size_t)codec_int64(codec, 0, 0, VIEW_MAX_SIZE);
	const char *bytes = codec_take(codec, size);
	char *text = bytes && size > 0 ? malloc(size + 1) : NULL;

	if (text)
		snprintf(text, size + 1, "%.*s", (int)size, bytes);
	else if (size > 0)
		codec_fail(codec, -ENOMEM);
	return text;
}

static void write_characters(struct codec *codec, const struct characters *characters)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };

	for (size_t i = 0; i < characters->count; i++)
		codec_fail(codec,
			   buffer_append_codepoint(&text, (uint32_t)characters->codepoints[i]));
	write_string(codec, buffer_text(&text));
}

static void code_characters(struct codec *codec, struct characters *characters, bool is_one_line)
{
	struct budget budget = { .left = INT64_MAX };
	CLEANUP(freep) char *text = NULL;

	if (codec->out) {
		write_characters(codec, characters);
		return;
	}
	text = read_string(codec);
	if (text && is_one_line)
		codec_fail(codec, words_as_line(characters, text, strlen(text), &budget));
	else if (text)
		codec_fail(codec, characters_from_utf8(characters, text, strlen(text), &budget));
}

static void code_icon(struct codec *codec, const struct icon **icon)
{
	CLEANUP(freep) char *name = NULL;

	if (codec->out) {
		write_string(codec, *icon ? (*icon)->name : NULL);
		return;
	}
	name = read_string(codec);
	if (name)
		*icon = icon_find(name);
	else
		*icon = NULL;
}

static void code_number(struct codec *codec, double *number)
{
	int64_t bits;

	memcpy(&bits, number, sizeof(bits));
	bits = codec_int64(codec, bits, INT64_MIN, INT64_MAX);
	memcpy(number, &bits, sizeof(bits));
	if (!isfinite(*number))
		codec_fail(codec, -EBADMSG);
}

static void code_graph(struct codec *codec, struct row *row)
{
	row->graph_count =
		(size_t)codec_int64(codec, (int64_t)row->graph_count, 0, VIEW_MAX_GRAPH_VALUES);
	if (!codec->out)
		row->graph = calloc(row->graph_count + 1, sizeof(*row->graph));
	if (!row->graph) {
		codec_fail(codec, -ENOMEM);
		return;
	}
	for (size_t i = 0; i < row->graph_count; i++)
		code_number(codec, &row->graph[i]);
	code_number(codec, &row->range.min);
	code_number(codec, &row->range.max);
	row->style = (enum graph_style)codec_int64(codec, row->style, GRAPH_LINE, GRAPH_BARS);
}

static void code_row(struct codec *codec, struct row *row)
{
	code_characters(codec, &row->label, true);
	code_characters(codec, &row->value, true);
	code_icon(codec, &row->icon);
	row->has_icon = (enum presence)codec_int64(codec, row->has_icon, ABSENT, GIVEN);
	if (!row->icon)
		row->has_icon = ABSENT;
	row->has_bar = (enum presence)codec_int64(codec, row->has_bar, ABSENT, GIVEN);
	code_number(codec, &row->bar);
	if (row->bar < 0 || row->bar > 100)
		codec_fail(codec, -EBADMSG);
	codec_flag(codec, &row->is_large);
	if (codec_int64(codec, row->graph != NULL, 0, 1))
		code_graph(codec, row);
	if (codec->version < FIRST_WITH_TILES)
		return;
	code_icon(codec, &row->value_icon);
	codec_flag(codec, &row->declines_bar);
	codec_flag(codec, &row->is_tile);
	codec_flag(codec, &row->has_align);
	row->align = (enum alignment)codec_int64(codec, row->align, ALIGN_START, ALIGN_END);
	row->weight = (enum weight)codec_int64(codec, row->weight, WEIGHT_USUAL, WEIGHT_BOLD);
	codec_int(codec, &row->size, 0, FACE_LARGEST_SIZE);
	if (row->is_tile && row->graph)
		codec_fail(codec, -EBADMSG);
}

static void code_picture(struct codec *codec, struct view *view)
{
	int w = (int)codec_int64(codec, view->picture ? view->picture->w : 0, 0,
				 VIEW_MAX_PICTURE_SIDE);
	int h = (int)codec_int64(codec, view->picture ? view->picture->h : 0, 0,
				 VIEW_MAX_PICTURE_SIDE);

	if (w == 0 || h == 0)
		return;
	if (!codec->out)
		view->picture = view_picture_new(w, h);
	if (view->picture)
		codec_bytes(codec, view->picture->greys, (size_t)w * (size_t)h);
	else
		codec_fail(codec, -ENOMEM);
}

static void code_style(struct codec *codec, struct view *view)
{
	code_characters(codec, &view->text, view->kind == VIEW_ROWS);
	code_icon(codec, &view->icon);
	codec_int(codec, &view->size, 0, FACE_LARGEST_SIZE);
	view->align = (enum alignment)codec_int64(codec, view->align, ALIGN_START, ALIGN_NATURAL);
	view->overflow =
		(enum overflow)codec_int64(codec, view->overflow, OVERFLOW_CLIP, OVERFLOW_ELLIPSIS);
	codec_flag(codec, &view->has_columns);
	codec_flag(codec, &view->is_urgent);
	if (codec->version < FIRST_WITH_TILES)
		return;
	code_characters(codec, &view->aside.value, true);
	code_icon(codec, &view->aside.icon);
	code_picture(codec, view);
}

void codec_write_view(struct codec *codec, const struct view *view)
{
	struct view copy = *view;

	codec_int64(codec, view->kind, VIEW_SHOW, VIEW_NOTICE);
	codec_int64(codec, (int64_t)view->row_count, 0, VIEW_MAX_ROWS);
	code_style(codec, &copy);
	write_string(codec, view->font);
	write_string(codec, view->qr);
	for (size_t i = 0; i < view->row_count; i++) {
		struct row row = view->rows[i];

		code_row(codec, &row);
	}
}

struct view *codec_read_view(struct codec *codec)
{
	enum view_kind kind = (enum view_kind)codec_int64(codec, 0, VIEW_SHOW, VIEW_NOTICE);
	size_t row_count = (size_t)codec_int64(codec, 0, 0, VIEW_MAX_ROWS);
	CLEANUP(view_unrefp) struct view *view = view_new(kind, row_count);
	CLEANUP(freep) char *font = NULL;

	if (!view) {
		codec_fail(codec, -ENOMEM);
		return NULL;
	}
	code_style(codec, view);
	font = read_string(codec);
	utf8_copy_printable(view->font, sizeof(view->font), font ? font : "");
	view->qr = read_string(codec);
	while (view->row_count < row_count && codec->error == 0)
		code_row(codec, &view->rows[view->row_count++]);
	if (codec->error < 0)
		return NULL;
	view_seal(view);
	return TAKE(view);
}
