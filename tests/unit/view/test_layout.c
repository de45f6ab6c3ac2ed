/* What must hold for any view on any glass, tried on random ones. */
#include "support/check.h"
#include "view/dashboard.h"
#include "view/words.h"

#define ROUNDS 1500
#define MAX_TEXTS 128
#define MAX_ROWS 12
#define PICK(array) (array)[random_int(0, (int)ARRAY_SIZE(array) - 1)]

static struct budget budget = { .left = INT64_MAX };

struct subpage {
	struct bitmap *picture;
	struct placed_text texts[MAX_TEXTS];
	size_t count;
	int subpages;
	struct dashboard_plan *plan;
};

static void subpage_release(struct subpage *subpage)
{
	free(subpage->picture);
	refcounted_unref((struct refcounted *)subpage->plan);
}

/* Stands in for Unifont: every character is a frame of 16 pixels. */
static bool find_square(const struct face *face, uint32_t codepoint, bool with_bitmap,
			struct glyph *glyph, struct budget *unused)
{
	static union {
		struct bitmap bitmap;
		uint64_t room[8];
	} square;

	(void)face;
	(void)codepoint;
	(void)with_bitmap;
	(void)unused;
	bitmap_reshape(&square.bitmap, 15, 16);
	bitmap_fill(&square.bitmap, (struct box){ 0, 0, 15, 16 }, INK_ON);
	*glyph = (struct glyph){
		.advance = 16, .top = 14, .w = 15, .h = 16, .bitmap = &square.bitmap
	};
	return true;
}

static bool square_fallback(const struct typeface *typeface, int size, int32_t codepoint,
			    struct face *face, struct budget *unused)
{
	(void)typeface;
	(void)size;
	(void)codepoint;
	(void)unused;
	*face = (struct face){ .find = find_square, .ascent = 14, .descent = 2, .scale = 1 };
	return true;
}

static void take_text(void *context, const struct placed_text *text)
{
	struct subpage *subpage = context;

	assert_true(subpage->count < MAX_TEXTS);
	subpage->texts[subpage->count++] = *text;
}

static int take_marquee(void *context, struct marquee *marquee)
{
	struct subpage *subpage = context;

	bitmap_blit(subpage->picture, marquee->box, marquee->strip, marquee->box.x, marquee->box.y,
		    INK_ON);
	free(marquee->strip);
	return 0;
}

/* Draws over what the subpage has, as the daemon does when a view is replaced. */
static void lay_out_again(struct subpage *subpage, const struct view *view, struct safe_area area,
			  int number)
{
	struct layout layout = {
		.view = view,
		.area = area,
		.subpage = number,
		.marked = (size_t)number,
		.typeface.fallback = square_fallback,
		.bitmap = subpage->picture,
		.old_plan = (struct refcounted *)subpage->plan,
		.marquee_pixels = SIZE_MAX,
		.take_text = take_text,
		.take_marquee = take_marquee,
		.context = subpage,
	};

	subpage->count = 0;
	view_seal((struct view *)view);
	assert_int_equal(view_lay_out(&layout), 0);
	subpage->subpages = layout.subpages;
	refcounted_unref((struct refcounted *)subpage->plan);
	subpage->plan = (struct dashboard_plan *)layout.plan;
}

static void lay_out(struct subpage *subpage, const struct view *view, struct safe_area area,
		    int number)
{
	*subpage = (struct subpage){ .picture = bitmap_new(256, 256) };
	lay_out_again(subpage, view, area, number);
}

static struct safe_area random_area(void)
{
	static const struct box panels[] = {
		{ 0, 0, 128, 64 }, { 0, 0, 128, 32 }, { 0, 0, 72, 40 },	 { 0, 0, 64, 48 },
		{ 0, 0, 64, 32 },  { 0, 0, 96, 16 },  { 0, 0, 256, 64 }, { 0, 0, 128, 128 },
	};
	struct box screen = PICK(panels);
	int rotation = 90 * random_int(0, 3);
	int band = screen.h >= 32 && random_int(0, 2) == 0 ? 8 * random_int(1, 2) : 0;

