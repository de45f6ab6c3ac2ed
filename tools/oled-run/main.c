/* oled-run: shows a program that drives an I2C panel by itself as a page. */
#include <fcntl.h>
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "common/program.h"
#include "oled-run/filter.h"
#include "oled-run/guard.h"
#include "oled-run/page_name.h"
#include "oled-run/server.h"
#include "util/utf8.h"

#define USUAL_SECONDS 5

static const struct field layer_option = {
	"layer", TYPE_NAME,
	.help = "Give the page this name (default: the program's or its script's)."
};
static const struct field page_option = {
	"page", TYPE_SECONDS, "Let its turn last this long; 0 covers the others (default: 5).",
	.min = 0.02, .max = MAX_SECONDS
};
static const struct field panel_option = {
	"panel", TYPE_NAME, .help = "Simulate this panel for the program (default: the daemon's)."
};

static int choose_name(struct run *run, char name[NAME_MAX_BYTES + 1])
{
	const char *given = option_text(run, &layer_option, NULL);

	if (!given) {
		page_name_of_command(name, run->words);
		return 0;
	}
	utf8_copy_printable(name, NAME_MAX_BYTES + 1, given);
	if (name[0] && strcmp(name, given) == 0)
		return 0;
	return problem_set(&run->problem, ERROR_USAGE,
			   "--layer takes a name of 1 to %d bytes, with no control characters",
			   NAME_MAX_BYTES);
}

static int choose_panel(struct run *run, const struct panel **ret)
{
	const char *name = option_text(run, &panel_option, NULL);

	*ret = name ? panel_find(name) : NULL;
	if (name && !*ret)
		return problem_set(
			&run->problem, ERROR_USAGE,
			"there is no panel \"%.64s\"; oleddisplayd --list-panels has the "
			"names, such as " PANEL_DEFAULT,
			name);
	if (*ret && (*ret)->controller->lacks_i2c)
		return problem_set(&run->problem, ERROR_USAGE,
				   "the %s has no I2C; run a Python script for it with "
				   "python3 -m oleddisplayd",
				   (*ret)->controller->name);
	return 0;
}

/* Else a socket of ours could get the number of a closed stream, and be taken for it. */
static void occupy_closed_streams(void)
{
	int fd;

	while ((fd = open("/dev/null", O_RDWR | O_CLOEXEC)) >= 0 && fd <= STDERR_FILENO)
		continue;
	closep(&fd);
}

static int run_program(struct run *run)
{
	char name[NAME_MAX_BYTES + 1];
	struct page page = { run, name,
			     .seconds = option_number(run, &page_option, USUAL_SECONDS) };
	const struct panel *panel;
	struct launch launch;
	const char *obstacle;
	int r;

	if (run->json)
		return problem_set(&run->problem, ERROR_USAGE,
				   "--json is of no use here, as the output is the program's; "
				   "leave it out");
	run->words[run->word_count] = NULL;
	run->connection.never_blocks = true;
	r = choose_name(run, name);
	if (r < 0)
		return r;
	r = choose_panel(run, &panel);
	if (r < 0)
		return r;
	occupy_closed_streams();
	launch_prepare(&launch, run->words);
	obstacle = filter_find_obstacle();
	if (obstacle) {
		output_warning(WARNING_NOT_DIVERTED, obstacle);
		launch_in_place(&launch);
	}
	r = guard_start();
	if (r >= 0)
		r = serve_program(&launch, r, panel, &page);
	if (r < 0)
		return problem_set(&run->problem, r,
				   "cannot start the program: %s; check the limits on processes "
				   "and open files",
				   strerror(-r));
	return 0;
}

int main(int argc, char **argv)
{
	static const struct verb program = {
		.name = "oled-run",
		.words = "PROGRAM [ARGUMENT]...",
		.help = "Run a program that drives an I2C panel by itself, and show it as a page.",
		.run = run_program,
		.min_words = 1,
		.max_words = ANY_NUMBER_OF_WORDS,
		.takes_command = true,
		.options = { &layer_option, &page_option, &panel_option },
	};

	return program_main(&program, argc, argv);
}
