/* The bytes, lines and waits of the datasheets, exactly. */
#include "support/check.h"
#include "support/fixture.h"

#define LINES "reset_gpio = GPIO25\nvcc_gpio = GPIO17\nvdd_gpio = GPIO27\n"
#define FINISH_COMMAND "e3 e3 e3 e3 e3 e3 e3 "
#define WINDOWS "2e a3 00 40 20 00 21 00 7f 20 02 "
#define EFFECTS_OFF "23 00 d6 00 "
#define REGISTERS WINDOWS "40 a1 c8 a8 3f d3 00 da 12 d5 80 d9 f1 db 30 a4 81 cf a6 " EFFECTS_OFF
#define WAKE FINISH_COMMAND "ae 8d 10 " REGISTERS "[1024] vcc=1 8d 14 100ms af "
#define SLEEP FINISH_COMMAND "ae 8d 10 100ms vcc=0 "

static const struct bus_ops *simulator;
static struct buffer trace;
static usec_t last_event;
static size_t data_bytes;
static bool levels[PIN_COUNT];

static void flush_data(void)
{
	char text[32];

	snprintf(text, sizeof(text), "[%zu] ", data_bytes);
	buffer_append_text(&trace, data_bytes > 0 ? text : "");
	data_bytes = 0;
}

static void note(const char *text)
{
	char wait[32];

	flush_data();
	snprintf(wait, sizeof(wait), "%dms ", (int)((virtual_now - last_event) / MSEC));
	buffer_append_text(&trace, virtual_now > last_event ? wait : "");
	buffer_append_text(&trace, text);
	last_event = virtual_now;
}

/* Data is only counted, and its addresses are left out. */
static int traced_write(struct bus *bus, const struct transfer *transfer, struct problem *problem)
{
	for (size_t i = 0; transfer->data_count == 0 && i < transfer->command_count; i++) {
		char text[8];

		snprintf(text, sizeof(text), "%02x ", transfer->commands[i]);
		note(text);
	}
	data_bytes += transfer->data_count;
	return simulator->write(bus, transfer, problem);
}

static int traced_set_pin(struct bus *bus, enum pin pin, bool level, struct problem *problem)
{
	static const char *const names[PIN_COUNT] = {
		[PIN_VDD] = "vdd", [PIN_VCC] = "vcc", [PIN_RESET] = "reset"
	};
	char text[16];

	snprintf(text, sizeof(text), "%s=%d ", names[pin], level);
	if (levels[pin] != level)
		note(text);
	levels[pin] = level;
	return simulator->set_pin(bus, pin, level, problem);
}

static struct fixture *traced_fixture(const char *keys)
{
	static struct bus_ops ops;
	struct fixture *fixture = fixture_new(keys);

	simulator = fixture->screen->display->bus->ops;
	ops = (struct bus_ops){ simulator->open, traced_write, simulator->claim_pins,
				traced_set_pin, simulator->read_status };
	fixture->screen->display->bus->ops = &ops;
	memset(levels, 0, sizeof(levels));
	return fixture;
}

static const char *after(struct fixture *fixture, const char *request)
{
	buffer_clear(&trace);
	last_event = virtual_now;
	assert_true(fixture_ask(fixture, "%s", request));
	fixture_run(fixture, SEC);
	flush_data();
	assert_int_equal(fixture_sim(fixture)->chip.breaches, 0);
	return buffer_text(&trace);
}

TEST(up_sleep_wake_and_down_follow_the_datasheet)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture(LINES);

	assert_string_equal(after(fixture, "[]"),
			    "vdd=1 20ms reset=1 1ms reset=0 1ms reset=1 1ms " FINISH_COMMAND
			    "ae 8d 10 " WAKE);
	assert_string_equal(after(fixture, "{'cmd':'power','state':'sleep'}"), SLEEP);
	assert_string_equal(after(fixture, "{'cmd':'pixel'}"), "");
	assert_string_equal(after(fixture, "{'cmd':'power','state':'on'}"), WAKE);
	assert_true(fixture_shows_frame(fixture));
	assert_string_equal(after(fixture, "{'cmd':'power','state':'off'}"),
			    SLEEP "100ms reset=0 vdd=0 ");
}

