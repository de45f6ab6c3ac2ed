/* Text with {values} in it. A row is cut up here, so that no value can change its shape. */
#include <string.h>

#include "draw/icons.h"
#include "oled-monitor/answer.h"
#include "oled-monitor/page_config.h"
#include "oled-monitor/summary.h"
#include "util/names.h"
#include "util/parse.h"

#define BLANKS " \t"
#define ICON_OF_VALUE "[icon={"

static int explain_unknown(const struct page_config *config, const char *name,
			   struct problem *problem)
{
	struct suggestion suggestion = { .wrong = name };

	for (const struct value *value = config->values.first; value; value = value->next) {
		if (value->line > 0)
			suggestion_offer(&suggestion, value->name);
	}
	for (const struct source *source = sources; source->name; source++)
		suggestion_offer(&suggestion, source->name);
	for (const struct summary *summary = summaries; summary->name; summary++)
		suggestion_offer(&suggestion, summary->name);
	if (suggestion.closest)
		return problem_set(problem, -EINVAL, "there is no value \"%.64s\"; %s", name,
				   suggestion_text(&suggestion));
	return problem_set(problem, -EINVAL,
			   "there is no value \"%.64s\"; give it a [value] section, write {{ for a "
			   "brace, or %s",
			   name, suggestion_text(&suggestion));
}

static int refuse_argument(const char *name, const char *argument, struct problem *problem)
{
	return problem_set(problem, -EINVAL,
			   "{%.64s} takes nothing after its name; leave \"%.64s\" out", name,
			   argument);
}

static struct value *find_own_value(const struct page_config *config, const char *name,
				    size_t length)
{
	char start[VALUE_NAME_SIZE];

	snprintf(start, sizeof(start), "%.*s", (int)length, name);
	for (struct value *value = config->values.first; value; value = value->next) {
		if (value->line > 0 && names_match(value->name, start))
			return value;
	}
	return NULL;
}

/* Takes a last word that is a number or "size" off the text. -1 if there is none. */
static int take_decimals(char *text)
{
	char *word = text + strlen(text);
	int decimals = AS_A_SIZE;

	while (word > text && !strchr(BLANKS, word[-1]))
		word--;
	if (word == text ||
	    (!names_match("size", word) && !parse_integer(word, 0, MAX_DECIMALS, &decimals)))
		return -1;
	*word = '\0';
	trim(text);
	return decimals;
}

/* NAME, NAME.PATH, and either with decimals. The longest name that there is wins. */
static int find_own_part(struct page_config *config, const char *inside, struct value **found,
			 struct problem *problem)
{
	char *text = page_config_copy(config, inside, strlen(inside));
	int decimals = take_decimals(text);
	size_t length = strcspn(text, BLANKS);
	const char *dot;

	while (!(*found = find_own_value(config, text, length)) &&
	       (dot = memrchr(text, '.', length)))
		length = (size_t)(dot - text);
	if (!*found || (!text[length] && decimals < 0))
		return 0;
	if (text[length] && (text[length] != '.' || !text[length + 1]))
		return problem_set(problem, -EINVAL,
				   "{%.64s} cannot be read; after a name come only a field and up "
				   "to %d decimals or the word size, as in {%s.total 1}",
				   inside, MAX_DECIMALS, (*found)->name);
	*found = values_of_part(*found, inside, text[length] ? text + length + 1 : NULL, decimals);
	return 0;
}

/* A file's own value comes first, so that a later release's new one cannot break the file. */
static int find_value(struct page_config *config, char *inside, struct value **found,
		      struct problem *problem)
{
	char *argument = trim(inside);
	int r = find_own_part(config, argument, found, problem);
	const char *name = strsep(&argument, BLANKS);
	const char *rest = argument ? trim(argument) : "";
	const struct summary *summary;
	const struct source *source;

	if (r < 0 || *found)
		return r;
	source = source_find(name);
	summary = summary_find(summaries, name);
	if (!source && !summary)
		return explain_unknown(config, name, problem);
	if (rest[0] && !(source && source->takes_argument))
		return refuse_argument(name, rest, problem);
	*found = source ? values_of_source(&config->values, source, rest)
			: values_of_summary(&config->values, summary);
	return 0;
}

