/* number: lets a person set a number, for shell scripts. */
#include <string.h>

#include "common/lines.h"
#include "common/options.h"
#include "common/output.h"
#include "common/values.h"
#include "verb.h"

static const struct field live_option = {
	"live", TYPE_BOOLEAN,
	.help = "Print each change, and the starting value if the person leaves."
};

struct asker {
	struct run *run;
	bool is_live, has_printed;
	char layer[NAME_MAX_BYTES + 1];
};

static void print_number(struct asker *asker, double number)
{
	printf("%.15g\n", number);
	fflush(stdout);
	asker->has_printed = true;
}

/* The word may be as a program printed it, such as 50% or 21,5. */
static int take_starting_value(struct run *run)
{
	const char *unit = option_text(run, &fields[FIELD_UNIT], "");
	const char *rest;
	double value;

	if (run->word_count == 0)
		return 0;
	if (option_get(run, &fields[FIELD_NUMBER_VALUE]))
		return problem_set(&run->problem, ERROR_USAGE,
				   "number: value is given twice; leave one out");
	rest = value_read_number(run->words[0], &value);
	if (rest && (strcmp(rest, unit) == 0 || strcmp(rest, "%") == 0))
		return json_object_set_new(run->options, "value", json_real(value));
	return option_set(run, &fields[FIELD_NUMBER_VALUE], run->words[0]);
}

static int send_request(struct asker *asker)
{
	struct run *run = asker->run;
	const char *title = option_text(run, &fields[FIELD_TITLE], NULL);
	json_t *request = run_command_of_options(run, "number");

	json_object_del(request, live_option.name);
	if (title)
		json_object_set_new(request, "title", lines_clean(title));
	/* The layer's name tells our events from those of other people's numbers. */
	if (asker->is_live && !option_get(run, &fields[FIELD_MENU_LAYER])) {
		snprintf(asker->layer, sizeof(asker->layer), "number-%d", (int)getpid());
		command_set_text(request, "layer", asker->layer);
	}
	snprintf(asker->layer, sizeof(asker->layer), "%s", member_text(request, "layer"));
	return connection_send(&run->connection, request, &run->problem);
}

static int await_reply(struct asker *asker, json_t **ret)
{
	struct run *run = asker->run;

	for (;;) {
		CLEANUP(json_decrefp) json_t *line = NULL;
		int r = connection_receive(&run->connection, true, &line, &run->problem);

		if (r < 0)
			return r;
		if (!json_object_get(line, "event")) {
			*ret = TAKE(line);
			return run_check_reply(run, *ret);
		}
		if (strcmp(member_text(line, "layer"), asker->layer) != 0)
			continue;
		if (run->json)
			output_json(line);
		else
			print_number(asker, json_number_value(json_object_get(line, "value")));
	}
}

static int number(struct run *run)
{
	struct asker asker = { .run = run, .is_live = option_flag(run, &live_option) };
	CLEANUP(json_decrefp) json_t *subscribed = NULL;
	CLEANUP(json_decrefp) json_t *reply = NULL;
	const json_t *chosen;
	int r = take_starting_value(run);

	if (r >= 0 && asker.is_live)
		r = run_ask(run, json_pack("{s:s, s:[s]}", "cmd", "subscribe", "events", "number"),
			    &subscribed);
	if (r >= 0)
		r = send_request(&asker);
	if (r < 0)
		return r;
	r = await_reply(&asker, &reply);
	chosen = json_object_get(reply, "value");
	if (r >= 0 && run->json)
		output_json(reply);
	else if (json_is_number(chosen) && !asker.has_printed)
		print_number(&asker, json_number_value(chosen));
	else if (!json_is_number(chosen) && asker.is_live && (r >= 0 || asker.has_printed))
		print_number(&asker,
			     option_number(run, &fields[FIELD_NUMBER_VALUE],
					   option_number(run, &fields[FIELD_NUMBER_MIN], 0)));
	if (r < 0)
		return r;
	return json_is_number(chosen) ? 0 : ERROR_QUIET;
}

const struct verb number_verb = {
	.name = "number",
	.words = "[VALUE]",
	.help = "Let a person set a number, and print it.",
	.run = number,
	.max_words = 1,
	.options = { &fields[FIELD_NUMBER_VALUE], &fields[FIELD_TITLE], &fields[FIELD_VIEW_ICON],
		     &fields[FIELD_NUMBER_MIN], &fields[FIELD_NUMBER_MAX], &fields[FIELD_STEP],
		     &fields[FIELD_UNIT], &fields[FIELD_TIMEOUT], &fields[FIELD_MENU_LAYER],
		     &live_option },
};
