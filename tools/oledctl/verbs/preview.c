/* preview: pages or a command on a simulated panel of our own, in the terminal or in a file. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "common/monitor_options.h"
#include "common/options.h"
#include "common/output.h"
#include "contact_sheet.h"
#include "picture_file.h"
#include "programs.h"
#include "simulator.h"
#include "util/clock.h"
#include "util/parse.h"
#include "verb.h"
#include "verbs/watch.h"

#define USUAL_PANEL "ssd1306-128x64"
#define SHEET_SCALE 2
#define TIME_TO_DRAW (2 * SEC) /* for a command that runs on, once it has a layer */
#define PATIENCE (10 * SEC)    /* for one that has none yet */
#define MAX_INPUT_SIZE (16 * MIB)
#define MAX_MESSAGES_SIZE (2 * KIB)
#define STATUS_OF_MISTAKE 2

static const struct field panel_option = {
	"panel", TYPE_TEXT,
	.help = "Simulate this panel, or for --png several (default: " USUAL_PANEL ").",
	.placeholder = "NAME,..."
};
static const struct field png_option = {
	"png", TYPE_TEXT, .help = "Write one sheet with all pages to this file, and exit.",
	.placeholder = "FILE"
};
static const struct field *const page_options[] = { PAGE_OPTIONS, &print_option };

struct preview {
	struct watch_companion companion; /* first, so that it can stand for the whole */
	struct run *run;
	struct simulator simulator;
	char **arguments; /* of the command; each is allocated */
	size_t argument_count;
	int output[2]; /* a pipe for what it prints */
	struct stat file;
};

static void preview_release(struct preview *preview)
{
	simulator_stop(&preview->simulator);
	while (preview->argument_count > 0)
		free(preview->arguments[--preview->argument_count]);
	free((void *)preview->arguments);
	closep(&preview->output[0]);
	closep(&preview->output[1]);
	buffer_release(&preview->companion.messages);
}

static void add_argument(struct preview *preview, const char *text)
{
	preview->arguments[preview->argument_count++] = copy_or_exit(text);
	preview->arguments[preview->argument_count] = NULL;
}

static void add_page_option(struct preview *preview, const struct field *field)
{
	CLEANUP(buffer_release) struct buffer word = { 0 };
	const json_t *value = option_get(preview->run, field);

	if (json_is_string(value))
		buffer_printf(&word, "--%s=%s", field->name, json_string_value(value));
	else if (json_is_number(value))
		buffer_printf(&word, "--%s=%.15g", field->name, json_number_value(value));
	else
		buffer_printf(&word, "--%s=%s", field->name, json_is_true(value) ? "yes" : "no");
	add_argument(preview, buffer_text(&word));
}

/* The monitor, one of our own verbs, or any other program. */
static int choose_command(struct preview *preview)
{
	struct run *run = preview->run;
	char path[PATH_MAX];
	struct verb verb;

	preview->arguments = (char **)allocate_or_exit(
		(run->word_count + ARRAY_SIZE(page_options) + 3) * sizeof(char *));
	if (run->word_count == 0 || verb_find(run->words[0], &verb))
		add_argument(preview,
			     program_path(path, run->word_count == 0 ? "oled-monitor" : "oledctl"));
	if (run->word_count == 0 && option_get(run, &png_option))
		add_argument(preview, "--once");
	for (size_t i = 0; i < run->word_count; i++)
		add_argument(preview, run->words[i]);
	for (size_t i = 0; i < ARRAY_SIZE(page_options); i++) {
		if (!option_get(run, page_options[i]))
			continue;
		if (run->word_count > 0)
			return problem_set(&run->problem, ERROR_USAGE,
					   "preview: --%s is for the monitor's pages; leave it or "
					   "the command out",
					   page_options[i]->name);
		add_page_option(preview, page_options[i]);
	}
	return 0;
}

/* They wait until all is cleaned up, and then have their usual effect. */
static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };

static void hold_endings(int how)
{
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		struct sigaction action;

		if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
			sigaddset(&signals, endings[i]);
	}
	sigprocmask(how, &signals, NULL);
}

static bool is_told_to_end(void)
{
	sigset_t pending;

	sigpending(&pending);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		if (sigismember(&pending, endings[i]))
			return true;
	}
	return false;
}

static int input_of_command(void)
{
	return isatty(STDIN_FILENO) ? -1 : STDIN_FILENO;
}

/* Editors write a file in place, or put a new one in its place. */
static bool file_was_saved(struct preview *preview)
{
	char usual[PATH_MAX];
	const char *path = option_text(preview->run, &file_option, default_pages_file(usual, NULL));
	struct stat old = preview->file;

	if (preview->run->word_count > 0 || stat(path, &preview->file) < 0)
		return false;
	return old.st_ino != preview->file.st_ino || old.st_size != preview->file.st_size ||
	       memcmp(&old.st_mtim, &preview->file.st_mtim, sizeof(old.st_mtim)) != 0;
}

static void attend(struct watch_companion *companion)
{
	struct preview *preview = (struct preview *)companion;
	struct buffer *messages = &companion->messages;
	char chunk[MAX_MESSAGES_SIZE];
	ssize_t count = read(preview->output[0], chunk, sizeof(chunk));

	companion->is_done = is_told_to_end();
	if (count > 0 && messages->size < MAX_MESSAGES_SIZE) {
		buffer_append(messages, chunk, (size_t)count);
		companion->has_news = true;
	}
	if (!file_was_saved(preview))
		return;
	buffer_clear(messages);
	companion->has_news = true;
	if (simulator_command_runs(&preview->simulator))
		kill(preview->simulator.command, SIGHUP);
	else
		simulator_start_command(&preview->simulator, preview->arguments, -1,
					preview->output[1]);
}

