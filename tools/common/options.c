#include "common/options.h"

#include <string.h>

#include "common/values.h"
#include "util/names.h"
#include "util/parse.h"

#define NEGATION "no-"

static const struct field socket_option = {
	"socket", TYPE_TEXT,
	.help = "Use this socket (default: $OLEDDISPLAYD_SOCKET, or else /run/oleddisplayd.sock).",
	.placeholder = "PATH"
};
static const struct field display_option = {
	"display", TYPE_NAME, .help = "Use the display of the unit oleddisplayd@NAME."
};
static const struct field json_option = { "json", TYPE_BOOLEAN,
					  .help = "Print the daemon's replies as JSON." };
static const struct field help_option = { "help", TYPE_BOOLEAN, .help = "Print the help." };
static const struct field version_option = { "version", TYPE_BOOLEAN,
					     .help = "Print the version." };

const struct field *const common_options[] = { &socket_option, &display_option, &json_option,
					       &help_option,   &version_option, NULL };

static const struct field *find_in(const struct field *const *options, const char *name)
{
	for (; *options; options++) {
		if (names_match((*options)->name, name))
			return *options;
	}
	return NULL;
}

const struct field *option_find(const struct verb *verb, const char *name)
{
	const struct field *field = find_in(verb->options, name);

	if (field)
		return field;
	return find_in(common_options, name);
}

/* Where a program has several verbs, the message starts with the one that was meant. */
static int refuse_in_verb(struct run *run)
{
	if (run->verb_parser)
		problem_prefix(&run->problem, "%s", run->verb.name);
	return ERROR_USAGE;
}

/* What comes before the verb's name on a command line. */
static const char *before_verb(const struct run *run)
{
	return run->verb_parser ? "oledctl " : "";
}

static int set_socket(struct run *run, const char *path)
{
	if (!path[0] || strlen(path) >= sizeof(run->connection.path))
		return problem_set(&run->problem, ERROR_USAGE,
				   "a socket's path has 1 to %zu bytes; give a shorter one",
				   sizeof(run->connection.path) - 1);
	snprintf(run->connection.path, sizeof(run->connection.path), "%s", path);
	return 0;
}

static int set_common(struct run *run, const struct field *field, const char *word)
{
	bool *flag = field == &json_option ? &run->json : &run->wants_help;

	if (field == &socket_option)
		return set_socket(run, word);
	if (field == &display_option && !unix_socket_default_path(run->connection.path, word))
		return problem_set(&run->problem, ERROR_USAGE,
				   "--display takes a short name with no slash, such as front");
	if (field == &display_option)
		run->display = word;
	if (field == &version_option)
		flag = &run->wants_version;
	if (field->type == TYPE_BOOLEAN && !parse_boolean(word, flag))
		return problem_set(&run->problem, ERROR_USAGE, "--%s takes no value", field->name);
	return 0;
}

int option_set(struct run *run, const struct field *field, const char *word)
{
	char expected[160];
	json_t *value;

	if (find_in(common_options, field->name) == field)
		return set_common(run, field, word);
	value = value_from_word(field, word);
	/* A command's ranges are the daemon's to judge, which may be newer than we are. */
	if (value && (run->verb.command || value_is_in_range(field, value)))
		return json_object_set_new(run->options, field->name, value);
	json_decref(value);
	problem_describe(&run->problem, ERROR_USAGE, "%s cannot be \"%.64s\"; it takes %s",
			 field->name, word, value_describe(field, expected, sizeof(expected)));
	return refuse_in_verb(run);
}

/* A switch may be followed by yes or no, but any other word after it is not its value. */
static bool takes_next_word(const struct field *field, const char *next)
{
	bool flag;

	if (field->type != TYPE_BOOLEAN)
		return true;
	return next && !find_in(common_options, field->name) && parse_boolean(next, &flag);
}

/* The switch that "no-NAME" turns off, or NULL. */
static const struct field *find_negated(const struct verb *verb, const char *name)
{
	const struct field *field;

	if (strncmp(name, NEGATION, strlen(NEGATION)) != 0)
		return NULL;
	field = option_find(verb, name + strlen(NEGATION));
	return field && field->type == TYPE_BOOLEAN ? field : NULL;
}

static bool is_long_option(const char *word)
{
	return strncmp(word, "--", 2) == 0 && word[2] != '-';
}

/*
 * Whether a word with one dash is plainly meant as an option, as in "-x 10". It must name one of
 * the verb's own options and have a value that fits; anything else, such as -5 or -x-, is text.
 */
static bool is_short_option(const struct verb *verb, const char *word, const char *next)
{
	const char *equals = strchr(word, '=');
	const char *given = equals ? equals + 1 : next;
	CLEANUP(json_decrefp) json_t *value = NULL;
	const struct field *field;
	char name[64];

	if (word[0] != '-')
		return false;
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(word + 1, "="), word + 1);
	field = find_in(verb->options, name);
	if (!field)
		return false;
	if (field->type == TYPE_BOOLEAN && !equals)
		return true;
	if (given)
		value = value_from_word(field, given);
	return value != NULL;
}

