/* The verbs that stand for one command each. */
#include <string.h>

#include "lines.h"
#include "options.h"
#include "output.h"

static int take_bare_words(struct run *run)
{
	CLEANUP(buffer_release) struct buffer joined = { 0 };
	const struct field *field = &fields[run->verb.command->main];

	if (run->word_count == 0)
		return 0;
	if (option_get(run, field))
		return problem_set(&run->problem, ERROR_USAGE,
				   "%s: %s is given both bare and as --%s; leave one out",
				   run->verb.name, field->name, field->name);
	run_join_words(run, " ", &joined);
	return option_set(run, field, buffer_text(&joined));
}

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
	int r = take_bare_words(run);

	if (r >= 0)
		r = check_required(run);
	if (r < 0)
		return r;
	strip_escapes(run);
	run->connection.has_one_request = true;
	r = run_ask(run, run_command_of_options(run, command->name), &reply);
	if (r < 0)
		return r;
	if (run->json)
		output_json(reply);
	else
		output_results(reply);
	return command->main == FIELD_EVENTS ? print_events(run) : 0;
}
