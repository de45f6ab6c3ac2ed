/* oled-monitor: status pages, built in or from a file. */
#include <limits.h>
#include <string.h>

#include "common/monitor_options.h"
#include "common/options.h"
#include "common/output.h"
#include "common/program.h"
#include "oled-monitor/loop.h"

#define PAGE_SECONDS 5
#define INTERVAL_SECONDS 2

/* One that cannot be looked at is taken to be there, so that its error is given. */
static bool may_exist(const char *path)
{
	return access(path, F_OK) == 0 || (errno != ENOENT && errno != ENOTDIR);
}

static const char *find_file(const struct run *run, char own[PATH_MAX])
{
	if (option_get(run, &file_option))
		return option_text(run, &file_option, NULL);
	if (run->display && may_exist(default_pages_file(own, run->display)))
		return own;
	return may_exist(default_pages_file(own, NULL)) ? own : NULL;
}

static usec_t option_time(const struct run *run, const struct field *field, double otherwise)
{
	return (usec_t)(option_number(run, field, otherwise) * SEC + 0.5);
}

static int load_pages(struct run *run, void *machine, enum screen_class screen,
		      struct active_pages **ret)
{
	char path[PATH_MAX];
	struct active_pages_options options = {
		.machine = machine,
		.screen = screen,
		.wants_all = option_flag(run, &once_option),
		.file = find_file(run, path),
		.pages = option_text(run, &pages_option, NULL),
		.seconds = option_time(run, &seconds_option, PAGE_SECONDS),
		.interval = option_time(run, &interval_option, INTERVAL_SECONDS),
	};

	if (options.seconds == 0 || options.interval == 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "--seconds and --interval cannot be off; give a time");
	return active_pages_load(ret, &options, &run->problem) < 0 ? ERROR_USAGE : 0;
}

static void report_unused_values(const struct active_pages *active)
{
	for (const struct value *value = active->config.values.first; value; value = value->next) {
		if (value->line > 0 && !value->is_used)
			output_warning("no page that is shown uses the value \"%s\" of "
				       "line %d, so it is not read",
				       value->name, value->line);
	}
}

static int check(struct run *run, struct active_pages *active)
{
	char path[PATH_MAX];

	printf("%s valid:",
	       find_file(run, path) ? "The file is" : "There is no file, and the options are");
	for (size_t i = 0; i < active->count; i++)
		printf("%s %s", i > 0 ? "," : "", active->pages[i].page->name);
	putchar('\n');
	active_pages_free(active);
	return 0;
}

/* That of the daemon's screen, or with no daemon the standard one. */
static enum screen_class ask_for_screen(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;

	if (run_ask(run, json_pack("{s:s}", "cmd", "screenshot"), &reply) < 0)
		return SCREEN_STANDARD;
	return screen_class_of(member_int(reply, "w"), member_int(reply, "h"));
}

static void print_pages(struct run *run)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };

	built_in_pages(&text, ask_for_screen(run));
	fputs(buffer_text(&text), stdout);
}

/* A copy that is never freed. */
static const char *lasting_text(const struct run *run, const struct field *field,
				const char *otherwise)
{
	const char *text = option_text(run, field, NULL);

	if (!text)
		return otherwise;
	return copy_or_exit(text);
}

static int monitor(struct run *run)
{
	/* Static, as a thread that hangs on a share may look at it after we have returned. */
	static struct machine machine;
	struct loop_options loop = { .load = load_pages, .context = &machine };
	char path[PATH_MAX];
	struct active_pages *active;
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
		print_pages(run);
	if (option_flag(run, &sensors_option))
		sensors_print(&machine);
	if (option_flag(run, &print_option) || option_flag(run, &sensors_option))
		return 0;

	r = load_pages(run, &machine,
		       option_flag(run, &once_option) ? ask_for_screen(run) : SCREEN_STANDARD,
		       &active);
	if (r < 0)
		return r;
	report_unused_values(active);
	if (option_flag(run, &check_option))
		return check(run, active);
	use_locale_for_times();
	if (option_flag(run, &once_option))
		return monitor_once(run, active);
	loop.takes_reloads = find_file(run, path) || option_flag(run, &reload_option);
	return monitor_loop(run, active, &loop);
}

int main(int argc, char **argv)
{
	static const struct verb program = {
		.name = "oled-monitor",
		.help = MONITOR_HELP,
		.run = monitor,
		.options = { MONITOR_OPTIONS },
	};

	return program_main(&program, argc, argv);
}
