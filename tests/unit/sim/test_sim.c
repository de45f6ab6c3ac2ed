#include "support/check.h"
#include "support/fixture.h"

#define SEND(chip, is_data, ...)                                          \
	sim_chip_receive(chip, is_data, (const uint8_t[]){ __VA_ARGS__ }, \
			 sizeof((const uint8_t[]){ __VA_ARGS__ }))

static struct fixture *lit_fixture(const char *keys)
{
	struct fixture *fixture = fixture_new(keys);

	fixture_run(fixture, SEC);
	return fixture;
}

TEST(the_glass_shows_the_chips_ram_and_not_the_frame)
{
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("");
	struct sim_chip *chip = &fixture_sim(fixture)->chip;

	SEND(chip, false, 0xb1, 0x05, 0x12);
	SEND(chip, true, 0x02);
	assert_true(sim_glass_pixel(chip, 0x25, 9));
	SEND(chip, false, 0x40 + 3);
	assert_true(sim_glass_pixel(chip, 0x25, 6));
	SEND(chip, false, 0xc0);
	assert_true(sim_glass_pixel(chip, 0x25, 57));
	SEND(chip, false, 0xae);
	assert_false(sim_glass_pixel(chip, 0x25, 57));
}

TEST(breaches_of_the_datasheets_are_noticed)
{
	CLEANUP(fixture_freep) struct fixture *hasty = lit_fixture("");
	CLEANUP(fixture_freep) struct fixture *foreign = lit_fixture("panel = sh1106-128x64");
	CLEANUP(fixture_freep) struct fixture *scrolling = lit_fixture("");

	assert_int_equal(fixture_sim(hasty)->chip.breaches, 0);
	SEND(&fixture_sim(hasty)->chip, false, 0xae, 0x8d, 0x10, 0x8d, 0x14, 0xaf);
	assert_int_equal(fixture_sim(hasty)->chip.breaches, 1);
	SEND(&fixture_sim(foreign)->chip, false, 0x21);
	assert_int_equal(fixture_sim(foreign)->chip.breaches, 1);
	SEND(&fixture_sim(scrolling)->chip, false, 0x26, 0, 0, 0, 7, 0, 0xff, 0x2f);
	SEND(&fixture_sim(scrolling)->chip, true, 0xff);
	assert_int_equal(fixture_sim(scrolling)->chip.breaches, 1);
}

/* Where the only lit pixel is, for the viewer of a glass that is upright or upside down. */
static struct box viewed_pixel(const struct fixture *fixture)
{
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;
	int w = chip->module.width, h = chip->module.height;
	bool turned = fixture->screen->settings.rotation == 180;

	for (int i = 0; i < w * h; i++) {
		if (sim_glass_pixel(chip, i % w, i / w))
			return (struct box){ turned ? w - 1 - i % w : i % w,
					     turned ? h - 1 - i / w : i / w, 1, 1 };
	}
	return (struct box){ 0 };
}

static int sign(int number)
{
	return (number > 0) - (number < 0);
}

TEST(scrolling_goes_the_viewers_way_on_every_chip)
{
	static const char *const keys[] = { "", "rotation = 180", "panel = st7315-72x40",
					    "panel = ssd1305-128x32",
					    "panel = ssd1309-128x64\nrotation = 180" };
	static const struct {
		const char *name;
		int right, down;
	} directions[] = {
		{ "left", -1, 0 }, { "right", 1, 0 }, { "up-left", -1, -1 }, { "up-right", 1, -1 }
	};

	for (size_t i = 0; i < ARRAY_SIZE(keys) * ARRAY_SIZE(directions); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture(keys[i / 4]);
		struct box pixel;

		assert_true(fixture_ask(
			fixture,
			"[{'cmd':'pixel','x':30,'y':20},{'cmd':'scroll','direction':'%s'}]",
			directions[i % 4].name));
		fixture_run(fixture, SEC / 4);
		pixel = viewed_pixel(fixture);
		assert_int_equal(pixel.w, 1);
		assert_int_equal(sign(pixel.x - 30), directions[i % 4].right);
		assert_int_equal(sign(pixel.y - 20), directions[i % 4].down);
		assert_true(fixture_ask(fixture, "{'cmd':'scroll','direction':'stop'}"));
		fixture_run(fixture, SEC);
		assert_true(fixture_shows_frame(fixture));
		assert_int_equal(fixture_sim(fixture)->chip.breaches, 0);
	}
}

TEST(fade_and_zoom_show_on_the_glass_and_outlast_the_refresh)
{
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("refresh = 1s");
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;

	assert_true(fixture_ask(fixture, "[{'cmd':'pixel','y':5},{'cmd':'zoom'}]"));
	fixture_run(fixture, 3 * SEC);
	assert_true(sim_glass_pixel(chip, 0, 10) && sim_glass_pixel(chip, 0, 11));
	assert_true(fixture_ask(fixture, "[{'cmd':'zoom','state':'off'},{'cmd':'fade'}]"));
	fixture_run(fixture, 20 * SEC);
	assert_false(sim_glass_pixel(chip, 0, 5));
	assert_true(fixture_ask(fixture, "{'cmd':'fade','state':'off'}"));
	fixture_run(fixture, SEC);
	assert_true(fixture_shows_frame(fixture));
}

TEST(a_breach_that_real_chips_forgive_is_noticed_and_obeyed)
{
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("");
	struct sim_chip *chip = &fixture_sim(fixture)->chip;

	SEND(chip, false, 0x20, 0x00, 0xb2, 0x03, 0x11);
	SEND(chip, true, 0x01);
	assert_true(sim_glass_pixel(chip, 0x13, 16));
	assert_int_equal(chip->breaches, 3);

	SEND(chip, false, 0x20, 0x02, 0xb4, 0x0f, 0x17);
	SEND(chip, true, 0x01, 0x02);
	assert_true(sim_glass_pixel(chip, 127, 32) && sim_glass_pixel(chip, 0, 33));
	assert_string_equal(chip->first_breach, "an address of the other addressing mode");
	assert_true(chip->breaches > 3);
}

TEST(every_chip_can_start_lit_and_blank)
{
	for (const struct panel *panel = panels; panel->name; panel++) {
		CLEANUP(freep) struct sim_chip *chip = calloc(1, sizeof(*chip));
		CLEANUP(freep) struct bitmap *blank = NULL;
		CLEANUP(freep) struct bitmap *all_on = NULL;
		struct sim_module module = panel_as_sim_module(panel);

		/* Its glass shows nothing until it is told how its commons are wired. */
		if (module.lacks_i2c)
			continue;
		sim_chip_init(chip, &module, virtual_clock);
		sim_chip_start_lit(chip);
		blank = sim_glass_picture(chip);
		SEND(chip, false, 0xa5);
		all_on = sim_glass_picture(chip);
		assert_true(bitmap_is_blank(blank));
		assert_int_equal(lit_box(all_on).w, panel->width);
		assert_int_equal(lit_box(all_on).h, panel->height);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(the_glass_shows_the_chips_ram_and_not_the_frame),
		CASE(breaches_of_the_datasheets_are_noticed),
		CASE(scrolling_goes_the_viewers_way_on_every_chip),
		CASE(fade_and_zoom_show_on_the_glass_and_outlast_the_refresh),
		CASE(a_breach_that_real_chips_forgive_is_noticed_and_obeyed),
		CASE(every_chip_can_start_lit_and_blank),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