void options_offer(struct suggestion *suggestion, const struct field *const *options)
{
	for (; *options; options++)
		suggestion_offer(suggestion, (*options)->name);
}

int option_refuse(struct run *run, const char *name)
{
	struct suggestion suggestion = { .wrong = name };

	options_offer(&suggestion, run->verb.options);
	options_offer(&suggestion, common_options);
	if (suggestion.closest)
		return problem_set(&run->problem, ERROR_USAGE,
				   "unknown option --%s; did you mean --%s?", name,
				   suggestion.closest);
	if (run->verb_parser)
		return run->verb_parser->refuse_option(run, name);
	return problem_set(&run->problem, ERROR_USAGE, "unknown option --%s; see %s --help", name,
			   run->verb.name);
}

/* Reads the option at argv[*at]. If its value is the next word, *at moves on to that. */
static int take_option(struct run *run, char **argv, int *at)
{
	const char *word = argv[*at] + strspn(argv[*at], "-");
	const char *next = argv[*at + 1];
	const char *equals = strchr(word, '=');
	const struct field *field;
	char name[64];

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(word, "="), word);
	if (!equals && find_negated(&run->verb, name))
		return option_set(run, find_negated(&run->verb, name), "no");

	field = option_find(&run->verb, name);
	if (!field)
		return option_refuse(run, name);
	if (equals)
		return option_set(run, field, equals + 1);
	if (!takes_next_word(field, next))
		return option_set(run, field, "yes");
	if (!next)
		return problem_set(&run->problem, ERROR_USAGE, "--%s has no value, so add one. %s",
				   field->name, field->help);
	(*at)++;
	return option_set(run, field, next);
}

static int check_words(struct run *run)
{
	const struct verb *verb = &run->verb;

	if (!verb->name || run->wants_help || run->wants_version)
		return 0;
	if (run->word_count < verb->min_words)
		problem_describe(&run->problem, ERROR_USAGE, "something is missing; write %s%s %s",
				 before_verb(run), verb->name, verb->words);
	else if (run->word_count > verb->max_words)
		problem_describe(&run->problem, ERROR_USAGE,
				 "\"%.64s\" is a word too many; see %s%s --help",
				 run->words[verb->max_words], before_verb(run), verb->name);
	else
		return 0;
	return refuse_in_verb(run);
}

static int choose_socket(struct run *run)
{
	const char *from_environment = getenv("OLEDDISPLAYD_SOCKET");

	if (run->connection.path[0])
		return 0;
	if (from_environment && from_environment[0])
		return set_socket(run, from_environment);
	unix_socket_default_path(run->connection.path, NULL);
	return 0;
}

/*
 * getopt_long() does not serve here: the options depend on the verb, a switch may take the next
 * word, and a word such as -5 is text.
 */
int options_parse(struct run *run, int argc, char **argv)
{
	bool only_words = false;
	int r = 0;

	run->words = argv;
	for (int at = 1; at < argc; at++) {
		char *word = argv[at];

		if (!only_words && strcmp(word, "--") == 0)
			only_words = true;
		else if (!only_words &&
			 (is_long_option(word) || is_short_option(&run->verb, word, argv[at + 1])))
			r = take_option(run, argv, &at);
		else if (!only_words && strcmp(word, "-h") == 0)
			run->wants_help = true;
		else if (!run->verb.name)
			r = run->verb_parser->take_verb(run, word);
		else
			run->words[run->word_count++] = word;
		if (r < 0)
			return r;
		only_words = only_words || (run->verb.takes_command && run->word_count > 0);
	}
	r = choose_socket(run);
	if (r < 0)
		return r;
	return check_words(run);
}

json_t *option_get(const struct run *run, const struct field *field)
{
	return json_object_get(run->options, field->name);
}

double option_number(const struct run *run, const struct field *field, double otherwise)
{
	if (!option_get(run, field))
		return otherwise;
	return json_number_value(option_get(run, field));
}

const char *option_text(const struct run *run, const struct field *field, const char *otherwise)
{
	if (!option_get(run, field))
		return otherwise;
	return json_string_value(option_get(run, field));
}

int option_choice(const struct run *run, const struct field *field, int otherwise)
{
	if (!option_get(run, field))
		return otherwise;
	return names_find(field->choices, option_text(run, field, ""));
}

bool option_flag(const struct run *run, const struct field *field)
{
	return json_is_true(option_get(run, field));
}

void run_join_words(const struct run *run, const char *separator, struct buffer *out)
{
	for (size_t i = 0; i < run->word_count; i++) {
		buffer_append_text(out, i > 0 ? separator : "");
		buffer_append_text(out, run->words[i]);
	}
}
