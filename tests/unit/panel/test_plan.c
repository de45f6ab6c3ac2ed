/* Plans are played into the simulated controller, whose glass must then show the frame. */
#include "bus/backend.h"
#include "support/check.h"
#include "support/fixture.h"

static bool get(const struct frame *frame, const struct frame_shape *shape, int line, int pixel)
{
	return frame->words[line * shape->words + pixel / 64] >> pixel % 64 & 1;
}

static void put(struct frame *frame, const struct frame_shape *shape, int line, int pixel, bool lit)
{
	if (get(frame, shape, line, pixel) != lit)
		frame->words[line * shape->words + pixel / 64] ^= UINT64_C(1) << pixel % 64;
}

/* What comes in at the edges is noise. */
static void slide(struct frame *frame, const struct frame_shape *shape, int lines, int pixels)
{
	struct frame old = *frame;

	for (int line = 0; line < shape->lines; line++) {
		for (int pixel = 0; pixel < shape->pixels; pixel++) {
			int from_line = line + lines, from_pixel = pixel + pixels;
			bool is_inside = from_line >= 0 && from_line < shape->lines &&
					 from_pixel >= 0 && from_pixel < shape->pixels;

			put(frame, shape, line, pixel,
			    is_inside ? get(&old, shape, from_line, from_pixel) : random_int(0, 1));
		}
	}
}

static void speckle(struct frame *frame, const struct frame_shape *shape, int count)
{
	int line = random_int(0, shape->lines - 1), last_line = random_int(line, shape->lines - 1);
	int pixel = random_int(0, shape->pixels - 1),
	    last_pixel = random_int(pixel, shape->pixels - 1);

	for (int i = 0; i < count; i++)
		put(frame, shape, random_int(line, last_line), random_int(pixel, last_pixel),
		    random_int(0, 1));
}

static void scramble(struct frame *frame, const struct panel *panel)
{
	struct frame_shape shape = frame_shape_of(panel);
	int kind = random_int(0, 5);

	if (kind == 0)
		slide(frame, &shape, shape.lines, 0);
	else if (kind == 1)
		slide(frame, &shape, 0, random_int(-20, 20));
	else if (kind == 2)
		slide(frame, &shape, random_int(-20, 20), 0);
	for (int boxes = kind - 2; boxes > 0; boxes--)
		speckle(frame, &shape, 1 << random_int(0, 11));
}

static bool frame_pixel(const struct frame *frame, const struct frame_shape *shape, int x, int y)
{
	int line = shape->lines_are_columns ? x : y, pixel = shape->lines_are_columns ? y : x;

	return get(frame, shape, shape->is_backwards ? shape->lines - 1 - line : line, pixel);
}

/* Returns what it cost. */
static int paint(struct fixture *fixture, const struct appearance *appearance)
{
	struct display *display = fixture->screen->display;
	const struct panel *panel = &display->panel;
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;
	struct frame_shape shape = frame_shape_of(panel);
	uint64_t before = display->bus->cost_spent;

	display_want_appearance(display, appearance);
	while (!display_is_at_rest(display)) {
		virtual_now = MAX(virtual_now, display_deadline(display));
		display_step(display);
	}
	for (int x = 0; x < panel->width; x++) {
		for (int y = 0; y < panel->height; y++)
			assert_int_equal(sim_glass_pixel(chip, x, y),
					 frame_pixel(&appearance->frame, &shape, x, y));
	}
	assert_int_equal(chip->breaches, 0);
	return (int)(display->bus->cost_spent - before);
}

TEST(any_frames_on_any_panel_and_bus_reach_the_glass)
{
	const struct bus_costs buses[] = { i2c_costs(255, true),
					   i2c_costs(33, false),
					   i2c_costs(2, false),
					   { 1000, 50000, 0, BUS_MAX_DATA },
					   { 1125, 25000, 1125, BUS_MAX_DATA },
					   { 3, 2, 0, 64 } };

	random_seed(1);
	for (const struct panel *panel = panels; panel->name; panel++) {
		for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
			CLEANUP(fixture_freep) struct fixture *fixture = NULL;
			struct appearance appearance = { .settings.contrast = 100 };
			char keys[128];

			snprintf(keys, sizeof(keys), "panel = %s\nrefresh = 1s", panel->name);
			fixture = fixture_new(keys);
			fixture->screen->display->bus->costs = buses[bus];
			for (int i = 0; i < 60; i++) {
				scramble(&appearance.frame, panel);
				virtual_now += (usec_t)random_int(0, 50) * MSEC;
				paint(fixture, &appearance);
			}
		}
	}
}

static int cost_of_scrolling(const char *keys, int lines)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(keys);
	struct appearance appearance = { .settings.contrast = 100 };
	int cost = 0;

	for (int i = 0; i <= 20; i++) {
		for (int x = 0; x < 128; x++)
			appearance.frame.words[x] =
				appearance.frame.words[x] >> lines | random_word() << (64 - lines);
		cost = paint(fixture, &appearance);
	}
	return cost;
}

TEST(a_picture_that_moves_up_costs_only_its_new_rows)
{
	const int page = 128 * 9, addressing = 120;

	assert_in_range(cost_of_scrolling("", 8), page - 50, page + addressing);
	assert_in_range(cost_of_scrolling("panel = ssd1315-128x64", 16), page,
			2 * (page + addressing));
}

TEST(a_box_that_changes_again_needs_no_address)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("panel = ssd1306-128x64");
	struct appearance appearance = { .settings.contrast = 100 };
	int cost = paint(fixture, &appearance);

	for (int i = 0; i < 3; i++) {
		for (int x = 40; x < 50; x++)
			appearance.frame.words[x] ^= 0xffffff00;
		cost = paint(fixture, &appearance);
	}
	assert_int_equal(cost, 20 + 30 * 9);
}

TEST(an_sh1106_stays_legible_until_a_panel_is_named)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new("sim_panel = sh1106-128x64");
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;

	random_seed(4);
	for (int i = 0; i < 40; i++) {
		assert_true(fixture_ask(fixture, "{%s,'color':'xor'}", random_drawing(0, 0)));
		fixture_run(fixture, SEC);
		for (int y = 0; y < 64; y++) {
			for (int x = 0; x < 126; x++)
				assert_int_equal(
					sim_glass_pixel(chip, x, y),
					bitmap_get(fixture->screen->scene.frame, x + 2, y));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(any_frames_on_any_panel_and_bus_reach_the_glass),
		CASE(a_picture_that_moves_up_costs_only_its_new_rows),
		CASE(a_box_that_changes_again_needs_no_address),
		CASE(an_sh1106_stays_legible_until_a_panel_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
