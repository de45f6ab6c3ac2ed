#include "config/options.h"
#include "support/check.h"

static struct problem_list found;

static int load(struct config *config, const char *content, size_t size)
{
	found.count = 0;
	config_init(config);
	config_parse(config, "my.conf", content, size, &found);
	return config_finish(config, &found);
}

static void assert_means_the_same(const char *content, size_t size)
{
	struct config config;

	assert_int_equal(load(&config, content, size), 0);
	assert_string_equal(config.panel, "sh1106-128x64");
	assert_int_equal(config.screen.bus.address, 0x3d);
}

TEST(files_as_people_save_them_mean_the_same)
{
	static const char *const files[] = {
		"panel = sh1106-128x64\naddress = 0x3d\n",
		"\xef\xbb\xbfpanel=sh1106-128x64\r\n\r\naddress=0x7A",
		"[display]\n  PANEL = \"SH1106-128X64\" # ours\n\tAddress = '3d' ; second\n",
		"address = 0x3c\rpanel\xc2\xa0= “sh1106-128x64”\raddress = 61\r",
	};
	char wide[128] = "\xff\xfe";

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		assert_means_the_same(files[i], strlen(files[i]));
	for (size_t i = 0; files[0][i]; i++)
		wide[2 + 2 * i] = files[0][i];
	assert_means_the_same(wide, 2 + 2 * strlen(files[0]));
}

TEST(a_mistake_gives_its_place_and_what_would_be_right)
{
	static const char *const mistakes[][2] = {
		{ "\n\nrotaton = 90",
		  "my.conf:3: unknown key \"rotaton\"; did you mean \"rotation\"?" },
		{ "rotation = 45",
		  "my.conf:1: rotation cannot be \"45\"; it takes 0, 90, 180 or 270" },
		{ "panel = ssd1306-128x46", "did you mean \"ssd1306-128x64\"?" },
		{ "refresh = 10", "such as 500ms" },
		{ "panel = ssd1306-96x16\nband = 16", "more than half" },
		{ "panel = sh1107-128x128\nband = 33", "band cannot be" },
		{ "wake_gpio = GPIO17,GPIO27", "one line" },
		{ "reset_gpio = GPIO17 GPIO27", "a line such as" },
		{ "encoder = GPIO5", "two lines" },
		{ "encoder = GPIO5, gpio5", "same line" },
		{ "key_a = gpiochip0:5\nkey_b = 0:5 inverted", "key_a and key_b" },
		{ "board = adafruit-bonnet\nreset_gpio = GPIO4", "same line" },
		{ "board = adafruit-bonet", "adafruit-bonnet" },
		{ "key_up = KEY_UP", "input" },
		{ "night = 23:00", "such as 23:00-07:00" },
		{ "night = 23:00-07:00,", "with commas between" },
		{ "night = 23:00-07:00 09:00-17:00", "with commas between" },
		{ "night = 1:00-2:00,9:00-9:00", "with commas between" },
		{ "night = "
		  "1:00-1:01,2:00-2:01,3:00-3:01,4:00-4:01,5:00-5:01,6:00-6:01,7:00-7:01,8:00-8:01,"
		  "9:00-9:01",
		  "up to eight" },
		{ "encoder = REL_X", "needs input_device" },
		{ "encoder = REL_NONE", "such as REL_X" },
		{ "encoder = REL_X, REL_Y", "such as REL_X" },
		{ "encoder = ABS_X\ninput_device = knob\nencoder_step = half", "steps-per-period" },
		{ "night = 22:60-07:00", "such as 23:00-07:00" },
		{ "invert", "write it as key = value" },
		{ "device = \"/dev/i2c-1", "quotes" },
		{ "bus = spi", "needs dc_gpio" },
		{ "bus = spi3\nspi_speed = 20MHz", "10MHz at most" },
		{ "column_offset = 2", "reach past" },
		{ "panel = ssd1305-128x64", "\"ssd1305-128x32\"?" },
		{ "brightness = 50", "contrast" },
		{ "key_ok = GPIO5", "key_select" },
		{ "height = 128", "use 16 to 64" },
		{ "row_offset = 64", "use 0 to 63" },
		{ "panel = ssd1322-256x64", "has no I2C" },
		{ "panel = ssd1322-256x64\nheight = 128", "use 16 to 64" },
		{ "panel = ssd1322-256x64\ncolumn_offset = 114", "by 4 pixels" },
		{ "panel = sh1107-128x128\nwidth = 256", "a width of 256" },
		{ "panel = sh1107-128x64\ncom_pins = 0x12", "has no com_pins" },
		{ "panel = ssd1327-128x128\naddressing = page", "has no pages" },
		{ "panel = ssd1327-128x128\nvcomh = 0x0f", "0x07" },
		{ "panel = ssd1327-128x128\nbus = spi3\nspi_speed = 8MHz", "6.25MHz at most" },
		{ "reset_gpio = GPIO5\nvcc_gpio = gpio5", "the same line" },
	};
	struct config config;

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		assert_int_equal(load(&config, mistakes[i][0], strlen(mistakes[i][0])), -EINVAL);
		assert_contains(found.problems[0].text, mistakes[i][1]);
	}
}

