/* Draws a row as it was shaped. */
#include "view/rows.h"

struct drawing {
	struct rows_plan *plan;
	struct layout_context *context;
	size_t index;
	const struct row *row;
	const struct row_form *form;
	struct phrase label, value;
	struct extent label_extent;
	int gap;
};

static struct box cut_top(struct box *box, int h)
{
	struct box top = { box->x, box->y, box->w, MIN(h, box->h) };

	box->y += top.h;
	box->h -= top.h;
	return top;
}

static struct box cut_bottom(struct box *box, int h)
{
	h = MIN(h, box->h);
	box->h -= h;
	return (struct box){ box->x, box->y + box->h, box->w, h };
}

static struct box between(struct box line, int left, int right)
{
	return box_intersect(line, (struct box){ line.x + left, line.y, right - left, line.h });
}

/* A box of that height whose middle is level with that of the capitals. */
static struct box level_with_text(struct box line, int baseline, int size, int h)
{
	int capital = size <= 10 ? size - 2 : size - 4;
	int y = baseline - (capital + h + 1) / 2;

	return (struct box){ line.x, CLAMP(y, line.y, MAX(line.y + line.h - h, line.y)), line.w,
			     MIN(h, line.h) };
}

/* A row with no icon among rows that have one gets a dot, so that its indent looks meant. */
static void draw_icon_or_dot(const struct drawing *drawing, struct box line, int baseline)
{
	int side = look_icon_side(&drawing->plan->look);
	struct box box = level_with_text(between(line, 0, side), baseline, drawing->label.type.size,
					 side == ICON_SMALL ? side - 1 : side);
	int dot = side == ICON_SMALL ? 2 : 4;
	struct canvas canvas = canvas_within(&drawing->context->canvas, line);

	box = box_intersect(line,
			    (struct box){ box.x, MIN(box.y, line.y + line.h - side), side, side });
	if (drawing->form->shows_icon)
		context_draw_icon(drawing->context, drawing->row->icon, side, box);
	else if (drawing->form->indent > 0)
		canvas_fill(&canvas, (struct box){ box.x + (side - dot) / 2,
						   box.y + (side - dot) / 2, dot, dot });
	if (drawing->form->troubles & TROUBLE_ICON_FOR_LABEL)
		context_report(drawing->context, &(struct placed_text){ .role = ROLE_LABEL,
									.text = drawing->row->label,
									.box = box });
}

/* Returns how far the icon and the label reach. */
static int draw_label(const struct drawing *drawing, struct box line, int baseline)
{
	const struct row_form *form = drawing->form;

	draw_icon_or_dot(drawing, line, baseline);
	if (drawing->row->label.count == 0 || form->label_w == 0)
		return form->indent;
	context_write(drawing->context, &drawing->label,
		      between(line, form->indent, form->indent + form->label_w), baseline);
	return form->indent + form->label_w + drawing->gap;
}

static void draw_inline_meter(const struct drawing *drawing, struct box box, int baseline)
{
	const struct row_form *form = drawing->form;
	int bar_h = look_bar_height(&drawing->plan->look, PLACE_INLINE);

	box = between(box, form->meter.left, form->meter.right);
	if (form->bar == PLACE_INLINE) {
		draw_gauge(&drawing->context->canvas,
			   level_with_text(box, baseline, drawing->label.type.size, bar_h),
			   drawing->row->bar);
	} else {
		box.h--;
		context_check(drawing->context,
			      draw_row_graph(&drawing->context->canvas, box, drawing->row));
	}
}

