#include "oled-run/chip.h"
#include "support/check.h"

#define WRITE(chip, ...) \
	chip_write(chip, (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))
#define FRAMES 6

static usec_t now = SEC;

static usec_t read_clock(void)
{
	return now;
}

static struct chip *new_chip(const char *panel)
{
	struct chip *chip = calloc(1, sizeof(*chip));

	chip_init(chip, panel_find(panel), read_clock);
	WRITE(chip, 0x00, 0xa1, 0xc8);
	return chip;
}

static int count_lit(const struct bitmap *picture)
{
	int count = 0;

	for (size_t i = 0; i < bitmap_word_count(picture); i++)
		count += __builtin_popcountll(picture->words[i]);
	return count;
}

/* Frame N has N pixels lit in each byte, so a picture of two frames has an odd total. */
static int whole_pictures;

static void write_data(struct chip *chip, int frame, int count)
{
	uint8_t message[1 + 32] = { 0x40 };

	memset(message + 1, (1 << frame) - 1, 32);
	for (int sent = 0; sent < count; sent += 32) {
		chip_write(chip, message, 1 + MIN(count - sent, 32));
		now = chip->busy_until;
		assert_true(chip->picture_due > now);
		if (!chip->picture)
			continue;
		assert_int_equal(count_lit(chip->picture) % 1024, 0);
		whole_pictures++;
		free(TAKE(chip->picture));
	}
}

TEST(a_window_that_wraps_ends_its_frame_at_once)
{
	for (uint8_t mode = 0; mode <= 1; mode++) {
		CLEANUP(freep) struct chip *chip = new_chip("ssd1306-128x64");

		whole_pictures = 0;
		WRITE(chip, 0x00, 0x20, mode);
		for (int frame = 1; frame <= FRAMES; frame++) {
			write_data(chip, frame, 1024);
			assert_int_equal(whole_pictures, frame);
		}
	}
}

TEST(pages_end_their_frame_when_the_next_starts_even_after_a_part)
{
	CLEANUP(freep) struct chip *chip = new_chip("sh1106-128x64");

	whole_pictures = 0;
	WRITE(chip, 0x00, 0xb4, 0x13);
	write_data(chip, 0, 8);
	chip_take_picture(chip);
	free(TAKE(chip->picture));
	for (int frame = 1; frame <= FRAMES; frame++) {
		for (uint8_t page = 0; page < 8; page++) {
			WRITE(chip, 0x00, 0x10, 0x00, 0xb0 + page);
			write_data(chip, frame, 132);
		}
	}
	assert_int_equal(whole_pictures, FRAMES - 1);
}

TEST(commands_with_no_pause_do_not_put_the_picture_off)
{
	CLEANUP(freep) struct chip *chip = new_chip("ssd1306-128x64");
	usec_t due = chip->picture_due;

	assert_true(due < now + 50 * MSEC);
	for (uint8_t contrast = 0; contrast < 200; contrast++)
		WRITE(chip, 0x00, 0x81, contrast);
	assert_int_equal(chip->picture_due, due);
}

TEST(a_frame_takes_as_long_as_at_400_khz)
{
	CLEANUP(freep) struct chip *chip = new_chip("ssd1306-128x64");
	uint8_t commands[1025] = { 0 };

	now = chip->busy_until;
	assert_false(chip_is_behind(chip));
	chip_write(chip, commands, sizeof(commands));
	assert_int_equal(chip->busy_until - now, 23085);
	assert_true(chip_is_behind(chip));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_window_that_wraps_ends_its_frame_at_once),
		CASE(pages_end_their_frame_when_the_next_starts_even_after_a_part),
		CASE(commands_with_no_pause_do_not_put_the_picture_off),
		CASE(a_frame_takes_as_long_as_at_400_khz),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
