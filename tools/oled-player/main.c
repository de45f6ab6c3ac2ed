/* oled-player: shows what is playing. This file turns the options into a choice of sources. */
#include <locale.h>

#include "build_facts.h"
#include "common/monitor_options.h"
#include "common/options.h"
#include "common/output.h"
#include "common/program.h"
#include "oled-player/loop.h"

static const struct field source_option = { "source", TYPE_CHOICE, "Read this kind of player.",
					    ONE_OF("stdin") };
static const struct field no_keys_option = { "no-keys", TYPE_BOOLEAN,
					     .help = "Leave the keys to turn the pages." };

static int play(struct run *run)
{
	struct player_options options = {
		.sources = { &stdin_source },
		.hours = option_choice(run, &clock_option, HOURS_OF_LOCALE),
		.claims_keys = !option_flag(run, &no_keys_option),
	};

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