TEST(each_datasheet_module_gets_its_makers_values)
{
	static const char *const modules[][2] = {
		{ "panel = 2864klweg01",
		  "a8 3f d3 00 da 12 d5 90 d9 22 db 30 ad 00 a4 81 b0 a6 " EFFECTS_OFF
		  "[1024] 8d 14 100ms af" },
		{ "panel = ZJY096-2864KSWPG06",
		  "a8 3f d3 00 da 12 d5 90 d9 22 db 30 ad 00 a4 81 b0 a6 " EFFECTS_OFF
		  "[1024] 8d 14 100ms af" },
		{ "panel = hg-7240hw04216p01",
		  "a8 27 d3 00 da 12 d5 f0 d9 1f db 20 ad 30 a4 81 1f a6 " EFFECTS_OFF
		  "[360] 8d 14 100ms af" },
		{ "panel = qg-6432tsweg02",
		  "a8 1f d3 00 da 12 d5 80 d9 1f db 40 a4 81 4f a6 " EFFECTS_OFF
		  "[256] 8d 14 100ms af" },
		{ "panel = sh1106-128x64", "ae ad 8a 40 a1 c8 a8 3f d3 00 da 12 d5 50 d9 22 db 35 "
					   "32 a4 81 80 a6 [1024] ad 8b 100ms af" },
		{ "panel = ssd1309-128x64",
		  "fd 12 ae " WINDOWS
		  "40 a1 c8 a8 3f d3 00 da 12 d5 a0 d9 d3 db 34 a4 81 6f a6 [1024] 100ms af" },
		{ "panel = ssd1305-128x32",
		  "ms e3 e3 e3 e3 e3 ae e3 e3 e3 e3 e3 ae 2e a3 00 40 20 00 21 00 83 20 02 40 a1 "
		  "c8 a8 1f d3 00 da 12 "
		  "d5 80 d9 d2 db 34 ad 8e d8 05 91 3f 3f 3f 3f a4 81 80 a6 [512] 100ms af" },
		{ "panel = sh1107-128x128", "e3 ae ad 8a a0 c0 a8 7f d3 00 dc 00 d5 51 d9 22 db 35 "
					    "a4 81 4f a6 [2048] ad 8b 100ms af" },
		{ "panel = sh1107-128x64\nvcc = external",
		  "a8 3f d3 60 dc 00 d5 51 d9 22 db 35 a4 81 4f a6 [1024] ad 8a 100ms af" },
		{ "panel = ssd1327-128x128",
		  "bb bb fd 12 ae 2e a0 51 a8 7f a2 00 a1 00 ab 01 b1 f1 b3 00 b5 02 b6 0f b9 bc "
		  "08 be 07 d5 62 81 80 a4 [8192] 100ms af" },
		{ "panel = ssd1327-zjy-128x128",
		  "b3 00 b6 0f b9 bc 08 be 07 d5 62 81 80 a4 [8192] b5 03 100ms af" },
		{ "vcc = external", "[1024] 8d 10 100ms af" },
		{ "addressing = page", "ae 8d 10 2e a3 00 40 40 a1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture(modules[i][0]);

		assert_contains(after(fixture, "[]"), modules[i][1]);
	}
}

TEST(a_panel_that_was_left_lit_is_put_to_sleep_first)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture(LINES);

	after(fixture, "[]");
	fixture->screen->display->level = LEVEL_UNCLAIMED;
	assert_string_equal(after(fixture, "{'cmd':'power','state':'off'}"),
			    "20ms " SLEEP "100ms reset=0 vdd=0 ");
}

TEST(each_chip_gets_its_own_scrolling_arguments)
{
	static const char *const chips[][3] = {
		{ "", "26 00 01 07 02 00 ff 2f ", "a3 00 40 2a 00 00 00 07 01 2f " },
		{ "panel = st7315-72x40", "26 00 01 07 02 1c 63 2f ",
		  "a3 00 28 2a 01 00 06 04 01 1c 63 2f " },
		{ "panel = ssd1305-128x32", "[16] 26 01 01 06 02 2f ",
		  "a3 00 20 2a 01 00 00 03 01 2f " },
		{ "panel = ssd1309-128x64", "26 00 01 04 02 00 00 7f 2f ",
		  "a3 00 40 2a 01 00 00 07 01 00 7f 2f " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture(chips[i][0]);

		after(fixture, "[]");
		assert_string_equal(
			after(fixture,
			      "{'cmd':'scroll','direction':'right','y':8,'h':16,'frames':2}"),
			chips[i][1]);
		assert_contains(after(fixture, "{'cmd':'scroll','direction':'up-left'}"),
				chips[i][2]);
	}
}

TEST(only_what_changed_is_sent)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture("panel = ssd1315-128x64");

	after(fixture, "[]");
	assert_string_equal(after(fixture, "{'cmd':'pixel','x':70,'y':20}"), "[1] ");
	assert_string_equal(after(fixture, "[{'cmd':'clear'},{'cmd':'pixel','x':70,'y':20}]"), "");
	assert_string_equal(after(fixture, "{'cmd':'set','contrast':0}"), "81 01 ");
	assert_int_equal(fixture_run(fixture, HOUR), 0);
}

