#include "verb.h"

#include "util/names.h"
#include "verbs/bare_words.h"

static const struct verb *const own_verbs[] = {
	&show_verb,	  &rows_verb,	&row_verb,    &notify_verb,    &menu_verb,   &number_verb,
	&keys_verb,	  &image_verb,	&play_verb,   &tail_verb,      &plot_verb,   &monitor_verb,
	&screenshot_verb, &read_verb,	&watch_verb,  &preview_verb,   &send_verb,   &icons_verb,
	&fonts_verb,	  &status_verb, &detect_verb, &test_card_verb, &schema_verb, &complete_verb,
};

static bool is_own(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_verbs); i++) {
		if (names_match(own_verbs[i]->name, name))
			return true;
	}
	return false;
}

static struct verb verb_of_command(const struct command *command)
{
	struct verb verb = {
		.name = command->name,
		.help = command->help,
		.run = command_run,
		.max_words = bare_words_max(command),
		.command = command,
	};

	for (size_t i = 0; command->fields[i] != FIELD_NONE; i++)
		verb.options[i] = &fields[command->fields[i]];
	return verb;
}

bool verb_at(size_t index, struct verb *verb)
{
	if (index < ARRAY_SIZE(own_verbs)) {
		*verb = *own_verbs[index];
		return true;
	}
	index -= ARRAY_SIZE(own_verbs);
	for (const struct command *command = commands; command->name; command++) {
		if (!is_own(command->name) && index-- == 0) {
			*verb = verb_of_command(command);
			return true;
		}
	}
	return false;
}

bool verb_find(const char *name, struct verb *verb)
{
	for (size_t i = 0; verb_at(i, verb); i++) {
		if (names_match(verb->name, name))
			return true;
	}
	*verb = (struct verb){ 0 };
	return false;
}
