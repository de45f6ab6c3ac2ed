/* Plans are played into the simulated controller, whose glass must then show the frame. */
#include "bus/backend.h"
#include "support/check.h"
#include "support/stage.h"

static void scramble(struct frame *frame, const struct panel *panel)
{
	int kind = chance(0, 5), first = chance(0, panel->width - 1),
	    last = chance(first, panel->width - 1);
	int rows = chance(1, panel->height - 1);
	uint64_t glass = UINT64_MAX >> (64 - panel->height), band = (UINT64_MAX >> (64 - rows))
								    << chance(0, 63);

	for (int x = 0; x < panel->width; x++) {
		uint64_t *column = &frame->columns[panel->column_offset + x];

		if (kind == 0)
			*column = chance_word();
		else if (kind == 1)
			*column = *column >> rows | chance_word() << (panel->height - rows);
		else if (kind == 2)
			*column <<= rows % 9;
		else if (kind == 3 && chance(0, 9) == 0)
			*column ^= UINT64_C(1) << chance(0, 63);
		else if (kind > 3 && x >= first && x <= last && chance(0, 3) > 0)
			*column ^= chance_word() & band;
		*column &= glass;
	}
}

/* Returns what it cost. */
static int paint(struct stage *stage, const struct appearance *appearance)
{
	struct display *display = stage->screen->display;
	const struct panel *panel = &display->panel;
	const struct sim_chip *chip = &stage_sim(stage)->chip;
	uint64_t before = display->bus->cost_spent;

	display_want_appearance(display, appearance);
	while (!display_is_at_rest(display)) {
		virtual_now = MAX(virtual_now, display_deadline(display));
		display_step(display);
	}
	for (int x = 0; x < panel->width; x++) {
		for (int y = 0; y < panel->height; y++)
			assert_int_equal(sim_glass_pixel(chip, x, y),
					 appearance->frame.columns[panel->column_offset + x] >> y &
						 1);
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

	chance_seed(1);
	for (const struct panel *panel = panels; panel->name; panel++) {
		for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
			CLEANUP(stage_freep) struct stage *stage = NULL;
			struct appearance appearance = { .look.contrast = 100 };
			char keys[128];

			snprintf(keys, sizeof(keys), "panel = %s\nrefresh = 1s", panel->name);
			stage = stage_new(keys);
			stage->screen->display->bus->costs = buses[bus];
			for (int i = 0; i < 60; i++) {
				scramble(&appearance.frame, panel);
				virtual_now += (usec_t)chance(0, 50) * MSEC;
				paint(stage, &appearance);
			}
		}
	}
}

static int cost_of_scrolling(const char *keys, int lines)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new(keys);
	struct appearance appearance = { .look.contrast = 100 };
	int cost = 0;

	for (int i = 0; i <= 20; i++) {
		for (int x = 0; x < 128; x++)
			appearance.frame.columns[x] = appearance.frame.columns[x] >> lines |
						      chance_word() << (64 - lines);
		cost = paint(stage, &appearance);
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
	CLEANUP(stage_freep) struct stage *stage = stage_new("panel = ssd1306-128x64");
	struct appearance appearance = { .look.contrast = 100 };
	int cost = paint(stage, &appearance);

	for (int i = 0; i < 3; i++) {
		for (int x = 40; x < 50; x++)
			appearance.frame.columns[x] ^= 0xffffff00;
		cost = paint(stage, &appearance);
	}
	assert_int_equal(cost, 20 + 30 * 9);
}

TEST(an_sh1106_stays_legible_until_a_panel_is_named)
{
	CLEANUP(stage_freep) struct stage *stage = stage_new("sim_panel = sh1106-128x64");
	const struct sim_chip *chip = &stage_sim(stage)->chip;

	chance_seed(4);
	for (int i = 0; i < 40; i++) {
		assert_true(stage_ask(stage, "{%s,'color':'xor'}", chance_drawing(0, 0)));
		stage_run(stage, SEC);
		for (int y = 0; y < 64; y++) {
			for (int x = 0; x < 126; x++)
				assert_int_equal(sim_glass_pixel(chip, x, y),
						 bitmap_get(stage->screen->scene.frame, x + 2, y));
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
