/* A list with one item marked, scrolled so that its neighbours are in sight. */
#include "draw/shapes.h"
#include "view/rows.h"

#define SCROLL_WIDTH 3
#define SCROLL_GAP 2
#define ICON_GAP 3
#define ENOUGH_ITEMS 3 /* the marked one, and one on each side */
#define ROOMY_HEIGHT 44

struct menu {
	struct layout_context *context;
	const struct view *view;
	struct box list;
	struct type type;
	int pitch, icon_side; /* the side is 0 if no item has an icon */
	size_t first, visible;
};

static int padding(const struct menu *menu)
{
	return menu->list.w >= 64 ? 3 : 1;
}

static int text_indent(const struct menu *menu)
{
	return padding(menu) + (menu->icon_side > 0 ? menu->icon_side + ICON_GAP : 0);
}

static bool scrolls(const struct menu *menu)
{
	return menu->visible < menu->view->row_count;
}

static int item_width(const struct menu *menu)
{
	return menu->list.w - (scrolls(menu) ? SCROLL_WIDTH + SCROLL_GAP : 0);
}

/* Returns whether every item is narrow enough. */
static bool set_size(struct menu *menu, int size)
{
	int widest = 0;

	menu->type = (struct type){ .style = STYLE_REGULAR, .size = size };
	/* A row of the mark lies above the capitals, which would otherwise break through it. */
	menu->pitch = size == step_sizes[STEP_10] ? size + 1 : size;
	menu->icon_side = 0;
	for (size_t i = 0; i < menu->view->row_count; i++) {
		const struct row *item = &menu->view->rows[i];
		struct extent extent = context_measure(menu->context, &item->value, menu->type);

		widest = MAX(widest, extent.w);
		menu->pitch = MAX(menu->pitch, extent_height(extent));
		if (item->icon)
			menu->icon_side = size >= step_sizes[STEP_15] ? ICON_LARGE : ICON_SMALL;
	}
	menu->pitch = MIN(MAX(menu->pitch, menu->icon_side), menu->list.h);
	menu->pitch = MAX(menu->pitch, 1);
	menu->visible = MIN((size_t)(menu->list.h / menu->pitch), menu->view->row_count);
	return text_indent(menu) + widest + padding(menu) <= item_width(menu);
}

/* Large type if all fits. A list that scrolls anyway keeps a size that is easy to read. */
static void choose_size(struct menu *menu)
{
	size_t enough = MIN(menu->view->row_count, ENOUGH_ITEMS);

	if (set_size(menu, step_sizes[STEP_15]) && !scrolls(menu) &&
	    menu->pitch >= step_sizes[STEP_15])
		return;
	if (set_size(menu, step_sizes[STEP_13]) && menu->visible >= enough &&
	    menu->pitch >= step_sizes[STEP_13])
		return;
	if ((set_size(menu, step_sizes[STEP_10]) || menu->list.w >= 96) &&
	    menu->visible >= MIN(enough, 2) && menu->pitch >= step_sizes[STEP_10])
		return;
	set_size(menu, MIN_LINE);
}

/* Draws the title, and returns what is left for the items. */
static struct box draw_title(struct layout_context *context)
{
	struct safe_area area = context->layout->area;
	struct box list = area.body;
	bool is_roomy = list.h >= ROOMY_HEIGHT;
	struct title title = { .box = list,
			       .size = is_roomy ? step_sizes[STEP_10] : MIN_LINE,
			       .has_rule_beneath = is_roomy,
			       .has_rule_beside = !is_roomy };
	int h = title_height(context, title.size, title.has_rule_beneath);

	if (area.band.h >= title_height(context, MIN_LINE, false)) {
		title = (struct title){ .box = area.band,
					.size = MIN(area.band.h, step_sizes[STEP_15]) };
	} else if (list.h - h >= MIN_LINE) {
		title.box.h = h;
		list.y += h;
		list.h -= h;
	} else {
		/* On one line the question stands beside its answer. */
		title.has_rule_beside = false;
		title.box.w = MIN(title_width(context, title.size), list.w * 2 / 3);
		list.x += title.box.w + SCROLL_GAP;
		list.w -= title.box.w + SCROLL_GAP;
	}
	title_draw(context, &title);
	return list;
}

static void draw_item(const struct menu *menu, size_t index, struct box box)
{
	struct layout_context *context = menu->context;
	const struct row *item = &menu->view->rows[index];
	bool is_marked = index == context->layout->marked;
	struct phrase phrase = { .role = is_marked ? ROLE_MARKED_ITEM : ROLE_ITEM,
				 .text = item->value,
				 .type = menu->type,
				 .align = ALIGN_NATURAL,
				 .overflow = is_marked ? OVERFLOW_MARQUEE : OVERFLOW_ELLIPSIS };
	struct extent extent = context_measure(context, &item->value, menu->type);
	struct box text = { box.x + text_indent(menu), box.y,
			    box.w - text_indent(menu) - padding(menu), box.h };
	int baseline = extent_baseline(extent, box, false);

	if (box.h > extent_height(extent) && (box.h - extent_height(extent)) % 2 != 0)
		baseline++;
	if (is_marked) {
		draw_rect(&context->canvas, box, box.h >= 11 ? 2 : 1, true);
		context->canvas.ink = INK_OFF;
	}
	if (item->icon)
		context_draw_icon(
			context, item->icon, menu->icon_side,
			(struct box){ box.x + padding(menu), box.y, menu->icon_side, box.h });
	context_write(context, &phrase, text, baseline);
	context->canvas.ink = INK_ON;
}

/* The thumb follows the mark, so that every press moves it. */
static void draw_scroll_mark(const struct menu *menu)
{
	const struct canvas *canvas = &menu->context->canvas;
	int count = (int)menu->view->row_count, marked = (int)menu->context->layout->marked;
	int x = menu->list.x + menu->list.w - SCROLL_WIDTH, h = menu->list.h;
	int thumb = MIN(MAX(h * (int)menu->visible / count, SCROLL_WIDTH), h);

	for (int y = 0; y < h; y += 2)
		canvas_fill(canvas, (struct box){ x + 1, menu->list.y + y, 1, 1 });
	canvas_fill(canvas, (struct box){ x, menu->list.y + (h - thumb) * marked / (count - 1),
					  SCROLL_WIDTH, thumb });
}

void lay_out_menu(struct layout_context *context)
{
	struct menu menu = { .context = context,
			     .view = context->view,
			     .list = context->layout->area.body };
	size_t marked = context->layout->marked, above;
	int slot;

	context->layout->subpages = 1;
	if (menu.view->text.count > 0)
		menu.list = draw_title(context);
	if (!box_is_empty(menu.list))
		choose_size(&menu);
	context_begin_drawing(context, 1);
	if (menu.visible == 0)
		return;

	above = (menu.visible - 1) / 2;
	menu.first = MIN(marked - MIN(marked, above), menu.view->row_count - menu.visible);
	slot = MIN(menu.list.h / (int)menu.visible, menu.pitch + menu.pitch / 2);
	for (size_t i = 0; i < menu.visible; i++) {
		int top = (menu.list.h - slot * (int)menu.visible) / 2 + (int)i * slot;
		int h = MIN(slot, menu.pitch + 2);

		draw_item(&menu, menu.first + i,
			  (struct box){ menu.list.x, menu.list.y + top + (slot - h) / 2,
					item_width(&menu), h });
	}
	if (scrolls(&menu))
		draw_scroll_mark(&menu);
}
