/* What every family of controllers must do, each in its own way. */
#include "bus/backend.h"
#include "sim/dialect.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define PICTURE \
	"[{'cmd':'rect'},{'cmd':'text','text':'Left top'},{'cmd':'circle','x':40,'y':20,'r':9}]"

static const char *const large[] = { "ssd1305-128x32", "sh1107-128x128", "sh1107-128x64",
				     "ssd1327-128x128", "ssd1322-256x64" };

static struct fixture *lit_fixture(const char *panel, const char *more_keys)
{
	char keys[256];
	struct fixture *fixture;

	snprintf(keys, sizeof(keys), "panel = %s\n%s", panel, more_keys);
	fixture = fixture_new(keys);
	ask(fixture, PICTURE);
	fixture_run(fixture, SEC);
	return fixture;
}

static void assert_sound(struct fixture *fixture)
{
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;

	if (chip->breaches > 0)
		fail_msg("%s: %s", fixture->config.panel, chip->first_breach);
	assert_true(fixture_shows_frame(fixture));
}

static void assert_same_settings(const struct sim_registers *now,
				 const struct sim_registers *before)
{
	/* Addresses and scroll set-ups, which no refresh sets. */
	static const uint8_t passing[] = { 0x15, 0x21, 0x22, 0x26, 0x27, 0x29, 0x2a, 0x75 };

	for (int opcode = 0; opcode <= UINT8_MAX; opcode++) {
		if (memchr(passing, opcode, sizeof(passing)))
			continue;
		if (now->value[opcode] != before->value[opcode] ||
		    now->second[opcode] != before->second[opcode])
			fail_msg("register %02x has changed", opcode);
	}
}

TEST(the_refresh_heals_what_any_command_has_done)
{
	for (size_t i = 0; i < ARRAY_SIZE(large); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture =
			lit_fixture(large[i], "refresh = 1s");
		struct sim_chip *chip = &fixture_sim(fixture)->chip;
		struct sim_registers healthy = chip->registers;

		for (int opcode = 0; opcode <= UINT8_MAX; opcode++) {
			int arguments =
				chip->dialect->decoder->argument_count(chip->dialect, opcode);
			uint8_t noise[SIM_LONGEST_COMMAND];

			/* The converter may not be set while the display is on. */
			if (arguments < 0 || opcode == chip->dialect->pump)
				continue;
			memset(noise, 0x16, sizeof(noise));
			noise[0] = (uint8_t)opcode;
			chip->disturbed = true;
			sim_chip_receive(chip, false, noise, (size_t)arguments + 1);
			fixture_run(fixture, SEC + SEC / 4);
			assert_true(fixture_shows_frame(fixture));
			assert_same_settings(&chip->registers, &healthy);
		}
	}
}

static const struct bus_ops *simulator;
static int bytes_until_cut;

/* Cuts the stream once, and pads every transfer as three-wire SPI does. */
static int rough_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	int size = (int)(transfer->command_count + transfer->data_count);
	struct transfer padding = { .commands = &bus->config.filler, .command_count = 1 };
	int r;

	if (bytes_until_cut >= 0 && bytes_until_cut < size)
		sim_bus_of(bus)->cut_after = bytes_until_cut;
	bytes_until_cut -= size;
	r = simulator->write(bus, transfer, problem);
	return r < 0 ? r : simulator->write(bus, &padding, problem);
}

TEST(a_cut_at_any_byte_is_repaired_and_padding_does_no_harm)
{
	for (size_t i = 0; i < ARRAY_SIZE(large); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture(large[i], "");
		struct bus *bus = fixture->screen->display->bus;
		struct sim_registers healthy = fixture_sim(fixture)->chip.registers;
		struct bus_ops ops = *bus->ops;

		simulator = bus->ops;
		ops.write = rough_write;
		bus->ops = &ops;
		bus->costs.max_data = 50;
		for (int cut = 0; cut < 80; cut++) {
			bytes_until_cut = cut;
			ask(fixture, "[{'cmd':'refresh'},{'cmd':'pixel','x':%d,'y':30}]", cut);
			fixture_run(fixture, SEC);
			assert_int_equal(fixture->screen->display->counters.bus_errors, cut + 1);
			assert_sound(fixture);
			assert_same_settings(&fixture_sim(fixture)->chip.registers, &healthy);
		}
	}
}