	if (rotation % 180 != 0 && screen.h < 32)
		rotation = 0;
	if (rotation % 180 != 0)
		screen = (struct box){ 0, 0, screen.h, screen.w };
	return safe_area_within(safe_area_of_screen(screen, rotation, band, 2 * random_int(0, 1)),
				screen);
}

static const char *random_value(void)
{
	static const char *const values[] = {
		"7%",
		"100%",
		"41°C",
		"3 days",
		"192.168.100.200",
		"12:30",
		"ok",
		"Ångström gy",
		"晴れ",
		"A value that is far too long for any panel that there is, however wide",
	};

	return PICK(values);
}

static void random_row(struct row *row)
{
	static const char *const labels[] = { "",
					      "",
					      "CPU: ",
					      "Up: ",
					      "[fan] Case: ",
					      "[sun] ",
					      "Temperature: ",
					      "A label that is far too long: ",
					      "温度: " };
	char text[VIEW_MAX_ROW_TEXT];

	snprintf(text, sizeof(text), "%s%s", PICK(labels), random_int(0, 12) ? random_value() : "");
	assert_int_equal(row_from_string(row, text, strlen(text), &budget), 0);
	row->is_large = random_int(0, 9) == 0;
	row->size = random_int(0, 9) == 0 ? random_int(1, 30) : 0;
	row->value_icon = random_int(0, 19) == 0 ? icon_find("wifi") : NULL;
	if (random_int(0, 7) == 0 || (row->label.count > 0 && row->value.count == 0)) {
		row->has_bar = GIVEN;
		row->bar = random_int(0, 100);
	}
	if (random_int(0, 9) == 0) {
		row->graph_count = (size_t)random_int(0, 9);
		row->graph = calloc(10, sizeof(*row->graph));
		row->range = (struct range){ 0, 9 };
		for (size_t i = 0; i < row->graph_count; i++)
			row->graph[i] = random_int(0, 9);
		row->style = random_int(GRAPH_LINE, GRAPH_BARS);
	}
	row->is_tile = !row->graph && !row->is_large && random_int(0, 3) == 0;
}

static struct view *random_rows(void)
{
	static const char *const titles[] = { "", "nas", "天気",
					      "A title that goes on and on and on" };
	const char *title = PICK(titles);
	struct view *view = view_new(VIEW_ROWS, MAX_ROWS);

	words_as_line(&view->text, title, strlen(title), &budget);
	view->icon = random_int(0, 3) == 0 ? icon_find("home") : NULL;
	if (random_int(0, 3) == 0)
		row_from_item(&view->aside, "[battery] 15%", strlen("[battery] 15%"), &budget);
	if (random_int(0, 4) == 0) {
		view->picture = view_picture_new(random_int(1, 128), random_int(1, 128));
		memset(view->picture->greys, 200,
		       (size_t)view->picture->w * (size_t)view->picture->h);
	}
	view->row_count = (size_t)random_int(0, random_int(1, MAX_ROWS));
	for (size_t i = 0; i < view->row_count; i++)
		random_row(&view->rows[i]);
	return view;
}

static bool has_ink(const struct bitmap *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.h; y++) {
		for (int x = box.x; x < box.x + box.w; x++) {
			if (bitmap_get(picture, x, y))
				return true;
		}
	}
	return false;
}

static void assert_tidy(struct subpage *subpage, struct safe_area area)
{
	for (const struct placed_text *text = subpage->texts;
	     text < subpage->texts + subpage->count; text++) {
		assert_true(box_contains(area.body, text->box) ||
			    box_contains(area.band, text->box));
		assert_true(has_ink(subpage->picture, text->box));
		for (const struct placed_text *other = subpage->texts; other < text; other++)
			assert_true(box_is_empty(box_intersect(text->box, other->box)));
	}
	bitmap_fill(subpage->picture, area.body, INK_OFF);
	bitmap_fill(subpage->picture, area.band, INK_OFF);
	assert_true(box_is_empty(lit_box(subpage->picture)));
}

/* Each text points into the view, so it can be told whose it is. */
static int times_seen(const struct subpage *subpage, const struct characters *text, bool may_be_cut)
{
	int times = 0;

	for (const struct placed_text *seen = subpage->texts;
	     seen < subpage->texts + subpage->count; seen++) {
		if (text->count == 0 || seen->text.codepoints != text->codepoints)
			continue;
		assert_true(seen->is_cut ? may_be_cut : seen->text.count == text->count);
		times++;
	}
	return times;
}

