#include "monitor/sheet.h"

#include <string.h>

#include "values.h"

/* The burn-in shift moves the picture this far to the right. */
#define RIGHT_MARGIN 2

struct font {
	const char *name;
	int w, h;
};

static const struct font fonts[] = {
	{ "10x20", 10, 20 }, { "6x13", 6, 13 }, { "6x10", 6, 10 }, { "5x8", 5, 8 }, { "4x6", 4, 6 }
};
static const struct font *const smallest = &fonts[ARRAY_SIZE(fonts) - 1];

static int length_of(const char *text)
{
	int length = 0;

	for (; *text; text++)
		length += ((unsigned char)*text & 0xc0) != 0x80;
	return length;
}

/* NULL if not even the smallest fits. */
static const struct font *largest_font(int length, int w, int h)
{
	for (const struct font *font = fonts; font <= smallest; font++) {
		if (length * font->w <= w && font->h <= h)
			return font;
	}
	return NULL;
}

struct sheet sheet_new(json_t *batch, const char *layer, struct box screen)
{
	struct sheet sheet = { batch, layer, screen, screen.w >= 96 && screen.h >= 48, "left" };

	if (screen.w >= 64)
		sheet.room.w -= RIGHT_MARGIN;
	return sheet;
}

int sheet_row_height(const struct sheet *sheet)
{
	return sheet->is_roomy ? 12 : 8;
}

static struct box take_rows(struct sheet *sheet, int height)
{
	struct box box = sheet->room;

	box.h = CLAMP(height, 0, box.h);
	sheet->room.y += box.h;
	sheet->room.h -= box.h;
	return box;
}

static json_t *add_in_box(struct sheet *sheet, const char *name, struct box box)
{
	return command_set_box(batch_add(sheet->batch, sheet->layer, "{s:s}", "cmd", name), box);
}

static json_t *add_text(struct sheet *sheet, const char *text, struct box box, const char *align)
{
	json_t *command = add_in_box(sheet, "text", box);

	json_object_update_new(command, json_pack("{s:o, s:s, s:s}", "text",
						  value_from_bytes(text, strlen(text)), "align",
						  align, "valign", "middle"));
	return command;
}

static void set_font(json_t *command, const struct font *font, const char *overflow)
{
	json_object_update_new(command,
			       json_pack("{s:s, s:s}", "font", font->name, "overflow", overflow));
}

static void add_pair(struct sheet *sheet, const char *left, const char *right, struct box box,
		     const struct font *font)
{
	set_font(add_text(sheet, right, box, "right"), font, "clip");
	box.w -= right[0] ? (length_of(right) + 1) * font->w : 0;
	if (box.w >= MIN(length_of(left), 3) * font->w)
		set_font(add_text(sheet, left, box, "left"), font,
			 right[0] ? "ellipsis" : "marquee");
}

void sheet_heading(struct sheet *sheet, const char *icon, const char *title, const char *figure)
{
	int size = sheet->is_roomy ? 16 : 8, indent = size + size / 4;
	struct box box = take_rows(sheet, size);
	int length = length_of(title) + (figure[0] ? length_of(figure) + 1 : 0);
	const struct font *font = largest_font(length, box.w - indent, size);

	batch_add(sheet->batch, sheet->layer, "{s:s, s:s, s:i, s:i}", "cmd", "icon", "name", icon,
		  "y", box.y, "size", size);
	box.x += indent;
	box.w -= indent;
	if (!font && figure[0]) {
		title = "";
		font = largest_font(length_of(figure), box.w, size);
	}
	if (font || box.w >= 32)
		add_pair(sheet, title, figure, box, font ? font : largest_font(1, box.w, size));
	else
		sheet_line(sheet, figure[0] ? figure : title, size);
	/* Tall and narrow screens have rows to spare. */
	take_rows(sheet, sheet->room.h > 48 ? 4 : sheet->room.h >= 32 && !sheet->is_roomy);
}

bool sheet_pair(struct sheet *sheet, const char *left, const char *right)
{
	int height = MIN(sheet_row_height(sheet), sheet->room.h);
	int length = length_of(left) + length_of(right) + (left[0] && right[0]);
	const struct font *font = largest_font(length, sheet->room.w, height);

	if (height < smallest->h)
		return false;
	if (!font && sheet->room.h > sheet->room.w) {
		sheet_line(sheet, left, height);
		sheet_line(sheet, right, height);
	} else {
		add_pair(sheet, left, right, take_rows(sheet, height), font ? font : smallest);
	}
	return true;
}

void sheet_line(struct sheet *sheet, const char *text, int height)
{
	const struct font *font =
		largest_font(length_of(text), sheet->room.w, MIN(height, sheet->room.h));

	if (sheet->room.h < smallest->h || !text[0])
		return;
	if (font) {
		set_font(add_text(sheet, text, take_rows(sheet, font->h + 2), sheet->align), font,
			 "clip");
		return;
	}
	for (font = smallest - 1; font <= smallest; font++) {
		int needed =
			DIV_ROUND_UP(length_of(text), MAX(sheet->room.w / font->w, 1)) * font->h;

		if (needed <= sheet->room.h && !strchr(text, ' ')) {
			set_font(add_text(sheet, text, take_rows(sheet, needed + 2), sheet->align),
				 font, "wrap");
			return;
		}
	}
	font = largest_font(1, sheet->room.w, MIN(sheet->room.h, 8));
	set_font(add_text(sheet, text, take_rows(sheet, 8), "left"), font ? font : smallest,
		 "marquee");
}

void sheet_banner(struct sheet *sheet, const char *text, int height)
{
	struct box box = take_rows(sheet, height);

	if (box.h >= smallest->h)
		json_object_update_new(add_text(sheet, text, box, "center"),
				       json_pack("{s:s, s:s}", "size", "fit", "overflow", "wrap"));
}

void sheet_bar(struct sheet *sheet, struct usage usage, int height)
{
	struct box box = take_rows(sheet, height);

	/* A row of air above it and, where there is room, one below. */
	box.y++;
	box.h -= box.h >= 6 ? 2 : 1;
	if (box.h >= 3 && usage.total > 0)
		json_object_set_new(add_in_box(sheet, "bar", box), "value",
				    json_real(100 * usage.used / usage.total));
}

void sheet_graph(struct sheet *sheet, const struct trend *trend, double min, double max)
{
	struct box box = take_rows(sheet, sheet->room.h);
	size_t count = MIN(trend->count, (size_t)box.w);
	json_t *values;

	if (box.h > 48) {
		box.y += 2;
		box.h = 46;
	}
	if (box.h < 4)
		return;
	values = json_array();
	for (size_t i = count; i < (size_t)box.w; i++)
		json_array_append_new(values, json_real(min));
	for (size_t i = trend->count - count; i < trend->count; i++)
		json_array_append_new(values, json_real(trend->values[i]));
	json_object_update_new(add_in_box(sheet, "graph", box),
			       json_pack("{s:o, s:f, s:f, s:s}", "values", values, "min", min,
					 "max", max, "style", "bars"));
}