TEST(the_refresh_sends_everything_and_never_darkens)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture("refresh = 900ms");

	after(fixture, "[]");
	assert_contains(after(fixture, "[]"), FINISH_COMMAND "8d 14 " REGISTERS "[128] ");
	assert_contains(trace.data, "af");
	assert_null(strstr(trace.data, "ae"));
	memset(fixture_sim(fixture)->chip.ram, 0x55, sizeof(fixture_sim(fixture)->chip.ram));
	fixture_run(fixture, 900 * MSEC);
	assert_true(fixture_shows_frame(fixture));
}

TEST(a_brown_out_is_healed_on_every_panel_at_any_period)
{
	static const int periods[] = { 50, 300, 10000 };

	for (const struct panel *panel = panels; panel->name; panel++) {
		for (size_t i = 0; i < 8 * ARRAY_SIZE(periods); i++) {
			CLEANUP(fixture_freep) struct fixture *fixture = NULL;
			usec_t period = (usec_t)periods[i / 8] * MSEC;
			char keys[128];

			snprintf(keys, sizeof(keys), "panel = %s\nrefresh = %dms", panel->name,
				 periods[i / 8]);
			fixture = fixture_new(keys);
			assert_true(fixture_ask(fixture, "{'cmd':'rect'}"));
			fixture_run(fixture, SEC + period * (i % 8) / 8);
			sim_chip_lose_power(&fixture_sim(fixture)->chip);
			fixture_run(fixture, MAX(period, 5 * SUPPLY_SETTLE_TIME));
			assert_true(fixture_shows_frame(fixture));
		}
	}
}

TEST(a_missing_panel_is_tried_each_second_until_it_answers)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(LINES);
	uint64_t errors;

	fixture_sim(fixture)->absent = true;
	assert_true(fixture_ask(fixture, "{'cmd':'text','text':'Back'}"));
	fixture_run(fixture, 10 * SEC);
	assert_string_equal(screen_why_dark(fixture->screen), "offline");
	errors = fixture->screen->display->counters.bus_errors;
	fixture_run(fixture, MINUTE);
	assert_in_range(fixture->screen->display->counters.bus_errors - errors, 55, 60);
	fixture_sim(fixture)->absent = false;
	fixture_run(fixture, 2 * SEC);
	assert_true(fixture_shows_frame(fixture));
}

TEST(the_scroll_area_is_given_back_when_scrolling_stops)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture("panel = ssd1306-64x32");

	assert_contains(after(fixture, "{'cmd':'scroll','direction':'up-left'}"), "a3 00 20");
	assert_contains(after(fixture, "{'cmd':'scroll','direction':'stop'}"), "2e a3 00 40 40");
}

TEST(the_refresh_heals_a_scrolling_panel_once_a_period)
{
	CLEANUP(fixture_freep) struct fixture *fixture = traced_fixture("refresh = 900ms");
	struct sim_chip *chip = &fixture_sim(fixture)->chip;

	after(fixture, "[{'cmd':'rect'},{'cmd':'scroll','direction':'left'}]");
	sim_chip_lose_power(chip);
	assert_contains(after(fixture, "[]"), "[1024] 27 00 00 00 07 00 ff 2f 100ms af");
	assert_true(chip->registers.scrolling && sim_glass_pixel(chip, 5, 0));
	assert_false(sim_glass_pixel(chip, 5, 1) && sim_glass_pixel(chip, 6, 1));
}

TEST(the_refresh_heals_an_sh1106s_pump_voltage)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		traced_fixture("panel = sh1106-128x64\nrefresh = 1s");
	struct sim_chip *chip = &fixture_sim(fixture)->chip;

	after(fixture, "[]");
	sim_chip_receive(chip, false, (const uint8_t[]){ 0x30 }, 1);
	assert_int_equal(chip->registers.value[OP_PUMP_VOLTAGE], 0);
	after(fixture, "[]");
	assert_int_equal(chip->registers.value[OP_PUMP_VOLTAGE], 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(up_sleep_wake_and_down_follow_the_datasheet),
		CASE(each_datasheet_module_gets_its_makers_values),
		CASE(a_panel_that_was_left_lit_is_put_to_sleep_first),
		CASE(each_chip_gets_its_own_scrolling_arguments),
		CASE(only_what_changed_is_sent),
		CASE(the_refresh_sends_everything_and_never_darkens),
		CASE(a_brown_out_is_healed_on_every_panel_at_any_period),
		CASE(a_missing_panel_is_tried_each_second_until_it_answers),
		CASE(the_scroll_area_is_given_back_when_scrolling_stops),
		CASE(the_refresh_heals_a_scrolling_panel_once_a_period),
		CASE(the_refresh_heals_an_sh1106s_pump_voltage),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