static void draw_one_line(struct drawing *drawing, struct box line)
{
	const struct row_form *form = drawing->form;
	struct extent value = row_value_extent(drawing->plan, drawing->index, form->value_step);
	int baseline = extent_baseline(extent_join(drawing->label_extent, value), line, false);
	int left = draw_label(drawing, line, baseline), right = line.w;
	bool has_meter = form->bar == PLACE_INLINE || form->graph == PLACE_INLINE;

	if (has_meter)
		draw_inline_meter(drawing, line, baseline);
	if (drawing->row->label.count > 0) {
		drawing->value.align = ALIGN_END;
		if (has_meter)
			left = form->meter.right + drawing->gap;
	} else if (has_meter) {
		right = form->meter.left - drawing->gap;
	} else if (drawing->plan->has_large_rows && !form->shows_icon) {
		drawing->value.align = ALIGN_MIDDLE;
	} else {
		drawing->value.align = ALIGN_NATURAL;
	}
	context_write(drawing->context, &drawing->value, between(line, left, right), baseline);
}

static void draw_two_lines(struct drawing *drawing, struct box box)
{
	const struct row_form *form = drawing->form;
	struct extent value = row_value_extent(drawing->plan, drawing->index, form->value_step);
	struct box head;

	cut_top(&box, MAX(box.h - form->label_h - form->line_h, 0) / 2);
	head = cut_top(&box, form->label_h);
	box.h = MIN(box.h, form->line_h);
	draw_label(drawing, head, extent_baseline(drawing->label_extent, head, false));
	drawing->value.align = drawing->plan->look.has_cards ? ALIGN_START : ALIGN_END;
	context_write(drawing->context, &drawing->value, box, extent_baseline(value, box, false));
}

static void draw_texts(struct drawing *drawing, struct box box)
{
	if (drawing->form->label_h > 0)
		draw_two_lines(drawing, box);
	else
		draw_one_line(drawing, box);
}

/* The largest step at which the value's ink fits; -1 if there is none. */
static int fitting_step(const struct drawing *drawing, int w, int h)
{
	int step = STEP_COUNT - 1;

	for (; step >= STEP_8; step--) {
		struct extent extent;

		if (step_sizes[step] > 2 * h)
			continue;
		extent = row_value_extent(drawing->plan, drawing->index, (enum step)step);
		if (extent.w <= w && extent_ink_height(extent) < h)
			break;
	}
	return step;
}

/* Draws an icon, if there is one, and a phrase, in the middle of a line together. */
static void draw_centred(const struct drawing *drawing, const struct phrase *phrase,
			 const struct icon *icon, int side, struct box line, bool is_tight)
{
	struct extent extent = context_measure(drawing->context, &phrase->text, phrase->type);
	int indent = icon ? side + drawing->gap : 0;
	int left = MAX((line.w - indent - extent.w) / 2, 0);

	if (icon)
		context_draw_icon(drawing->context, icon, side, between(line, left, left + side));
	context_write(drawing->context, phrase, between(line, left + indent, line.w),
		      extent_baseline(extent, line, is_tight));
}

/* Its icon goes beside it or, if that leaves it larger, above it. */
static bool draw_large_alone(struct drawing *drawing, struct box box)
{
	const struct icon *icon = drawing->form->shows_icon ? drawing->row->icon : NULL;
	int side = box.h >= ICON_LARGE ? ICON_LARGE : ICON_SMALL;
	int icon_room = icon ? side + drawing->gap : 0;
	int beside = fitting_step(drawing, box.w - icon_room, box.h);
	int below = fitting_step(drawing, box.w, box.h - icon_room);
	int step = MAX(beside, below);

	if (step <= (int)drawing->form->value_step)
		return false;
	if (below > beside) {
		cut_top(&box, MAX(box.h - icon_room - step_sizes[step], 0) / 2);
		context_draw_icon(drawing->context, TAKE(icon), side, cut_top(&box, icon_room));
		box.h = MIN(box.h, step_sizes[step]);
	}
	drawing->value.type = row_value_type(drawing->row, (enum step)step);
	draw_centred(drawing, &drawing->value, icon, side, box, true);
	return true;
}

