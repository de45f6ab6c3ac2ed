/* One run of a client: what its command line asks for, and its requests to the daemon. */
#pragma once

#include "common/connection.h"
#include "draw/bitmap.h"
#include "protocol/schema.h"

#define ERROR_USAGE (-EBADRQC)
#define ERROR_QUIET (-ECANCELED) /* exit status 1, with nothing to say */
#define ANY_NUMBER_OF_WORDS SIZE_MAX

struct run;

/* One of oledctl's verbs, or the whole of a program that does just one thing. */
struct verb {
	const char *name;
	const char *words; /* what it takes bare, for its help */
	const char *help;
	/* Zero, or negative errno with run->problem. */
	int (*run)(struct run *run);
	size_t min_words, max_words;
	bool takes_command; /* so all from its first word on is words */
	const struct field *options[COMMAND_MAX_FIELDS + 1]; /* ends with NULL */
	const struct command *command; /* if it stands for one command of the protocol */
};

/* How a program with several verbs finds them. Both functions return zero or ERROR_USAGE. */
struct verb_parser {
	/* Gets each bare word until it has set run->verb. */
	int (*take_verb)(struct run *run, const char *word);
	/* Explains an unknown option that is not just misspelt. */
	int (*refuse_option)(struct run *run, const char *name);
};

struct run {
	const struct verb_parser *verb_parser; /* NULL if the program has only one verb */
	struct verb verb;
	const char *verb_word; /* the argument that named it */
	json_t *options;       /* by the names of their fields */
	char **words;
	size_t word_count;
	bool json, wants_help, wants_all_verbs, wants_version;
	bool has_warned;
	const char *display; /* NULL unless --display was given */
	struct connection connection;
	struct problem problem;
};

/* Prepares a run with no verb and no options. */
void run_init(struct run *run);

/*
 * Ends a run whose result is zero or negative errno: prints run->problem if it failed, frees what
 * the run holds, and returns the exit status.
 */
int run_finish(struct run *run, int result);

/* Sends a request, which it takes, and gives the reply. A refusal is ERROR_REFUSED.
 * The first warning of a run is printed. */
int run_ask(struct run *run, json_t *request, json_t **ret);

/* The second half of that, for a reply that was read elsewhere. */
int run_check_reply(struct run *run, const json_t *reply);

/* For the request that does the verb's work: --json prints its reply. */
int run_do(struct run *run, json_t *request);

/* The daemon's status, before drawing. Warns once if the panel is offline or switched off. */
int run_status(struct run *run, json_t **ret);

/* From that, the size of a layer, or for NULL of the screen. */
int run_room(struct run *run, const char *layer, struct box *room);

/* A command whose fields are the options. */
json_t *run_command_of_options(const struct run *run, const char *name);

/* The options that every view has. */
#define VIEW_OPTIONS                                                                       \
	&fields[FIELD_LAYER], &fields[FIELD_VIEW_TTL], &fields[FIELD_VIEW_PAGE],           \
		&fields[FIELD_TRANSIENT], &fields[FIELD_PASSIVE], &fields[FIELD_PRIORITY], \
		&fields[FIELD_KEYS]

/* Appends a command, as json_pack() makes it, that draws on a layer. Returns it for additions. */
json_t *batch_add(json_t *batch, const char *layer, const char *format, ...);

/* Give a command its x, y, w and h, or a member that is text. Both return the command. */
json_t *command_set_box(json_t *command, struct box box);
json_t *command_set_text(json_t *command, const char *key, const char *text);

/* From the w, h and data of a screenshot or a frame event. */
int run_read_picture(struct run *run, const json_t *object, struct bitmap **ret);

static inline int member_int(const json_t *object, const char *key)
{
	return (int)json_integer_value(json_object_get(object, key));
}

/* Never NULL. */
static inline const char *member_text(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}