TEST(every_row_is_seen_once_whole_explained_and_on_the_glass)
{
	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(view_unrefp) struct view *view = NULL;
		int values_seen[MAX_ROWS] = { 0 }, titles_seen = 0, subpages = 1;
		struct safe_area area;

		random_seed((uint64_t)round);
		view = random_rows();
		area = random_area();
		for (int number = 0; number < subpages; number++) {
			CLEANUP(subpage_release) struct subpage subpage;

			lay_out(&subpage, view, area, number);
			subpages = subpage.subpages;
			assert_tidy(&subpage, area);
			titles_seen += times_seen(&subpage, &view->text, false);
			for (size_t i = 0; i < view->row_count; i++) {
				const struct row *row = &view->rows[i];
				int times = times_seen(&subpage, &row->value, false);

				values_seen[i] += times;
				if (times > 0 && row->label.count > 0)
					assert_int_equal(times_seen(&subpage, &row->label, true),
							 1);
			}
		}
		assert_int_equal(titles_seen > 0, view->text.count > 0);
		for (size_t i = 0; i < view->row_count; i++)
			/* A tile that stands beside the rows is on every subpage. */
			assert_in_range(values_seen[i], view->rows[i].value.count > 0,
					view->rows[i].is_tile ? subpages : 1);
	}
}

static void change_value(struct row *row)
{
	const char *text = random_value();
	bool bar_is_of_its_kind = row->is_large || row->is_tile;

	characters_release(&row->value);
	words_as_line(&row->value, text, strlen(text), &budget);
	if (!bar_is_of_its_kind && row->has_bar != GIVEN) {
		row->has_bar = ABSENT;
		row_guess_bar(row);
	}
	for (size_t i = 0; i < row->graph_count; i++)
		row->graph[i] = random_int(0, 9);
	row->hash = 0;
}

static void erase_row(struct subpage *subpage, size_t index)
{
	const struct dashboard_plan *plan = subpage->plan;

	for (const struct row_block *block = plan->blocks; block < plan->blocks + plan->count;
	     block++) {
		struct box cell = block->slot;

		if (index < block->first || index >= block->first + block->count)
			continue;
		cell.w /= (int)block->count;
		cell.x += block->slot.w % (int)block->count / 2 +
			  cell.w * (int)(index - block->first);
		bitmap_fill(subpage->picture, cell, INK_OFF);
	}
}

TEST(a_value_changes_no_pixel_outside_its_row_and_drawing_only_that_gives_the_same)
{
	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(view_unrefp) struct view *view = NULL;
		CLEANUP(subpage_release) struct subpage before = { 0 }, after = { 0 },
							updated = { 0 };
		struct safe_area area;
		size_t index;
		int number;

		random_seed((uint64_t)round);
		view = random_rows();
		area = random_area();
		number = random_int(0, 1);
		index = (size_t)random_int(0, MAX((int)view->row_count - 1, 0));
		if (view->row_count < 2 || !row_has_line(&view->rows[index]))
			continue;
		lay_out(&before, view, area, number);
		lay_out(&updated, view, area, number);
		change_value(&view->rows[index]);
		lay_out(&after, view, area, number);
		lay_out_again(&updated, view, area, number);

		assert_true(bitmap_equals(updated.picture, after.picture));
		assert_true(after.subpages <= number || updated.count <= 2);
		assert_int_equal(before.subpages, after.subpages);
		erase_row(&before, index);
		erase_row(&after, index);
		assert_true(bitmap_equals(before.picture, after.picture));
	}
}

static struct view *random_lines(enum view_kind kind)
{
	struct view *view = view_new(kind, 0);
	char text[2048] = "";

	for (int lines = random_int(1, random_int(1, 12)); lines > 0; lines--)
		snprintf(text + strlen(text), sizeof(text) - strlen(text), "%s%s", random_value(),
			 lines > 1 ? "\n" : ".");
	view_set_lines(view, text, strlen(text), &budget);
	view->align = random_int(ALIGN_START, ALIGN_END);
	view->overflow = OVERFLOW_WRAP;
	view->icon = random_int(0, 1) ? icon_find("warning") : NULL;
	return view;
}

