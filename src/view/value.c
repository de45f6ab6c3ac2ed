/* Values and labels. */
#include "view/parts.h"
#include "view/words.h"

#define MAX_PARTS 4
#define MAX_UNIT 8 /* characters */
#define DEGREE_SIGN 0xb0
#define FARTHEST 1024 /* wider than any screen, so nothing needs measuring past it */

/* A number, a unit, or the whole of a value that is no figure. */
struct part {
	struct characters text;
	bool is_unit, follows_space;
	struct type type;
	int x, w, rise;
};

struct parts {
	size_t count;
	struct part each[MAX_PARTS];
	int w;
};

struct value value_of_row(const struct row *row, int size)
{
	bool stands_out = row->label.count > 0 || row->is_large || row->is_tile;

	return (struct value){
		.role = row->label.count > 0 || row->is_tile ? ROLE_VALUE : ROLE_TEXT,
		.text = row->value,
		.size = size,
		.is_bold = row->weight == WEIGHT_USUAL ? stands_out : row->weight == WEIGHT_BOLD,
		.icon = row->value_icon,
		.percent = row_percentage(row),
	};
}

/* Other scripts join their letters or run the other way, so their text stays in one piece. */
static bool may_be_in_unit(int32_t codepoint)
{
	if (codepoint >= '0' && codepoint <= '9')
		return false;
	return codepoint < 0x530 || (codepoint >= 0x2010 && codepoint < 0x2200);
}

static void add_part(struct parts *parts, const struct characters *text, size_t start, size_t end,
		     bool is_unit)
{
	bool follows_space = start < end && text->codepoints[start] == ' ';

	start += follows_space ? 1 : 0;
	while (end > start && text->codepoints[end - 1] == ' ')
		end--;
	if (start < end)
		parts->each[parts->count++] =
			(struct part){ .text = { text->codepoints + start, end - start },
				       .is_unit = is_unit,
				       .follows_space = follows_space };
}

static bool split_figure(struct parts *parts, const struct characters *text)
{
	for (size_t at = 0; at < text->count;) {
		size_t unit = number_end(text, at), end = unit;

		while (end < text->count && may_be_in_unit(text->codepoints[end]))
			end++;
		if (unit == at || end - unit > MAX_UNIT || parts->count == MAX_PARTS)
			return false;
		/* The second of two has a unit, and a space before it; 2001:db8 is no figure. */
		if (at > 0 && (end == unit || text->codepoints[at - 1] != ' ' || parts->count == 1))
			return false;
		add_part(parts, text, at, unit, false);
		add_part(parts, text, unit, end, true);
		at = end;
	}
	return true;
}

/* Letters reach below the line, which digits do not. */
static int size_of_words(const struct value *value)
{
	int size = value->size;

	while (value->is_big && size > MIN_CAPITAL &&
	       size + 2 * capital_descent(size) > value->size + 2)
		size = capital_at_most(size - 1);
	return size;
}

static struct parts set_parts(struct layout_context *context, const struct value *value,
			      bool has_even_digits)
{
	int size = value->size, unit_size = value->is_big ? capital_at_most(size * 4 / 9) : size;
	struct parts parts = { .w = icon_room(value->icon, size) };

	if (!split_figure(&parts, &value->text)) {
		parts.count = 1;
		parts.each[0] = (struct part){ .text = value->text };
		has_even_digits = false;
		if (number_end(&value->text, 0) == 0)
			size = size_of_words(value);
	}
	for (struct part *part = parts.each; part < parts.each + parts.count; part++) {
		part->type = part->is_unit ? type_of_capital(unit_size, false)
					   : type_of_capital(size, value->is_bold);
		part->type.has_natural_digits = !has_even_digits;
		if (part->is_unit)
			parts.w += 1 + size / 11 + (part->follows_space ? 2 : 0);
		else if (part > parts.each)
			parts.w += size / 3 + 2;
		if (part->is_unit && part->text.codepoints[0] == DEGREE_SIGN)
			part->rise = size - unit_size;
		else if (!part->is_unit)
			part->rise = (value->size - size) / 2;
		part->x = parts.w;
		part->w = context_measure_start(context, &part->text, part->type, FARTHEST).w;
		parts.w += part->w;
	}
	return parts;
}

/* With digits of one width, so that a number that changes keeps its size. */
int value_width(struct layout_context *context, const struct value *value)
{
	return set_parts(context, value, true).w;
}

bool value_shrink(struct layout_context *context, struct value *value, int w)
{
	for (; value_width(context, value) > w; value->size = capital_at_most(value->size - 1)) {
		if (value->size == MIN_CAPITAL)
			return false;
	}
	return true;
}

void value_write(struct layout_context *context, const struct value *value, enum alignment align,
		 struct line line)
{
	struct parts parts = set_parts(context, value, !value->is_big);
	struct phrase whole = { .role = value->role,
				.text = value->text,
				.type = type_of_capital(value->size, value->is_bold),
				.align = align,
				.overflow = OVERFLOW_MARQUEE };
	bool fits = parts.w <= line.box.w;
	int x = fits && align != ALIGN_NATURAL ? aligned_x(align, line.box, parts.w) : line.box.x;

	icon_write(context, value->icon, value->percent, value->size,
		   line_between(line, x, line_end(line)));
	if (!fits || (align == ALIGN_NATURAL && parts.count == 1)) {
		line = line_between(line, x + icon_room(value->icon, value->size), line_end(line));
		context_write(context, &whole, line.box, line.baseline);
		return;
	}
	context_open_group(context);
	for (const struct part *part = parts.each; part < parts.each + parts.count; part++)
		context_write(context, &(struct phrase){ .text = part->text, .type = part->type },
			      line_between(line, x + part->x, x + part->x + part->w).box,
			      line.baseline - part->rise);
	context_close_group(context, value->role, &value->text);
}

/* A label such as 1:17 changes every second, and must not move the bar beside it. */
static struct type label_type(const struct characters *label, int size)
{
	struct type type = type_of_capital(size, false);

	type.has_natural_digits = number_end(label, 0) < label->count;
	return type;
}

struct extent label_measure(struct layout_context *context, const struct characters *label,
			    int size)
{
	return context_measure_start(context, label, label_type(label, size),
				     context->layout->area.body.w);
}

void label_write(struct layout_context *context, const struct characters *label, int size,
		 enum alignment align, struct line line)
{
	struct phrase phrase = { .role = ROLE_LABEL,
				 .text = *label,
				 .type = label_type(label, size),
				 .align = align,
				 .overflow = OVERFLOW_ELLIPSIS };

	context_write(context, &phrase, line.box, line.baseline);
}