TEST(the_ssd1322_gets_its_makers_values)
{
	static const uint8_t wanted[][3] = {
		{ 0xa0, 0x14, 0x11 }, { 0xca, 0x3f }, { 0xc1, 0x9f },	    { 0xab, 0x01 },
		{ 0xb1, 0xe2 },	      { 0xb3, 0x91 }, { 0xb4, 0xa0, 0xfd }, { 0xb6, 0x08 },
		{ 0xbb, 0x1f },	      { 0xbe, 0x07 }, { 0xc7, 0x0f },	    { 0xd1, 0xa2, 0x20 },
		{ 0x15, 0x1c, 0x5b },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("ssd1322-256x64", "");
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;

	for (size_t i = 0; i < ARRAY_SIZE(wanted); i++) {
		assert_int_equal(chip->registers.value[wanted[i][0]], wanted[i][1]);
		assert_int_equal(chip->registers.second[wanted[i][0]], wanted[i][2]);
	}
	/* The frame's left edge: full brightness, in the high nibble. */
	assert_int_equal(chip->ram[40][0x38], 0xf0);
}

TEST(other_glass_on_the_same_chips_is_driven_through_the_keys)
{
	static const char *const cases[][2] = {
		{ "ssd1305-128x32", "column_offset = 2\nheight = 64" },
		{ "sh1107-128x128", "row_offset = 96\nrotation = 90" },
		{ "sh1107-128x128",
		  "width = 80\nheight = 96\ncolumn_offset = 32\naddressing = page" },
		{ "ssd1327-128x128",
		  "width = 96\nheight = 96\ncolumn_offset = 16\nrow_offset = 96" },
		{ "ssd1322-256x64", "column_offset = 128\nmirror = yes" },
		{ "ssd1322-256x64", "width = 100\nheight = 20\nrotation = 270" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture =
			lit_fixture(cases[i][0], cases[i][1]);

		ask(fixture, "{'cmd':'line','x1':0,'y1':0,'x2':'100%%','y2':'100%%'}");
		fixture_run(fixture, SEC);
		assert_sound(fixture);
	}
}

static int bytes_for(struct fixture *fixture, const char *request)
{
	uint64_t before = fixture->screen->display->bus->bytes_sent;

	ask(fixture, "%s", request);
	fixture_run(fixture, SEC);
	assert_sound(fixture);
	return (int)(fixture->screen->display->bus->bytes_sent - before);
}

TEST(only_the_changes_and_the_shortest_address_are_sent)
{
	static const char *const across =
		"{'cmd':'line','x1':8,'y1':50,'x2':71,'y2':50,'color':'xor'}";
	static const char *const down =
		"{'cmd':'line','x1':90,'y1':8,'x2':90,'y2':55,'color':'xor'}";
	CLEANUP(fixture_freep) struct fixture *sh1107 = lit_fixture("sh1107-128x128", "");
	CLEANUP(fixture_freep) struct fixture *ssd1327 = lit_fixture("ssd1327-128x128", "");
	CLEANUP(fixture_freep) struct fixture *ssd1322 = lit_fixture("ssd1322-256x64", "");

	assert_int_equal(bytes_for(sh1107, across), 1 + 3 + 64);
	assert_int_equal(bytes_for(sh1107, down), 1 + 3 + 6);
	assert_int_equal(bytes_for(ssd1327, across), 6 + 32);
	assert_int_equal(bytes_for(ssd1327, across), 32);
	assert_int_equal(bytes_for(ssd1327, "{'cmd':'pixel','x':100,'y':50}"), 3 + 1);
	assert_int_equal(bytes_for(ssd1322, down), 7 + 2 * 48);
	assert_int_equal(bytes_for(ssd1322, "[]"), 0);
}

TEST(a_log_costs_only_its_new_line)
{
	static const struct {
		const char *panel;
		int line_bytes;
	} cases[] = { { "sh1107-128x64", 128 },
		      { "ssd1327-128x128", 512 },
		      { "ssd1322-256x64", 1024 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture(cases[i].panel, "");

		random_seed(2);
		ask(fixture, "[{'cmd':'clear'},{'cmd':'layer','name':'main','h':400}]");
		for (int y = 0; y < 400; y += 8)
			ask(fixture, "{'cmd':'text','y':%d,'font':'5x8','text':'%d %d %d %d'}", y,
			    random_int(0, 99999), random_int(0, 99999), random_int(0, 99999),
			    random_int(0, 99999));
		fixture_run(fixture, SEC);
		for (int y = 8; y < 200; y += 8) {
			char request[64];

			snprintf(request, sizeof(request), "{'cmd':'layer','name':'main','y':%d}",
				 -y);
			assert_in_range(bytes_for(fixture, request), 50, cases[i].line_bytes + 40);
		}
	}
}

TEST(the_usual_refresh_takes_less_than_a_tenth_of_a_slow_bus)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		lit_fixture("ssd1327-128x128", "refresh = 10s");
	uint64_t before = sim_bus_clocks(fixture_sim(fixture));

	fixture_run(fixture, 100 * SEC);
	assert_in_range(sim_bus_clocks(fixture_sim(fixture)) - before, 10 * 8192 * 9,
			100 * 100000 / 10);
	assert_sound(fixture);
}

TEST(effects_that_a_chip_lacks_are_unsupported)
{
	static const char *const cases[][2] = {
		{ "ssd1305-128x32", "'fade'" },
		{ "ssd1305-128x32", "'zoom'" },
		{ "sh1107-128x64", "'scroll','direction':'left'" },
		{ "ssd1327-128x128", "'blink'" },
		{ "ssd1327-128x128", "'scroll','direction':'up-left'" },
		{ "ssd1322-256x64", "'scroll','direction':'left'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture(cases[i][0], "");

		assert_false(fixture_ask(fixture, "{'cmd':%s}", cases[i][1]));
		assert_contains(buffer_text(&fixture->reply), "unsupported");
	}
}

TEST(an_ssd1327_scrolls_a_band_sideways)
{
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("ssd1327-128x128", "");
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;

	ask(fixture, "{'cmd':'scroll','direction':'right','y':96,'h':8,'frames':32}");
	fixture_run(fixture, 400 * MSEC);
	assert_true(sim_glass_pixel(chip, 2, 96) && sim_glass_pixel(chip, 2, 103));
	assert_false(sim_glass_pixel(chip, 2, 95) || sim_glass_pixel(chip, 2, 104));
	assert_true(bytes_for(fixture, "{'cmd':'scroll','direction':'stop'}") > 8192);
}

TEST(a_reload_may_change_the_size_and_the_family)
{
	CLEANUP(fixture_freep) struct fixture *fixture = lit_fixture("ssd1306-64x32", "");

	for (size_t i = 0; i < ARRAY_SIZE(large); i++) {
		char keys[64];

		snprintf(keys, sizeof(keys), "panel = %s", large[i]);
		fixture_reload(fixture, keys);
		bytes_for(fixture, "{'cmd':'rect'}");
		assert_true(
			bitmap_get(fixture_frame(fixture), panel_find(large[i])->width - 1, 20));
	}
}

TEST(a_wrong_family_harms_neither_the_driver_nor_the_simulator)
{
	for (size_t i = 0; i < ARRAY_SIZE(large) * ARRAY_SIZE(large); i++) {
		const char *driven = large[i / ARRAY_SIZE(large)],
			   *real = large[i % ARRAY_SIZE(large)];
		CLEANUP(fixture_freep) struct fixture *fixture = NULL;
		char keys[64];

		snprintf(keys, sizeof(keys), "sim_panel = %s\nmax_transfer = 2", real);
		fixture = lit_fixture(driven, keys);
		ask(fixture, "{'cmd':'screenshot','source':'sim'}");
	}
}

TEST(zjys_ssd1327_has_its_converter_on_only_while_it_is_lit)
{
	CLEANUP(fixture_freep) struct fixture *unnamed =
		lit_fixture("ssd1327-128x128", "sim_panel = ssd1327-zjy-128x128");
	CLEANUP(fixture_freep) struct fixture *fixture =
		lit_fixture("ssd1327-zjy-128x128", "refresh = 1s");
	struct sim_chip *chip = &fixture_sim(fixture)->chip;

	assert_false(fixture_shows_frame(unnamed));
	for (int i = 0; i < 50; i++) {
		fixture_run(fixture, 50 * MSEC);
		assert_sound(fixture);
	}
	chip->registers.value[0xb5] = 0x02;
	fixture_run(fixture, 2 * SEC);
	assert_sound(fixture);
	ask(fixture, "{'cmd':'power','state':'sleep'}");
	fixture_run(fixture, SEC);
	assert_int_equal(chip->registers.value[0xb5], 0x02);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(the_refresh_heals_what_any_command_has_done),
		CASE(a_cut_at_any_byte_is_repaired_and_padding_does_no_harm),
		CASE(the_ssd1322_gets_its_makers_values),
		CASE(other_glass_on_the_same_chips_is_driven_through_the_keys),
		CASE(only_the_changes_and_the_shortest_address_are_sent),
		CASE(a_log_costs_only_its_new_line),
		CASE(the_usual_refresh_takes_less_than_a_tenth_of_a_slow_bus),
		CASE(effects_that_a_chip_lacks_are_unsupported),
		CASE(an_ssd1327_scrolls_a_band_sideways),
		CASE(a_reload_may_change_the_size_and_the_family),
		CASE(a_wrong_family_harms_neither_the_driver_nor_the_simulator),
		CASE(zjys_ssd1327_has_its_converter_on_only_while_it_is_lit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
