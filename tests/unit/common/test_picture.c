#include "common/picture/picture.h"
#include "support/check.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static int decode(struct picture *picture, const char *bytes, size_t size)
{
	CLEANUP(fclosep) FILE *file = fmemopen((void *)bytes, size, "r");

	picture_release(picture);
	picture->file = file;
	return picture_read(picture);
}

TEST(each_fit_places_the_picture)
{
	static const char *const expected[][2] = {
		[FIT_CONTAIN] = { "..##..", "......" },
		[FIT_COVER] = { "######", "......" },
		[FIT_STRETCH] = { "######", "......" },
		[FIT_NONE] = { ".####.", "......" },
	};
	CLEANUP(picture_release) struct picture picture = { .rendering = {
								    6, 2, .dither = DITHER_NONE } };

	for (enum fit fit = FIT_CONTAIN; fit <= FIT_NONE; fit++) {
		picture.rendering.fit = fit;
		assert_int_equal(decode(&picture, BYTES("P1 4 4 0000 0000 1111 1111")), 0);
		assert_picture(picture.frames->bitmap, expected[fit][0], expected[fit][1]);
	}
}

TEST(scaling_averages_areas)
{
	CLEANUP(picture_release) struct picture picture = {
		.rendering = { .w = 2, .h = 1, .fit = FIT_STRETCH, .dither = DITHER_NONE }
	};

	/* Two thirds of one sample and a third of the next: 133 and 126. */
	assert_int_equal(decode(&picture, BYTES("P2 3 1 255 100 199 90")), 0);
	assert_picture(picture.frames->bitmap, "#.");
}

TEST(dithering_lights_a_greys_share_of_the_pixels)
{
	CLEANUP(picture_release) struct picture picture = {
		.rendering = { .w = 64, .h = 64, .fit = FIT_STRETCH, .dither = DITHER_FLOYD }
	};

	for (enum dither dither = DITHER_FLOYD; dither <= DITHER_ORDERED; dither++) {
		int lit = 0;

		picture.rendering.dither = dither;
		assert_int_equal(decode(&picture, BYTES("P2 1 1 4 1")), 0);
		for (int i = 0; i < 64 * 64; i++)
			lit += bitmap_get(picture.frames->bitmap, i % 64, i / 64);
		assert_in_range(lit, 990, 1040);
	}
}

TEST(a_bmp_with_run_lengths_is_read_and_refused_if_cut_anywhere)
{
	CLEANUP(picture_release) struct picture picture = {
		.rendering = { .w = 6, .h = 3, .fit = FIT_NONE, .dither = DITHER_NONE }
	};
	CLEANUP(buffer_release) struct buffer file = { 0 };

	assert_int_equal(buffer_read_file(&file, SEEDS "/bmp/runs.bmp", KIB), 0);
	assert_int_equal(decode(&picture, file.data, file.size), 0);
	assert_picture(picture.frames->bitmap, "....##", "#.#...", "###...");
	for (size_t size = 2; size < file.size; size++) {
		assert_true(decode(&picture, file.data, size) < 0);
		assert_contains(picture.problem.text, "truncated");
	}
}

TEST(a_huge_picture_is_refused_by_its_header)
{
	CLEANUP(picture_release) struct picture picture = { .rendering = { .w = 6, .h = 3 } };

	assert_int_equal(decode(&picture, BYTES("P5 20000 20000 255 ")), -E2BIG);
	assert_contains(picture.problem.text, "120 megapixels");
}

TEST(an_animated_webp_has_the_delays_and_the_plays_of_its_file)
{
	CLEANUP(picture_release) struct picture picture = {
		.file = fopen(TEST_DATA "/animated.webp", "r"), .rendering = { .w = 8, .h = 8 }
	};
	CLEANUP(fclosep) FILE *file = picture.file;

	assert_non_null(file);
	assert_int_equal(picture_read(&picture), 0);
	assert_int_equal(picture.count, 3);
	assert_int_equal(picture.frames[0].delay, 250 * MSEC);
	assert_int_equal(picture.frames[1].delay, 100 * MSEC); /* the file says 10 ms */
	assert_int_equal(picture.frames[2].delay, 11 * MSEC);
	assert_int_equal(picture.plays, 4);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(each_fit_places_the_picture),
		CASE(scaling_averages_areas),
		CASE(dithering_lights_a_greys_share_of_the_pixels),
		CASE(a_bmp_with_run_lengths_is_read_and_refused_if_cut_anywhere),
		CASE(a_huge_picture_is_refused_by_its_header),
		CASE(an_animated_webp_has_the_delays_and_the_plays_of_its_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
