#include <string.h>
#include <utf8proc.h>

#include "util/escape.h"
#include "util/utf8.h"
#include "view/words.h"

#define MAX_COLUMNS 16
#define COLUMN_GAP 1
#define MAX_TABLE_LINE 256 /* further right, gaps stay as they are */
#define WIDEST_COLUMN 40   /* one long cell should not pad every other line to its length */

/* Walks through a text, knowing which cell between tabs it is in. */
struct cell {
	size_t column;
	int width; /* so far, in characters */
};

static void follow(struct cell *cell, uint32_t codepoint)
{
	if (codepoint == '\n' || codepoint == '\r')
		*cell = (struct cell){ 0 };
	else if (codepoint == '\t')
		*cell = (struct cell){ .column = MIN(cell->column + 1, MAX_COLUMNS - 1) };
	else
		cell->width += utf8proc_charwidth((int32_t)codepoint);
}

/* Fixed tab stops waste a narrow panel, so each column is as wide as its widest cell. */
static void expand_tabs(struct buffer *out, const char *text, const char *end)
{
	int widths[MAX_COLUMNS] = { 0 };
	struct cell cell = { 0 };

	for (const char *at = text; at < end;) {
		uint32_t codepoint = utf8_next(&at, end);

		if (codepoint == '\t' && cell.column < MAX_COLUMNS - 1)
			widths[cell.column] = CLAMP(cell.width, widths[cell.column], WIDEST_COLUMN);
		follow(&cell, codepoint);
	}
	cell = (struct cell){ 0 };
	for (const char *at = text; at < end && out->size <= VIEW_MAX_SIZE;) {
		uint32_t codepoint = utf8_next(&at, end);

		if (codepoint == '\t') {
			for (int n = MAX(widths[cell.column] - cell.width, 0) + COLUMN_GAP; n > 0;
			     n--)
				buffer_append_text(out, " ");
		} else {
			buffer_append_codepoint(out, codepoint);
		}
		follow(&cell, codepoint);
	}
}

/* Drops the blanks at the end of each line, and empty lines at both ends. */
static void trim_lines(struct characters *text)
{
	size_t kept = 0;

	for (size_t i = 0; i < text->count; i++) {
		int32_t codepoint = text->codepoints[i];

		while (codepoint == '\n' && kept > 0 && text->codepoints[kept - 1] == ' ')
			kept--;
		if (codepoint != '\n' || kept > 0)
			text->codepoints[kept++] = codepoint;
	}
	while (kept > 0 &&
	       (text->codepoints[kept - 1] == ' ' || text->codepoints[kept - 1] == '\n'))
		kept--;
	text->count = kept;
}

static bool has_pair(const struct characters *text, int32_t first, int32_t second)
{
	for (size_t i = 1; i < text->count; i++) {
		if (text->codepoints[i - 1] == first && text->codepoints[i] == second)
			return true;
	}
	return false;
}

static void trim_start(struct characters *text)
{
	size_t blanks = 0;

	while (blanks < text->count && text->codepoints[blanks] == ' ')
		blanks++;
	text->count -= blanks;
	memmove(text->codepoints, text->codepoints + blanks, text->count * sizeof(int32_t));
}

int view_set_lines(struct view *view, const char *text, size_t size, struct budget *budget)
{
	CLEANUP(buffer_release) struct buffer stripped = { 0 }, expanded = { 0 };
	int r = escapes_strip(&stripped, &text, &size);
	bool has_tabs = memchr(text, '\t', size);

	if (r < 0)
		return r;
	if (has_tabs) {
		expand_tabs(&expanded, text, text + size);
		if (expanded.failed)
			return -ENOMEM;
		text = expanded.data;
		size = expanded.size;
	}
	r = characters_from_utf8(&view->text, text, size, budget);
	if (r < 0)
		return r;
	trim_lines(&view->text);
	if (characters_contain(&view->text, '\n'))
		view->has_columns = has_tabs || has_pair(&view->text, ' ', ' ');
	else
		trim_start(&view->text);
	return 0;
}

static size_t next_column(size_t column, int32_t codepoint)
{
	if (codepoint == '\n')
		return 0;
	return MIN(column + (size_t)utf8proc_charwidth(codepoint), MAX_TABLE_LINE);
}

int columns_squeeze(struct characters *out, const struct characters *text)
{
	bool is_used[MAX_TABLE_LINE + 1] = { [MAX_TABLE_LINE] = true };
	size_t column = 0;

	*out = (struct characters){ calloc(text->count + 1, sizeof(int32_t)), 0 };
	if (!out->codepoints)
		return -ENOMEM;
	for (size_t i = 0; i < text->count; i++) {
		size_t next = next_column(column, text->codepoints[i]);

		for (; column < next && text->codepoints[i] != ' '; column++)
			is_used[column] = true;
		column = next;
	}
	column = 0;
	for (size_t i = 0; i < text->count; i++) {
		bool is_needed = is_used[column] || (column > 0 && is_used[column - 1]);

		if (text->codepoints[i] != ' ' || is_needed)
			out->codepoints[out->count++] = text->codepoints[i];
		column = next_column(column, text->codepoints[i]);
	}
	return 0;
}
