/* menu: lets a person choose, for shell scripts. */
#include <string.h>

#include "common/input.h"
#include "common/lines.h"
#include "common/options.h"
#include "common/output.h"
#include "verb.h"
#include "view/view.h"

#define MAX_INPUT_SIZE MIB

static const struct field print_index_option = {
	"print_index", TYPE_BOOLEAN,
	.help = "Print the choice's index, counted from 0, instead of its text."
};

/* The items as they were given, so that the choice is printed byte for byte. */
struct items {
	struct buffer text; /* of standard input */
	const char *each[VIEW_MAX_ROWS + 1];
	size_t count;
};

static void items_release(struct items *items)
{
	buffer_release(&items->text);
}

/* One more than the limit is kept, so that the daemon refuses them in its own words. */
static void add_item(struct items *items, const char *item)
{
	if (items->count < ARRAY_SIZE(items->each))
		items->each[items->count++] = item;
}

static int read_items(struct run *run, struct items *items)
{
	CLEANUP(input_close) struct input input = { .fd = -1 };
	int r = input_open(&input, NULL, &run->problem);

	while (r >= 0 && !input.has_ended && items->text.size <= MAX_INPUT_SIZE)
		r = input_read_text(&input, &items->text, &run->problem);
	if (r < 0)
		return r;
	if (!input.has_ended)
		return problem_set(&run->problem, -E2BIG,
				   "menu: the input is too long; give at most %d lines",
				   VIEW_MAX_ROWS);
	for (char *rest = items->text.data; rest;) {
		const char *line = strsep(&rest, "\r\n");

		if (line[strspn(line, " \t")])
			add_item(items, line);
	}
	if (items->count == 0)
		return problem_set(
			&run->problem, -EINVAL,
			"menu: there is nothing to choose from; give words, or lines of input");
	return 0;
}

static int ask(struct run *run, const struct items *items, json_t **reply)
{
	json_t *request = run_command_of_options(run, "menu"), *list = json_array();
	const char *title = option_text(run, &fields[FIELD_TITLE], NULL);
	int r;

	for (size_t i = 0; i < items->count; i++)
		json_array_append_new(list, lines_clean(items->each[i]));
	json_object_del(request, print_index_option.name);
	json_object_set_new(request, "items", list);
	if (title)
		json_object_set_new(request, "title", lines_clean(title));
	r = connection_send(&run->connection, request, &run->problem);
	/* A person may take any time, as an event may. */
	if (r >= 0)
		r = connection_receive(&run->connection, true, reply, &run->problem);
	if (r < 0)
		return r;
	return run_check_reply(run, *reply);
}

static int menu(struct run *run)
{
	CLEANUP(items_release) struct items items = { 0 };
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r = 0;
	size_t index;

	if (run->word_count == 0)
		r = read_items(run, &items);
	for (size_t i = 0; i < run->word_count; i++)
		add_item(&items, run->words[i]);
	if (r >= 0)
		r = ask(run, &items, &reply);
	if (r < 0)
		return r;
	if (run->json)
		output_json(reply);
	index = (size_t)member_int(reply, "index");
	if (!json_is_integer(json_object_get(reply, "index")) || index >= items.count)
		return ERROR_QUIET;
	if (run->json)
		return 0;
	if (option_flag(run, &print_index_option))
		printf("%zu\n", index);
	else
		output_data_line(items.each[index]);
	return 0;
}

const struct verb menu_verb = {
	.name = "menu",
	.words = "[ITEM]...",
	.help = "Let a person choose a word or a line of input, and print it.",
	.run = menu,
	.max_words = ANY_NUMBER_OF_WORDS,
	.options = { &fields[FIELD_TITLE], &fields[FIELD_VIEW_ICON], &fields[FIELD_INDEX],
		     &fields[FIELD_TIMEOUT], &fields[FIELD_MENU_LAYER], &print_index_option },
};
