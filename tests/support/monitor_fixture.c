#include "support/monitor_fixture.h"

#include <string.h>

static const struct machine machine = { .root = "" };

static struct page_config *parse(const char *text, struct problem_list *mistakes)
{
	struct page_config *config = calloc(1, sizeof(*config));

	if (!config)
		abort();
	config->values.machine = &machine;
	page_config_add_file(config, "pages", text, strlen(text), mistakes);
	return config;
}

struct page_config *pages_new(const char *text)
{
	struct problem_list mistakes = { 0 };
	struct page_config *config = parse(text, &mistakes);

	if (mistakes.count > 0) {
		fprintf(stderr, "%s\n", mistakes.problems[0].text);
		abort();
	}
	return config;
}

void pages_free(struct page_config *config)
{
	page_config_release(config);
	free(config);
}

const char *pages_mistake(const char *text)
{
	static struct problem_list mistakes;

	mistakes.count = 0;
	pages_free(parse(text, &mistakes));
	return mistakes.count > 0 ? mistakes.problems[0].text : "";
}

static void replace(char *text, char from, char to)
{
	for (text = strchr(text, from); text; text = strchr(text, from))
		*text = to;
}

void pages_answer(struct page_config *config, const char *name, const char *output)
{
	CLEANUP(buffer_release) struct buffer whole = { 0 };
	CLEANUP(freep) char *line = NULL;
	struct value *value = config->values.first;

	while (value && strcmp(value->name, name) != 0)
		value = value->next;
	if (!value || buffer_printf(&whole, "%s\n", output) < 0)
		abort();
	replace(whole.data, '\'', '"');
	line = strndup(whole.data, strcspn(whole.data, "\n"));
	value_take_answer(value, line, &whole);
}

const char *pages_render(struct page_config *config)
{
	static char text[64 * KIB];
	const struct page *section = page_due_section(config->pages);
	CLEANUP(json_decrefp) json_t *view = section ? page_render(section) : NULL;
	size_t size = view ? json_dumpb(view, text, sizeof(text) - 1,
					JSON_COMPACT | JSON_REAL_PRECISION(6))
			   : 0;

	text[MIN(size, sizeof(text) - 1)] = '\0';
	replace(text, '"', '\'');
	return view ? text : "none";
}
