#include "config/options.h"

#include <string.h>

#include "util/buffer.h"
#include "util/host.h"
#include "util/names.h"

#define MAX_FILE_SIZE MIB

/* In the order of enum action. */
static const char *const action_flags[] = {
	"",	     "check",	"list-panels", "list-boards", "print-input-device",
	"power-off", "version", "help",	       NULL
};

struct flag {
	char name[64];
	const char *value; /* NULL for an action */
};

/*
 * Reads --name=value, --name value or --name, and moves *at past it. getopt_long() would not take
 * a key as the file does, in any letter case and with '_' or '-', nor advise on a misspelt one.
 */
static int next_flag(const struct options *options, int *at, struct flag *flag,
		     struct problem *problem)
{
	const char *word = options->words[(*at)++];
	const char *equals = strchr(word, '=');

	if (strcmp(word, "-h") == 0)
		word = "--help";
	if (strncmp(word, "--", 2) != 0 || word[2] == '\0' || word[2] == '=')
		return problem_set(problem, -EINVAL,
				   "\"%.64s\" is no flag; write --key=value, and see --help", word);
	snprintf(flag->name, sizeof(flag->name), "%.*s", (int)strcspn(word + 2, "="), word + 2);

	flag->value = equals ? equals + 1 : NULL;
	if (equals || names_find(action_flags, flag->name) > 0)
		return 0;
	if (*at < options->count && strncmp(options->words[*at], "--", 2) != 0)
		flag->value = options->words[(*at)++];
	else if (config_key_is_boolean(flag->name))
		flag->value = "yes";
	else
		return problem_set(
			problem, -EINVAL,
			"--%s has no value, or is unknown; write --key=value, and see --help",
			flag->name);
	return 0;
}

/* Where a flag that is no key goes; NULL for a key. */
static const char **own_flag(struct options *options, const char *name)
{
	if (names_match(name, "config"))
		return &options->config_file;
	if (names_match(name, "instance"))
		return &options->instance;
	return names_match(name, "default-state-file") ? &options->default_state_file : NULL;
}

int options_parse(struct options *options, int argc, char **argv, struct problem *problem)
{
	*options = (struct options){ .count = argc, .words = argv };
	for (int at = 1; at < argc;) {
		struct flag flag;
		int r = next_flag(options, &at, &flag, problem);

		if (r < 0)
			return r;
		if (!flag.value)
			options->action = names_find(action_flags, flag.name);
		else if (own_flag(options, flag.name))
			*own_flag(options, flag.name) = flag.value;
	}
	return 0;
}

/* False if the file cannot be read at all. */
static bool apply_file(const struct options *options, struct config *config,
		       struct problem_list *mistakes)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	char usual[CONFIG_PATH_SIZE];
	const char *path = options->config_file ? options->config_file : usual;
	struct problem problem;
	int r;

	snprintf(usual, sizeof(usual), "%s/%s.conf", host_config_folder(),
		 options->instance ? options->instance : "oleddisplayd");
	r = buffer_read_file(&content, path, MAX_FILE_SIZE);
	if (r == -ENOENT && !options->config_file)
		return true;
	if (r < 0) {
		problem_describe(&problem, r,
				 "cannot read %s: %s; check the path and its permissions", path,
				 strerror(-r));
		problem_list_add(mistakes, &problem);
		return false;
	}
	config_parse(config, path, content.data, content.size, mistakes);
	return true;
}

static int apply_flag(struct config *config, const struct flag *flag, struct problem *problem)
{
	int r;

	if (!flag->value || own_flag(&(struct options){ 0 }, flag->name))
		return 0;
	r = config_set(config, flag->name, flag->value, problem);
	if (r < 0)
		problem_prefix(problem, "--%s", flag->name);
	return r;
}

static void apply_flags(const struct options *options, struct config *config,
			struct problem_list *mistakes)
{
	for (int at = 1; at < options->count;) {
		struct problem problem;
		struct flag flag;

		if (next_flag(options, &at, &flag, &problem) < 0 ||
		    apply_flag(config, &flag, &problem) < 0)
			problem_list_add(mistakes, &problem);
	}
}

static int apply_defaults(const struct options *options, struct config *config,
			  struct problem *problem)
{
	config_init(config);
	if (!unix_socket_default_path(config->socket, options->instance))
		return problem_set(problem, -EINVAL,
				   "--instance takes a short name with no slash, such as front");
	if (!options->default_state_file)
		return 0;
	return config_set(config, "state_file", options->default_state_file, problem);
}

int options_load_config(const struct options *options, struct config *config,
			struct problem_list *mistakes)
{
	struct problem problem;

	mistakes->count = 0;
	if (apply_defaults(options, config, &problem) < 0) {
		problem_list_add(mistakes, &problem);
	} else if (apply_file(options, config, mistakes)) {
		apply_flags(options, config, mistakes);
		config_finish(config, mistakes);
	}
	return problem_list_code(mistakes);
}
