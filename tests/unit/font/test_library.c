#include <fcntl.h>
#include <limits.h>

#include "support/check.h"
#include "support/text.h"

#define SANS "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define BOX "'text':'\U0010fffd'"

/* Catches what is logged until log_end(). */
static int real_stderr = -1;
static FILE *log_file;

static void log_begin(void)
{
	log_file = tmpfile();
	real_stderr = dup(STDERR_FILENO);
	dup2(fileno(log_file), STDERR_FILENO);
}

static const char *log_end(void)
{
	static char text[4 * KIB];
	ssize_t size = pread(fileno(log_file), text, sizeof(text) - 1, 0);

	dup2(real_stderr, STDERR_FILENO);
	close(real_stderr);
	fclose(log_file);
	text[MAX(size, 0)] = '\0';
	return text;
}

TEST(emoji_and_chinese_come_from_the_usual_fallbacks)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	assert_true(look_alike(fixture, "'text':'🔥'", "'text':'🔥','font':'unifont_upper'"));
	assert_true(look_alike(fixture, "'text':'東'", "'text':'東','font':'unifont'"));
	assert_true(look_alike(fixture, "'text':'👍🏽'", "'text':'👍'"));
	assert_false(look_alike(fixture, "'text':'🔥'", BOX));
}

TEST(fallbacks_are_a_list_whose_gaps_are_logged)
{
	CLEANUP(fixture_freep) struct fixture *fixture = NULL;
	const char *log;

	log_begin();
	fixture = fixture_new(FONTS
			      "\nfallback_font = nonesuch, NotoColorEmoji,unifont_upper , Unifont");
	log = log_end();
	assert_contains(log, "no font \"nonesuch\"");
	assert_contains(log, "colour pictures");
	assert_true(look_alike(fixture, "'text':'🔥東'", "'text':'🔥東','font':'unifont'"));
	assert_int_equal(measured(fixture, "'text':'🔥'", "h"), 16);
	assert_false(fixture_ask(fixture, "{'cmd':'text','text':'🔥','font':'NotoColorEmoji'}"));
}

TEST(a_font_is_found_by_its_family_and_style)
{
	static const char *const cases[][2] = {
		{ "'font':'Liberation Sans','size':20",
		  "'font':'LiberationSans-Regular','size':20" },
		{ "'font':'monospace'", "'font':'DejaVuSansMono'" },
		{ "'font':'dejavu sans book'", "'font':'DejaVuSans'" },
		{ "'font':'Helvetica Bold','size':16", "'font':'helvB14','size':16" },
	};
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char one[128], other[128];

		snprintf(one, sizeof(one), "'text':'Rag',%s", cases[i][0]);
		snprintf(other, sizeof(other), "'text':'Rag',%s", cases[i][1]);
		assert_true(look_alike(fixture, one, other));
	}
	assert_false(fixture_ask(fixture, "{'cmd':'text','text':'a','font':'Liberation Sams'}"));
	assert_contains(fixture->reply.data, "\\\"Liberation Sans\\\"?");
}

/* In a folder of its own, since other packages have a Terminus too. */
TEST(a_family_without_style_flags_is_not_bold)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		fixture_new("font_dirs = /usr/share/fonts/opentype/terminus");

	assert_true(look_alike(fixture, "'text':'Rag','font':'Terminus','size':24",
			       "'text':'Rag','font':'terminus-normal','size':24"));
}

static void for_each_junk_file(const char *folder, int (*act)(const char *path))
{
	for (int i = 0; i < 5000; i++) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%s/z%d.ttf", folder, i);
		assert_true(act(path) >= 0);
	}
}

static int make_empty(const char *path)
{
	return close(creat(path, 0600));
}