static void draw_large_beside_label(struct drawing *drawing, struct box box, enum step step)
{
	int baseline =
		extent_baseline(row_value_extent(drawing->plan, drawing->index, step), box, true);
	int left = draw_label(drawing, box, extent_baseline(drawing->label_extent, box, false));

	drawing->value.type = row_value_type(drawing->row, step);
	drawing->value.align = ALIGN_END;
	context_write(drawing->context, &drawing->value, between(box, left, box.w), baseline);
}

/* False if the value would be no larger than in an ordinary row. */
static bool draw_large(struct drawing *drawing, struct box box)
{
	const struct row_form *form = drawing->form;
	const struct icon *icon = form->shows_icon ? drawing->row->icon : NULL;
	int label_h = MAX(extent_height(drawing->label_extent), ICON_SMALL) + 1;
	int label_w = form->indent + drawing->label_extent.w + drawing->gap;
	int beside, below, spare;

	if (drawing->row->label.count == 0)
		return draw_large_alone(drawing, box);
	if (form->troubles & ~(unsigned)TROUBLE_STACKED)
		return false;
	beside = fitting_step(drawing, box.w - label_w, box.h);
	below = fitting_step(drawing, box.w, box.h - label_h);
	if (MAX(beside, below) <= (int)form->value_step)
		return false;
	if (beside >= below) {
		draw_large_beside_label(drawing, box, (enum step)beside);
		return true;
	}
	spare = box.h - label_h -
		extent_ink_height(
			row_value_extent(drawing->plan, drawing->index, (enum step)below));
	cut_top(&box, spare / 3);
	draw_centred(drawing, &drawing->label, icon, ICON_SMALL, cut_top(&box, label_h), false);
	drawing->value.type = row_value_type(drawing->row, (enum step)below);
	draw_centred(drawing, &drawing->value, NULL, 0, box, true);
	return true;
}

static void draw_meters_beneath(const struct drawing *drawing, struct box *box)
{
	const struct row_form *form = drawing->form;
	const struct canvas *canvas = &drawing->context->canvas;
	int text_h = form->label_h + form->line_h;

	if (form->bar == PLACE_BENEATH) {
		struct box bar =
			cut_bottom(box, look_bar_height(&drawing->plan->look, PLACE_BENEATH));

		cut_top(&bar, 1);
		cut_bottom(&bar, 1);
		draw_gauge(canvas, bar, drawing->row->bar);
	}
	if (form->graph == PLACE_BENEATH) {
		struct box graph;

		if (drawing->row->is_large && text_h > 0)
			text_h = MAX(text_h, box->h / 2);
		graph = cut_bottom(box, MAX(box->h - text_h, 0));
		if (text_h > 0 && graph.h > 8)
			cut_top(&graph, 1);
		context_check(drawing->context, draw_row_graph(canvas, graph, drawing->row));
	}
}

void row_draw(struct rows_plan *plan, size_t index)
{
	const struct row *row = &plan->rows[index];
	const struct row_form *form = &plan->forms[index];
	struct drawing drawing = {
		.plan = plan,
		.context = plan->context,
		.index = index,
		.row = row,
		.form = form,
		.label = { .role = ROLE_LABEL,
			   .text = row->label,
			   .type = { STYLE_REGULAR, step_sizes[plan->look.step] },
			   .overflow = OVERFLOW_ELLIPSIS },
		.value = { .role = row->label.count > 0 ? ROLE_VALUE : ROLE_TEXT,
			   .text = row->value,
			   .type = row_value_type(row, form->value_step),
			   .overflow = OVERFLOW_MARQUEE },
		.label_extent = row_label_extent(plan, index, plan->look.step),
		.gap = look_gap(&plan->look),
	};
	struct box box = plan->blocks[index].box;

	cut_bottom(&box, look_padding(&plan->look));
	draw_meters_beneath(&drawing, &box);
	if (row->is_large && row->value.count > 0 && form->graph != PLACE_INLINE &&
	    form->bar != PLACE_INLINE && draw_large(&drawing, box))
		return;
	draw_texts(&drawing, box);
}
