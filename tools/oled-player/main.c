/* oled-player: shows what is playing. This file turns the options into a choice of sources. */
#include <string.h>

#include "build_facts.h"
#include "common/monitor_options.h"
#include "common/options.h"
#include "common/program.h"
#include "oled-player/frames.h"
#include "oled-player/loop.h"
#include "util/host.h"

#if IS_BUNDLE
#include <nss.h>
#endif

#define ALSA_PREFIX "alsa:"
#define USUAL_FRAME_RATE 30
#define MOODE_FILE "/var/local/www/currentsong.txt"
#define MOODE_DATABASE "/var/local/www/db/moode-sqlite3.db"
#define VOLUMIO_FOLDER "/volumio"
#define VOLUMIO_URL "http://localhost:3000"

/* In the order of the option's choices. */
enum source_kind {
	SOURCE_ANY = -1,
	SOURCE_MPD,
	SOURCE_MPRIS,
	SOURCE_MOODE,
	SOURCE_VOLUMIO,
	SOURCE_STDIN,
};

static const struct source_ops *const sources[] = {
#if HAVE_MPD
	[SOURCE_MPD] = &mpd_source,	    [SOURCE_MOODE] = &moode_source,
#endif
#if HAVE_MPRIS
	[SOURCE_MPRIS] = &mpris_source,
#endif
#if HAVE_VOLUMIO
	[SOURCE_VOLUMIO] = &volumio_source,
#endif
	[SOURCE_STDIN] = &stdin_source,
};

static const struct field source_option = {
	"source", TYPE_CHOICE, "Read this kind of player (default: whichever is there).",
	ONE_OF("mpd", "mpris", "moode", "volumio", "stdin")
};
static const struct field song_file_option = {
	"file", TYPE_TEXT, .help = "Read moOde's song from this file (default: " MOODE_FILE ").",
	.placeholder = "FILE"
};
static const struct field url_option = {
	"url", TYPE_TEXT, .help = "Ask Volumio at this address (default: " VOLUMIO_URL ").",
	.placeholder = "URL"
};
static const struct field spectrum_option = {
	"spectrum", TYPE_TEXT,
	.help = "Read the sound from this FIFO, from alsa:DEVICE, or from none "
		"(default: " USUAL_FIFO ").",
	.placeholder = "FIFO"
};
static const struct field fps_option = {
	"fps", TYPE_NUMBER, "Draw at most this many frames of the spectrum a second (default: 30).",
	.min = 1, .max = 100
};
static const struct field no_keys_option = { "no-keys", TYPE_BOOLEAN,
					     .help = "Leave the keys to turn the pages." };

static int refuse_for_build(struct run *run, const char *feature)
{
	return problem_set(&run->problem, ERROR_USAGE,
			   "this build has no support for %s; install the library that "
			   "meson configure names for it, and build again",
			   feature);
}

/* moOde and Volumio run mpd too, but know more than it does, and have a volume of their own. */
static enum source_kind guess_source(const struct run *run)
{
	if (option_get(run, &song_file_option))
		return SOURCE_MOODE;
	if (option_get(run, &url_option) || access(VOLUMIO_FOLDER, F_OK) == 0)
		return SOURCE_VOLUMIO;
	if (access(MOODE_FILE, F_OK) == 0 || access(MOODE_DATABASE, F_OK) == 0)
		return SOURCE_MOODE;
	return SOURCE_ANY;
}

static int choose_sources(struct run *run, struct player_options *options)
{
	enum source_kind kind = option_choice(run, &source_option, guess_source(run));

	if ((option_get(run, &song_file_option) && kind != SOURCE_MOODE) ||
	    (option_get(run, &url_option) && kind != SOURCE_VOLUMIO))
		return problem_set(
			&run->problem, ERROR_USAGE,
			"--file is for the source moode, and --url for volumio; leave out "
			"the one that does not fit");
	options->context = (struct source_context){
		.file = option_text(run, &song_file_option, MOODE_FILE),
		.url = option_text(run, &url_option, VOLUMIO_URL),
		.is_searching = kind == SOURCE_ANY,
	};
	if (kind != SOURCE_ANY) {
		options->sources[0] = sources[kind];
	} else {
		options->sources[0] = sources[SOURCE_MPD];
		options->sources[options->sources[0] ? 1 : 0] = sources[SOURCE_MPRIS];
	}
	return options->sources[0] ? 0 : refuse_for_build(run, "that player");
}

static int choose_audio(struct run *run, struct player_options *options)
{
	const char *name = option_text(run, &spectrum_option, NULL);

	if (name && names_match("none", name))
		return 0;
	if (!HAVE_SPECTRUM)
		return name ? refuse_for_build(run, "a spectrum") : 0;
	options->audio = &fifo_audio;
	options->audio_name = name;
	if (!name || strncasecmp(name, ALSA_PREFIX, strlen(ALSA_PREFIX)) != 0)
		return 0;
#if HAVE_ALSA
	options->audio = &alsa_audio;
	options->audio_name += strlen(ALSA_PREFIX);
	return 0;
#else
	return refuse_for_build(run, "ALSA");
#endif
}

/* Else a bundle's libraries would load the host's plug-ins, which were built for other ones. */
static void keep_to_bundle(void)
{
#if IS_BUNDLE
	char folder[PATH_MAX];

	__nss_configure_lookup("hosts", "files dns");
	__nss_configure_lookup("passwd", "files");
	snprintf(folder, sizeof(folder), "%s/share/alsa", host_bundle());
	setenv("ALSA_CONFIG_DIR", folder, false);
#endif
}

static int play(struct run *run)
{
	struct player_options options = {
		.frame_rate = option_number(run, &fps_option, USUAL_FRAME_RATE),
		.hours = option_choice(run, &clock_option, HOURS_OF_LOCALE),
		.claims_keys = !option_flag(run, &no_keys_option),
	};
	int r = choose_sources(run, &options);

	if (r >= 0)
		r = choose_audio(run, &options);
	if (r < 0)
		return r;
	use_locale_for_times();
	keep_to_bundle();
	return player_loop(run, &options);
}

int main(int argc, char **argv)
{
	static const struct verb program = {
		.name = "oled-player",
		.help = "Show what a music player is playing.",
		.run = play,
		.options = { &source_option, &song_file_option, &url_option, &spectrum_option,
			     &fps_option, &no_keys_option, &clock_option },
	};

	return program_main(&program, argc, argv);
}