/* Copies text up to a brace that is not doubled, and returns where that is. */
static const char *take_text(char *out, const char *text, const char *end)
{
	while (text < end) {
		bool is_doubled =
			(*text == '{' || *text == '}') && text + 1 < end && text[1] == *text;

		if (*text == '{' && !is_doubled)
			break;
		*out++ = *text;
		text += is_doubled ? 2 : 1;
	}
	return text;
}

int template_parse(struct page_config *config, const char *text, size_t length,
		   struct template_part **parts, struct problem *problem)
{
	const char *end = text + length;
	char *texts = page_config_allocate(config, length + 1);

	*parts = NULL;
	while (text < end) {
		struct template_part *part = page_config_allocate(config, sizeof(*part));
		char inside[PROBE_PATH_SIZE];
		const char *closing;
		int r;

		*parts = part;
		parts = &part->next;
		part->text = texts;
		text = take_text(texts, text, end);
		texts += strlen(texts) + 1;
		if (text == end)
			break;
		closing = memchr(text, '}', (size_t)(end - text));
		if (!closing)
			return problem_set(
				problem, -EINVAL,
				"a '{' is not closed; add its '}', or write {{ for a brace");
		snprintf(inside, sizeof(inside), "%.*s", (int)(closing - text - 1), text + 1);
		r = find_value(config, inside, &part->value, problem);
		if (r < 0)
			return r;
		text = closing + 1;
	}
	return 0;
}

struct value *template_only_value(const struct template_part *parts)
{
	struct value *value = NULL;

	for (; parts; parts = parts->next) {
		if (parts->value && value)
			return NULL;
		if (parts->value)
			value = parts->value;
	}
	return value;
}

/* Whether a text starts with a bracket that is followed by a blank, or by nothing. */
static bool closes_icon(const char *text)
{
	return text[0] == ']' && (!text[1] || strchr(BLANKS, text[1]));
}

static int take_icon_of_value(struct page_config *config, const char **text,
			      struct icon_choice *icon, struct problem *problem)
{
	const char *start = *text + strlen(ICON_OF_VALUE) - 1, *end = start + strcspn(start, "}");
	struct template_part *parts;
	int r;

	if (!*end || !closes_icon(end + 1))
		return problem_set(
			problem, -EINVAL,
			"an icon from a value is written as [icon={NAME}], with a blank after it");
	r = template_parse(config, start, (size_t)(end + 1 - start), &parts, problem);
	if (r < 0)
		return r;
	icon->value = template_only_value(parts);
	*text = end + 2 + strspn(end + 2, BLANKS);
	return 0;
}

int template_take_icon(struct page_config *config, const char **text, struct icon_choice *icon,
		       struct problem *problem)
{
	const char *closing = *text + strcspn(*text, "]");
	const struct icon *found;
	char name[2 * sizeof(found->name)];

	*icon = (struct icon_choice){ 0 };
	if (strncasecmp(*text, ICON_OF_VALUE, strlen(ICON_OF_VALUE)) == 0)
		return take_icon_of_value(config, text, icon, problem);
	if (**text != '[' || !closes_icon(closing))
		return 0;
	snprintf(name, sizeof(name), "%.*s", (int)(closing - *text) - 1, *text + 1);
	found = icon_find(name);
	if (found) {
		icon->name = found->name;
		*text = closing + 1 + strspn(closing + 1, BLANKS);
	}
	return 0;
}

/* One between braces, as in a time's format, does not count. */
static const char *find_outside_braces(const char *text, const char *separator)
{
	for (; *text; text++) {
		if (strncmp(text, separator, strlen(separator)) == 0)
			return text;
		if (text[0] == '{' && text[1] == '{')
			text++;
		else if (text[0] == '{' && strchr(text, '}'))
			text = strchr(text, '}');
	}
	return NULL;
}

int template_parse_row(struct page_config *config, const char *text, struct page_row *row,
		       struct problem *problem)
{
	int r = template_take_icon(config, &text, &row->icon, problem);
	const char *separator;

	if (r < 0)
		return r;
	separator = find_outside_braces(text, "\t");
	if (!separator)
		separator = find_outside_braces(text, ": ");
	if (separator) {
		size_t length = (size_t)(separator - text);

		if (length > 0 && text[length - 1] == ':')
			length--;
		r = template_parse(config, text, length, &row->label, problem);
		if (r < 0)
			return r;
		text = separator + 1 + strspn(separator + 1, BLANKS);
	}
	return template_parse(config, text, strlen(text), &row->value, problem);
}