static int show_in_terminal(struct preview *preview, const char *panel)
{
	struct run *run = preview->run;
	int r;

	if (strchr(panel, ','))
		return problem_set(
			&run->problem, ERROR_USAGE,
			"preview: the terminal shows one panel; name just one, or add --png");
	if (pipe2(preview->output, O_CLOEXEC) < 0 ||
	    fcntl(preview->output[0], F_SETFL, O_NONBLOCK) < 0)
		return problem_set(&run->problem, -EIO, "cannot make a pipe: %s", strerror(errno));
	(void)file_was_saved(preview);
	r = simulator_start(&preview->simulator, run, panel);
	if (r >= 0)
		r = simulator_start_command(&preview->simulator, preview->arguments,
					    input_of_command(), preview->output[1]);
	if (r < 0)
		return r;
	return watch_screen(run, &preview->companion);
}

static bool has_drawn(struct run *run)
{
	CLEANUP(json_decrefp) json_t *status = NULL;

	return run_ask(run, json_pack("{s:s}", "cmd", "status"), &status) >= 0 &&
	       json_array_size(json_object_get(status, "layers")) > 0;
}

/* The monitor always ends by itself. Another command may run on, as a menu does. */
static int await_command(struct preview *preview)
{
	struct simulator *simulator = &preview->simulator;
	struct run *run = preview->run;
	usec_t end = run->word_count > 0 ? clock_monotonic() + PATIENCE : NEVER;
	bool has_layer = false;

	while (simulator_command_runs(simulator) && clock_monotonic() < end) {
		if (is_told_to_end())
			return ERROR_QUIET;
		clock_sleep_until(clock_monotonic() + 20 * MSEC);
		if (end != NEVER && !has_layer && has_drawn(run)) {
			has_layer = true;
			end = clock_monotonic() + TIME_TO_DRAW;
		}
	}
	if (simulator->command_status == 0)
		return 0;
	problem_describe(&run->problem, -EIO, "preview: %s failed, so no sheet is written",
			 run->word_count > 0 ? run->words[0] : "the monitor");
	return simulator->command_status == STATUS_OF_MISTAKE ? ERROR_USAGE : -EIO;
}

/* Each panel's command needs the input anew. It is taken up to its end, or to a pause. */
static int copy_input(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	int copy = memfd_create("input", MFD_CLOEXEC);
	char chunk[16 * KIB];
	ssize_t count;

	for (size_t total = 0; total < MAX_INPUT_SIZE && poll(&input, 1, TIME_TO_DRAW / MSEC) > 0;
	     total += sizeof(chunk)) {
		count = read(STDIN_FILENO, chunk, sizeof(chunk));
		if (count <= 0 || write(copy, chunk, (size_t)count) != count)
			break;
	}
	return copy;
}

static int write_sheet(struct preview *preview, char *panels, const char *path)
{
	CLEANUP(contact_sheet_release) struct contact_sheet sheet = { 0 };
	struct run *run = preview->run;
	int r = picture_file_check_name(run, path), input = input_of_command();
	CLEANUP(closep) int copy =
		r >= 0 && input >= 0 && run->word_count > 0 && strchr(panels, ',') ? copy_input()
										   : -1;

	while (r >= 0 && panels) {
		const char *panel = trim(strsep(&panels, ","));

		if (copy >= 0 && lseek(copy, 0, SEEK_SET) == 0)
			input = copy;
		r = simulator_start(&preview->simulator, run, panel);
		if (r >= 0)
			r = simulator_start_command(&preview->simulator, preview->arguments, input,
						    STDERR_FILENO);
		if (r >= 0)
			r = await_command(preview);
		if (r >= 0)
			r = contact_sheet_add_screens(&sheet, run, panel);
		simulator_stop(&preview->simulator);
	}
	if (r < 0)
		return r;
	return picture_file_save(run, sheet.picture, SHEET_SCALE, path);
}

static int print_pages(struct preview *preview, const char *panel)
{
	int r = simulator_start(&preview->simulator, preview->run, panel);

	if (r >= 0)
		r = simulator_start_command(&preview->simulator, preview->arguments, -1,
					    STDOUT_FILENO);
	return r < 0 ? r : await_command(preview);
}

static int preview_and_clean_up(struct run *run)
{
	CLEANUP(preview_release) struct preview preview = { .companion.attend = attend,
							    .run = run,
							    .output = { -1, -1 } };
	CLEANUP(freep) char *panels = strdup(option_text(run, &panel_option, USUAL_PANEL));
	const char *path = option_text(run, &png_option, NULL);
	int r = panels ? choose_command(&preview) : problem_no_memory(&run->problem);

	if (r < 0)
		return r;
	if (option_flag(run, &print_option))
		return print_pages(&preview, panels);
	return path ? write_sheet(&preview, panels, path) : show_in_terminal(&preview, panels);
}

static int preview(struct run *run)
{
	int r;

	hold_endings(SIG_BLOCK);
	r = preview_and_clean_up(run);
	fflush(stdout);
	hold_endings(SIG_UNBLOCK);
	return r;
}

const struct verb preview_verb = {
	.name = "preview",
	.words = "[COMMAND]...",
	.help = "Show pages or a command on a simulated panel, with no daemon.",
	.run = preview,
	.max_words = ANY_NUMBER_OF_WORDS,
	.takes_command = true,
	.options = { &panel_option, &png_option, PAGE_OPTIONS, &print_option },
};
