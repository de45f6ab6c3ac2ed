/* icons, fonts and complete: the names that can be used. */
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "draw/icons.h"
#include "verb.h"

/* Takes the names. */
static void print_names(const struct run *run, const char *key, json_t *names)
{
	CLEANUP(json_decrefp) json_t *reply = json_pack("{s:b, s:o}", "ok", true, key, names);

	if (run->json)
		output_json(reply);
	for (size_t i = 0; !run->json && i < json_array_size(names); i++)
		puts(json_string_value(json_array_get(names, i)));
}

static int list_icons(struct run *run)
{
	json_t *names = json_array();

	for (const struct icon *icon = icons; icon->name[0]; icon++)
		json_array_append_new(names, json_string(icon->name));
	print_names(run, "icons", names);
	return 0;
}

static int list_fonts(struct run *run)
{
	CLEANUP(json_decrefp) json_t *status = NULL;
	int r = run_ask(run, json_pack("{s:s}", "cmd", "status"), &status);

	if (r >= 0)
		print_names(run, "fonts", json_incref(json_object_get(status, "fonts")));
	if (r >= 0 && json_object_get(status, "more_fonts") && run->verb.run == list_fonts)
		output_warning("%d more fonts work too, under their files' names",
			       member_int(status, "more_fonts"));
	return r;
}

static void list_values(struct run *run, const struct field *field)
{
	for (size_t i = 0; field->choices && field->choices[i]; i++)
		puts(field->choices[i]);
	if (field == &fields[FIELD_ICON] || strcmp(field->name, "icon") == 0)
		list_icons(run);
	/* With no daemon there is nothing to offer, which is no error here. */
	if (strcmp(field->name, "font") == 0)
		list_fonts(run);
}

static void list_options(const struct field *const *options)
{
	for (; *options; options++)
		printf("--%s\n", (*options)->name);
}

/* The words are those after "oledctl", up to the one in hand. The shell does the matching. */
static int complete(struct run *run)
{
	const char *current = run->words[run->word_count - 1];
	const struct field *awaiting = NULL;
	struct verb verb = { 0 };

	for (size_t i = 0; i + 1 < run->word_count; i++) {
		const char *word = run->words[i];
		const struct field *field =
			strncmp(word, "--", 2) == 0 ? option_find(&verb, word + 2) : NULL;

		if (!awaiting && !verb.name)
			verb_find(word, &verb);
		awaiting = field && field->type != TYPE_BOOLEAN ? field : NULL;
	}
	if (awaiting) {
		list_values(run, awaiting);
	} else if (current[0] == '-') {
		list_options(verb.options);
		list_options(common_options);
	} else if (!verb.name) {
		for (size_t i = 0; verb_at(i, &verb); i++)
			puts(verb.name);
	} else if (verb.command && verb.command->main != FIELD_NONE) {
		list_values(run, &fields[verb.command->main]);
	}
	return 0;
}

const struct verb icons_verb = {
	.name = "icons",
	.help = "List the icons.",
	.run = list_icons,
};

const struct verb fonts_verb = {
	.name = "fonts",
	.help = "List the daemon's fonts.",
	.run = list_fonts,
};

const struct verb complete_verb = {
	.name = "complete",
	.words = "-- WORD...",
	.help = "List what the last word could be, for a shell to complete it.",
	.run = complete,
	.min_words = 1,
	.max_words = ANY_NUMBER_OF_WORDS,
};
