/* The verbs that stand for one command each. */
#include <string.h>

#include "common/lines.h"
#include "common/options.h"
#include "common/output.h"
#include "verbs/bare_words.h"

static int check_required(struct run *run)
{
	const struct command *command = run->verb.command;

	for (const uint8_t *id = command->fields; *id != FIELD_NONE; id++) {
		if (command_requires(command, *id) && !option_get(run, &fields[*id]))
			return problem_set(&run->problem, ERROR_USAGE,
					   "%s: --%s is missing; see oledctl %s --help",
					   command->name, fields[*id].name, command->name);
	}
	return 0;
}

/* Text that is drawn often comes from a command that colours it. A QR code's stays whole. */
static void strip_escapes(struct run *run)
{
	const char *text = option_text(run, &fields[FIELD_TEXT], NULL);

	if (text && command_field(run->verb.command, "font") != FIELD_NONE)
		json_object_set_new(run->options, "text", lines_clean(text));
}

static bool has_layer(const json_t *status, const char *name)
{
	json_t *layer;
	size_t i;

	json_array_foreach (json_object_get(status, "layers"), i, layer) {
		if (strcmp(member_text(layer, "name"), name) == 0)
			return true;
	}
	return false;
}

/* A script is spared the extra request, but a person would wonder at what the panel shows. */
static int warn_of_surprises(struct run *run)
{
	CLEANUP(json_decrefp) json_t *status = NULL;
	bool draws = command_field(run->verb.command, "color") != FIELD_NONE;
	bool starts_main;
	int r;

	if (!draws || strcmp(run->verb.name, "clear") == 0 || !isatty(STDERR_FILENO))
		return 0;
	r = run_status(run, &status);
	if (r < 0)
		return r;
	starts_main = !option_get(run, &fields[FIELD_LAYER]) && !has_layer(status, "main");
	if (starts_main && member_text(status, "page")[0])
		output_warning("%s draws over the pages, until oledctl clear; for a whole screen, "
			       "use show or rows",
			       run->verb.name);
	return 0;
}

static int print_events(struct run *run)
{
	for (;;) {
		CLEANUP(json_decrefp) json_t *event = NULL;
		int r = connection_receive(&run->connection, true, &event, &run->problem);

		if (r < 0)
			return r;
		output_json(event);
	}
}

int command_run(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	const struct command *command = run->verb.command;
	int r = bare_words_take(run);

	if (r >= 0)
		r = check_required(run);
	if (r < 0)
		return r;
	strip_escapes(run);
	r = warn_of_surprises(run);
	if (r < 0)
		return r;
	run->connection.has_one_request = true;
	r = run_ask(run, run_command_of_options(run, command->name), &reply);
	if (r < 0)
		return r;
	if (run->json)
		output_json(reply);
	else
		output_results(reply);
	if (command->main == FIELD_EVENTS)
		return print_events(run);
	return 0;
}
