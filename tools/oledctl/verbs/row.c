/* row: changes one row of a dashboard. */
#include "verbs/row.h"

#include <string.h>

#include "common/lines.h"
#include "common/options.h"
#include "verb.h"
#include "view/row_string.h"

json_t *row_with_fields(json_t *string, json_t *more)
{
	struct row_string parts;
	json_t *row;

	if (json_object_size(more) == 0)
		return json_incref(string);
	parts = row_string_split(json_string_value(string), json_string_length(string));
	row = json_pack("{s:s*}", "icon", parts.icon ? parts.icon->name : NULL);
	if (parts.label)
		json_object_set_new(row, "label", json_stringn(parts.label, parts.label_size));
	json_object_set_new(row, parts.label ? "value" : "text",
			    json_stringn(parts.value, parts.value_size));
	json_object_update(row, more);
	return row;
}

json_t *command_take_row_fields(json_t *command, const char *kept)
{
	json_t *taken = json_object();

	for (const uint8_t *id = row_object.fields; *id != FIELD_NONE; id++) {
		const char *name = fields[*id].name;

		if (strcmp(name, kept) == 0 || !json_object_get(command, name))
			continue;
		json_object_set(taken, name, json_object_get(command, name));
		json_object_del(command, name);
	}
	return taken;
}

static int row(struct run *run)
{
	CLEANUP(json_decrefp) json_t *command = run_command_of_options(run, "row");
	CLEANUP(json_decrefp) json_t *more = command_take_row_fields(command, "");
	CLEANUP(json_decrefp) json_t *text = lines_clean(run->word_count > 0 ? run->words[0] : "");
	bool has_row = run->word_count > 0 || json_object_size(more) > 0;

	if (!has_row && !json_object_get(command, "title") && !json_object_get(command, "aside"))
		return problem_set(&run->problem, ERROR_USAGE,
				   "row: there is no row; write oledctl row \"CPU: 12%%\"");
	if (has_row)
		json_object_set_new(command, "row", row_with_fields(text, more));
	run->connection.has_one_request = true;
	return run_do(run, TAKE(command));
}

const struct verb row_verb = {
	.name = "row",
	.words = "\"LABEL: VALUE\"",
	.help = "Change one row of a dashboard, or add it.",
	.run = row,
	.max_words = 1,
	.options = { &fields[FIELD_ROW_INDEX], &fields[FIELD_ROW_ICON], &fields[FIELD_ROW_BAR],
		     &fields[FIELD_ROW_TILE], &fields[FIELD_ROW_LARGE], ROW_STYLE_OPTIONS,
		     &fields[FIELD_ROW_GRAPH], &fields[FIELD_MIN], &fields[FIELD_MAX],
		     &fields[FIELD_STYLE], &fields[FIELD_TITLE], &fields[FIELD_ASIDE],
		     VIEW_OPTIONS },
};