TEST(flags_win_over_the_file_and_the_file_over_the_default_state_file)
{
	char file[] = "--config=" SEEDS "/config/format-1.conf";
	char *words[] = {
		"oleddisplayd", "--contrast", "9", file, "--default-state-file=/run/other",
		"--mirror"
	};
	struct options options;
	struct problem problem;
	struct config config;

	assert_int_equal(options_parse(&options, ARRAY_SIZE(words), words, &problem), 0);
	assert_int_equal(options_load_config(&options, &config, &found), 0);
	assert_int_equal(config.screen.defaults.contrast, 9);
	assert_true(config.screen.defaults.mirror);
	assert_int_equal(config.screen.defaults.rotation, 270);
	assert_int_equal(config.screen.burn_in.night.spans[0].start, 23 * 60);
	assert_string_equal(config.state_file, "/var/lib/oleddisplayd/state");
}

TEST(a_board_is_defaults_that_any_key_overrules_in_any_order)
{
	static const char keys[] = "rotation = 0\nboard = Waveshare-1.3-HAT\nkey_a = none";
	struct config board_config;

	assert_int_equal(load(&board_config, keys, strlen(keys)), 0);
	assert_int_equal(board_config.screen.defaults.rotation, 0);
	assert_int_equal(board_config.screen.bus.spi_speed, 2000000);
	assert_string_equal(board_config.input.keys[KEY_ID_B].line.name, "GPIO20");
	assert_false(gpio_spec_is_set(&board_config.input.keys[KEY_ID_A].line));
}

TEST(all_mistakes_are_reported_at_once)
{
	static const char keys[] = "rotaton = 90\ninvert\ncontrast = 300\nbus = spi\nheight = 128";
	static const char *const expected[] = { "my.conf:1:", "my.conf:2:", "my.conf:3:",
						"use 16 to 64", "needs dc_gpio" };
	struct config config;

	assert_int_equal(load(&config, keys, strlen(keys)), -EINVAL);
	assert_int_equal(found.count, ARRAY_SIZE(expected));
	for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
		assert_contains(found.problems[i].text, expected[i]);
}

TEST(what_follows_from_a_mistake_is_not_another)
{
	static const char *const files[] = {
		"bus = spi\ndc_gpio = GPIO5,GPIO6",
		"bus = spi\ndc_gpoi = GPIO5",
		"panel = sh1107-128x182\nheight = 128",
		"bus = spii\npanel = ssd1322-256x64",
	};
	struct config config;

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		assert_int_equal(load(&config, files[i], strlen(files[i])), -EINVAL);
		assert_int_equal(found.count, 1);
	}
}

TEST(a_list_of_mistakes_that_is_full_says_so)
{
	char keys[2 * (PROBLEM_LIST_SIZE + 1)];
	struct config config;

	for (size_t i = 0; i < sizeof(keys); i++)
		keys[i] = "x\n"[i % 2];
	assert_int_equal(load(&config, keys, sizeof(keys)), -EINVAL);
	assert_contains(found.problems[PROBLEM_LIST_SIZE - 1].text, "there are more");
}

TEST(contrast_may_be_a_share_as_it_may_for_clients)
{
	static const char half[] = "contrast = 50%", too_much[] = "contrast = 101%";
	struct config config;

	assert_int_equal(load(&config, half, strlen(half)), 0);
	assert_int_equal(config.screen.defaults.contrast, 128);
	assert_int_equal(load(&config, too_much, strlen(too_much)), -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(files_as_people_save_them_mean_the_same),
		CASE(a_mistake_gives_its_place_and_what_would_be_right),
		CASE(flags_win_over_the_file_and_the_file_over_the_default_state_file),
		CASE(a_board_is_defaults_that_any_key_overrules_in_any_order),
		CASE(all_mistakes_are_reported_at_once),
		CASE(what_follows_from_a_mistake_is_not_another),
		CASE(a_list_of_mistakes_that_is_full_says_so),
		CASE(contrast_may_be_a_share_as_it_may_for_clients),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