TEST(thousands_of_files_hide_none_and_a_damaged_one_is_logged_once)
{
	char folder[] = "/tmp/fonts-XXXXXX", keys[128], path[PATH_MAX];
	CLEANUP(fixture_freep) struct fixture *fixture = NULL;
	const char *log;

	assert_non_null(mkdtemp(folder));
	for_each_junk_file(folder, make_empty);
	snprintf(path, sizeof(path), "%s/download.ttf", folder);
	assert_int_equal(symlink(SANS, path), 0);
	snprintf(keys, sizeof(keys), "font_dirs = %s:/usr/share/fonts/X11/misc", folder);
	fixture = fixture_new(keys);
	assert_true(look_alike(fixture, "'text':'a','font':'DejaVu Sans'",
			       "'text':'a','font':'download'"));
	free(drawn(fixture, "'text':'a','font':'9x15'"));

	log_begin();
	for (int size = 10; size < 13; size++)
		fixture_ask(fixture, "{'cmd':'text','text':'a','font':'z7','size':%d}", size);
	log = log_end();
	assert_contains(fixture->reply.data, "z7.ttf is no font");
	assert_contains(log, "z7.ttf is no font");
	assert_ptr_equal(strchr(log, '\n'), strrchr(log, '\n'));

	for_each_junk_file(folder, unlink);
	assert_int_equal(unlink(path), 0);
	assert_int_equal(rmdir(folder), 0);
}

/* What some texts cost in one budget. */
static int64_t cost_of(struct fixture *fixture, const char *const *fonts, int count,
		       const char *words, int size)
{
	struct budget budget = { .left = INT64_MAX };
	CLEANUP(characters_release) struct characters text = { 0 };

	characters_from_utf8(&text, words, strlen(words), &budget);
	for (int i = 0; i < 60; i++) {
		struct text_style style = { .size = size + i / 20 };
		struct text_layout layout;
		struct problem problem;

		assert_int_equal(font_library_typeface(&fixture->screen->fonts, fonts[i % count],
						       virtual_now, &budget, &style.typeface,
						       &problem),
				 0);
		text_lay_out(&layout, &text, &style, 100, 100, &budget);
	}
	return INT64_MAX - budget.left;
}

TEST(a_cache_never_changes_what_a_request_costs)
{
	static const char *const fonts[] = {
		"DejaVuSans",	   "DejaVuSansMono", "DejaVuSerif", "DejaVuSans-Bold",
		"Liberation Sans", "18x18ja",	     "9x15"
	};
	static const char *const texts[] = { "Temp 21.5 C",
					     "東京 🔥 \u0634\u0645\u0633 \u0915\u093f" };

	for (int i = 0; i < 8; i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);
		int count = i % 2 ? 7 : 5, size = i / 4 ? 300 : 12;
		const char *text = texts[i / 2 % 2];
		int64_t cold = cost_of(fixture, fonts, count, text, size);

		assert_int_equal(cost_of(fixture, fonts, count, text, size), cold);
		cost_of(fixture, fonts + 3, 4, "Other glyphs \u0628\u0631", 200);
		assert_int_equal(cost_of(fixture, fonts, count, text, size), cold);
	}
}

TEST(fonts_in_turn_and_gzipped_ones_cost_in_proportion)
{
	static const char *const fonts[] = { "DejaVuSans", "DejaVuSansMono", "DejaVuSerif",
					     "DejaVuSans-Bold", "DejaVuSerif-Bold" };
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_new(FONTS);

	assert_true(cost_of(fixture, fonts, 5, "Temp", 12) <
		    cost_of(fixture, fonts, 4, "Temp", 12) * 3 / 2);
	free(drawn(fixture,
		   "'font':'18x18ja','text':'Jackdaws love my big sphinx of quartz, 0123456789'"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(emoji_and_chinese_come_from_the_usual_fallbacks),
		CASE(fallbacks_are_a_list_whose_gaps_are_logged),
		CASE(a_font_is_found_by_its_family_and_style),
		CASE(a_family_without_style_flags_is_not_bold),
		CASE(thousands_of_files_hide_none_and_a_damaged_one_is_logged_once),
		CASE(a_cache_never_changes_what_a_request_costs),
		CASE(fonts_in_turn_and_gzipped_ones_cost_in_proportion),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
