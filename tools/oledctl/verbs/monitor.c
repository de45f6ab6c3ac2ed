/* monitor: status pages, built in or from a file. */
#include <limits.h>
#include <locale.h>
#include <string.h>

#include "build_facts.h"
#include "common/options.h"
#include "common/output.h"
#include "monitor/loop.h"
#include "verb.h"

#define PAGE_SECONDS 5
#define INTERVAL_SECONDS 2
#define USUAL_FILE CONFIG_DIR "/pages.conf"

static const struct field file_option = { "file", TYPE_TEXT,
					  .help = "of pages (" USUAL_FILE ", if it exists)" };
static const struct field pages_option = { "pages", TYPE_TEXT,
					   .help = "their names in order, with commas between" };
static const struct field seconds_option = { "seconds", TYPE_SECONDS, "for each page (5)",
					     .min = 0.1, .max = 86400 };
static const struct field interval_option = { "interval", TYPE_SECONDS, "between readings (2)",
					      .min = 0.1, .max = 3600 };
static const struct field interface_option = {
	"interface", TYPE_NAME, .help = "for addresses and traffic (the default route's)"
};
static const struct field disks_option = {
	"disks", TYPE_TEXT, .help = "mount points, with commas between (every local disk)"
};
static const struct field sensor_option = { "sensor", TYPE_NAME,
					    .help = "for the temperature (the processor's)" };
static const struct field clock_option = { "clock", TYPE_CHOICE,
					   "hours on the clock (as the locale has it)",
					   ONE_OF("12", "24") };
static const struct field fahrenheit_option = { "fahrenheit", TYPE_BOOLEAN,
						.help = "instead of Celsius" };
static const struct field root_option = {
	"root", TYPE_TEXT, .help = "where /proc and /sys are, as in a container (/)"
};
static const struct field reload_option = {
	"reload", TYPE_BOOLEAN, .help = "SIGHUP looks for the file even if there was none"
};
static const struct field check_option = { "check", TYPE_BOOLEAN,
					   .help = "only check the file and the options" };
static const struct field print_option = {
	"print-pages", TYPE_BOOLEAN, .help = "print the built-in pages, as a start for a file"
};
static const struct field sensors_option = { "list-sensors", TYPE_BOOLEAN,
					     .help = "print the temperature sensors' names" };

/* One that cannot be looked at is taken to be there, so that its error is given. */
static bool may_exist(const char *path)
{
	return access(path, F_OK) == 0 || (errno != ENOENT && errno != ENOTDIR);
}

static const char *find_file(const struct run *run, char own[PATH_MAX])
{
	if (option_get(run, &file_option))
		return option_text(run, &file_option, NULL);
	snprintf(own, PATH_MAX, CONFIG_DIR "/pages-%s.conf", run->display ? run->display : "");
	if (run->display && may_exist(own))
		return own;
	return may_exist(USUAL_FILE) ? USUAL_FILE : NULL;
}

static usec_t option_time(const struct run *run, const struct field *field, double otherwise)
{
	return (usec_t)(option_number(run, field, otherwise) * SEC + 0.5);
}

static int load_deck(struct run *run, void *machine, struct deck **ret)
{
	char path[PATH_MAX];
	struct deck_options options = {
		.machine = machine,
		.file = find_file(run, path),
		.pages = option_text(run, &pages_option, NULL),
		.seconds = option_time(run, &seconds_option, PAGE_SECONDS),
		.interval = option_time(run, &interval_option, INTERVAL_SECONDS),
	};

	if (options.seconds == 0 || options.interval == 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "monitor: --seconds and --interval cannot be off; give a time");
	return deck_load(ret, &options, &run->problem) < 0 ? ERROR_USAGE : 0;
}

static void report_unused_values(const struct deck *deck)
{
	for (const struct value *value = deck->book.values.first; value; value = value->next) {
		if (value->line > 0 && !value->is_used)
			output_complaint("monitor: no page that is shown uses the value \"%s\" of "
					 "line %d, so it is not read",
					 value->name, value->line);
	}
}

static int check(struct run *run, struct deck *deck)
{
	char path[PATH_MAX];

	printf("%s valid:",
	       find_file(run, path) ? "The file is" : "There is no file, and the options are");
	for (size_t i = 0; i < deck->count; i++)
		printf("%s %s", i > 0 ? "," : "", deck->slots[i].page->name);
	putchar('\n');
	deck_free(deck);
	return 0;
}

/* A copy that is never freed. */
static const char *lasting_text(const struct run *run, const struct field *field,
				const char *otherwise)
{
	const char *text = option_text(run, field, NULL);

	if (!text)
		return otherwise;
	return memcpy(allocate_or_exit(strlen(text) + 1), text, strlen(text) + 1);
}

static int monitor(struct run *run)
{
	/* Static, as a thread that hangs on a share may look at it after we have returned. */
	static struct machine machine;
	struct loop_options loop = { .context = &machine };
	char path[PATH_MAX];
	struct deck *deck;
	int r;

	machine = (struct machine){
		.root = lasting_text(run, &root_option, ""),
		.interface = lasting_text(run, &interface_option, NULL),
		.disks = lasting_text(run, &disks_option, NULL),
		.sensor = lasting_text(run, &sensor_option, NULL),
		.fahrenheit = option_flag(run, &fahrenheit_option),
		.hours = option_choice(run, &clock_option, HOURS_OF_LOCALE),
	};
	if (option_flag(run, &print_option))
		fputs(built_in_pages, stdout);
	if (option_flag(run, &sensors_option))
		sensors_print(&machine);
	if (option_flag(run, &print_option) || option_flag(run, &sensors_option))
		return 0;

	r = load_deck(run, &machine, &deck);
	if (r < 0)
		return r;
	report_unused_values(deck);
	if (option_flag(run, &check_option))
		return check(run, deck);
	if (!setlocale(LC_TIME, ""))
		output_complaint("monitor: the locale is not installed, so dates are in English; "
				 "run sudo dpkg-reconfigure locales");
	if (find_file(run, path) || option_flag(run, &reload_option))
		loop.reload = load_deck;
	return monitor_loop(run, deck, &loop);
}

const struct verb monitor_verb = {
	.name = "monitor",
	.help = "show status pages, built in or from a file of your own",
	.run = monitor,
	.options = { &file_option, &pages_option, &seconds_option, &interval_option,
		     &interface_option, &disks_option, &sensor_option, &clock_option,
		     &fahrenheit_option, &root_option, &reload_option, &check_option, &print_option,
		     &sensors_option },
};
