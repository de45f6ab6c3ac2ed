/* keys: the board's keys, for shell scripts. */
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "verb.h"

static const struct field free_option = {
	"free", TYPE_BOOLEAN, .help = "Leave out the presses that a menu, a notice or a page took."
};
static const struct field layer_option = {
	"layer", TYPE_NAME,
	.help = "Print only the presses that this layer has claimed with --keys."
};
static const struct field more_less_option = {
	"more-less", TYPE_BOOLEAN,
	.help = "Print more or less in place of an arrow, with a knob's turns counted the right "
		"way round."
};
static const struct field once_option = { "once", TYPE_BOOLEAN,
					  .help = "End after the first press." };

/* A knob that is turned forwards goes down a list, but should turn a volume up. */
static const char *name_of_key(const struct run *run, const json_t *event)
{
	const char *key = member_text(event, "key");
	bool is_knob = json_is_true(json_object_get(event, "knob"));

	if (!option_flag(run, &more_less_option))
		return key;
	if (strcmp(key, is_knob ? "down" : "up") == 0 || strcmp(key, "right") == 0)
		return "more";
	if (strcmp(key, is_knob ? "up" : "down") == 0 || strcmp(key, "left") == 0)
		return "less";
	return key;
}

static int print_presses(struct run *run)
{
	const char *layer = option_text(run, &layer_option, NULL);

	for (;;) {
		CLEANUP(json_decrefp) json_t *event = NULL;
		int r = connection_receive(&run->connection, true, &event, &run->problem);

		if (r < 0)
			return r;
		if (layer && strcmp(member_text(event, "layer"), layer) != 0)
			continue;
		if (run->json)
			output_json(event);
		else
			printf("%s %s\n", name_of_key(run, event), member_text(event, "press"));
		if (fflush(stdout) != 0 || option_flag(run, &once_option))
			return 0;
	}
}

static int keys(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	bool only_free = option_flag(run, &free_option);
	int r;

	if (only_free && option_get(run, &layer_option))
		return problem_set(&run->problem, ERROR_USAGE,
				   "keys: a press that a layer has claimed is not free; give "
				   "--free or --layer");
	r = run_ask(run,
		    json_pack("{s:s, s:[s]}", "cmd", "subscribe", "events",
			      only_free ? "free_key" : "key"),
		    &reply);
	if (r < 0)
		return r;
	return print_presses(run);
}

const struct verb keys_verb = {
	.name = "keys",
	.help = "Print each press of a key, such as \"up short\".",
	.run = keys,
	.options = { &free_option, &layer_option, &more_less_option, &once_option },
};