TEST(text_keeps_to_the_glass_and_its_end_is_seen)
{
	static const enum view_kind kinds[] = { VIEW_SHOW, VIEW_TAIL, VIEW_NOTICE };

	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(view_unrefp) struct view *view = NULL;
		const int32_t *end = NULL;
		struct safe_area area;

		random_seed((uint64_t)round);
		view = random_lines(PICK(kinds));
		area = random_area();
		for (int number = 0, subpages = 1; number < subpages; number++) {
			CLEANUP(subpage_release) struct subpage subpage;

			lay_out(&subpage, view, area, number);
			subpages = subpage.subpages;
			assert_tidy(&subpage, area);
			assert_true(subpage.count > 0);
			end = subpage.texts[subpage.count - 1].text.codepoints +
			      subpage.texts[subpage.count - 1].text.count;
		}
		assert_ptr_equal(end, view->text.codepoints + view->text.count);
	}
}

TEST(any_box_however_small_is_kept_to)
{
	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(view_unrefp) struct view *view = NULL;
		CLEANUP(subpage_release) struct subpage subpage = { 0 };
		struct safe_area area = { 0 };

		random_seed((uint64_t)round);
		view = round % 2 ? random_rows()
				 : random_lines(round % 4 ? VIEW_SHOW : VIEW_NOTICE);
		area.body = (struct box){ 20, 20, random_int(0, 40), random_int(0, 20) };
		lay_out(&subpage, view, area, random_int(0, 3));
		bitmap_fill(subpage.picture, area.body, INK_OFF);
		assert_true(box_is_empty(lit_box(subpage.picture)));
	}
}

TEST(a_wide_panel_has_columns_whose_rows_are_level)
{
	static const char *const rows[] = {
		"a: 1", "b: 2", "c: 3", "d: 4", "e: 5", "f: 6", "g: 7"
	};
	CLEANUP(view_unrefp) struct view *view = view_new(VIEW_ROWS, ARRAY_SIZE(rows));
	CLEANUP(subpage_release) struct subpage subpage = { 0 };

	for (; view->row_count < ARRAY_SIZE(rows); view->row_count++)
		row_from_string(&view->rows[view->row_count], rows[view->row_count], 4, &budget);
	lay_out(&subpage, view, (struct safe_area){ .body = { 0, 0, 256, 64 } }, 0);
	assert_int_equal(subpage.count, 14);
	for (size_t i = 0; i < 6; i++) {
		assert_true(subpage.texts[i].box.x < 128 && subpage.texts[8 + i].box.x >= 128);
		assert_int_equal(subpage.texts[i].box.y, subpage.texts[8 + i].box.y);
	}
}

TEST(a_menus_marked_item_is_always_in_sight_and_whole)
{
	for (int round = 0; round < ROUNDS; round++) {
		CLEANUP(view_unrefp) struct view *view = view_new(VIEW_MENU, MAX_ROWS);
		CLEANUP(subpage_release) struct subpage subpage = { 0 };
		struct safe_area area;
		int marked;

		random_seed((uint64_t)round);
		area = random_area();
		words_as_line(&view->text, "Power", random_int(0, 1) ? 5 : 0, &budget);
		view->row_count = (size_t)random_int(1, MAX_ROWS);
		for (size_t i = 0; i < view->row_count; i++) {
			const char *text = random_int(0, 5) ? random_value() : "[power] Shut down";

			row_from_item(&view->rows[i], text, strlen(text), &budget);
		}
		marked = random_int(0, (int)view->row_count - 1);
		lay_out(&subpage, view, area, marked);
		assert_tidy(&subpage, area);
		assert_int_equal(times_seen(&subpage, &view->rows[marked].value, false), 1);
		assert_int_equal(times_seen(&subpage, &view->text, false), view->text.count > 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_row_is_seen_once_whole_explained_and_on_the_glass),
		CASE(a_value_changes_no_pixel_outside_its_row_and_drawing_only_that_gives_the_same),
		CASE(text_keeps_to_the_glass_and_its_end_is_seen),
		CASE(any_box_however_small_is_kept_to),
		CASE(a_wide_panel_has_columns_whose_rows_are_level),
		CASE(a_menus_marked_item_is_always_in_sight_and_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
