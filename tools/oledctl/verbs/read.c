/* read: the texts on the screen, a line for each row. */
#include <string.h>

#include "common/output.h"
#include "util/utf8.h"
#include "verb.h"

static void print_text(const json_t *object)
{
	const char *text = member_text(object, "text");
	size_t size = strlen(text) + 1;
	CLEANUP(freep) char *printable = allocate_or_exit(size);

	utf8_copy_printable(printable, size, text);
	fputs(printable, stdout);
}

static bool has_role(const json_t *object, const char *role)
{
	return strcmp(member_text(object, "role"), role) == 0;
}

static int read_screen(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r = run_ask(run, json_pack("{s:s}", "cmd", "read"), &reply);
	const json_t *texts = json_object_get(reply, "texts");

	if (r >= 0 && run->json)
		output_json(reply);
	for (size_t i = 0; !run->json && i < json_array_size(texts); i++) {
		const json_t *text = json_array_get(texts, i);
		bool is_pair =
			has_role(text, "label") && has_role(json_array_get(texts, i + 1), "value");

		if (json_is_true(json_object_get(text, "selected")))
			fputs("> ", stdout);
		print_text(text);
		fputs(is_pair ? ": " : "\n", stdout);
	}
	return r;
}

const struct verb read_verb = {
	.name = "read",
	.help = "Print the texts of the views that are in sight.",
	.run = read_screen,
};
