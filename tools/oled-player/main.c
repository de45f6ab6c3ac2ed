/* oled-player: shows what is playing. This file turns the options into a choice of sources. */
#include <locale.h>

#include "build_facts.h"
#include "common/monitor_options.h"
#include "common/options.h"
#include "common/output.h"
#include "common/program.h"
#include "oled-player/loop.h"

/* In the order of the option's choices. */
enum source_kind {
	SOURCE_ANY = -1,
	SOURCE_MPD,
	SOURCE_STDIN,
};

static const struct source_ops *const sources[] = {
#if HAVE_MPD
	[SOURCE_MPD] = &mpd_source,
#endif
	[SOURCE_STDIN] = &stdin_source,
};

static const struct field source_option = {
	"source", TYPE_CHOICE, "Read this kind of player (default: whichever is there).",
	ONE_OF("mpd", "stdin")
};
static const struct field no_keys_option = { "no-keys", TYPE_BOOLEAN,
					     .help = "Leave the keys to turn the pages." };

static int choose_sources(struct run *run, struct player_options *options)
{
	enum source_kind kind = option_choice(run, &source_option, SOURCE_ANY);

	options->context.is_searching = kind == SOURCE_ANY;
	options->sources[0] = sources[kind == SOURCE_ANY ? SOURCE_MPD : kind];
	if (!options->sources[0])
		return problem_set(&run->problem, ERROR_USAGE,
				   "this build cannot read that player; build it with the library "
				   "that man oled-player names");
	return 0;
}

static int play(struct run *run)
{
	struct player_options options = {
		.hours = option_choice(run, &clock_option, HOURS_OF_LOCALE),
		.claims_keys = !option_flag(run, &no_keys_option),
	};
	int r = choose_sources(run, &options);

	if (r < 0)
		return r;
	if (!setlocale(LC_TIME, ""))
		output_warning("the locale is not installed, so dates are in English; "
			       "run sudo dpkg-reconfigure locales");
	return player_loop(run, &options);
}

int main(int argc, char **argv)
{
	static const struct verb program = {
		.name = "oled-player",
		.help = "Show what a music player is playing.",
		.run = play,
		.options = { &source_option, &no_keys_option, &clock_option },
	};

	return program_main(&program, argc, argv);
}
