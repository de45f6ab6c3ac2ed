/* The values that pages use, and when each is read. No reading waits for another. */
#pragma once

#include "oled-monitor/child.h"
#include "oled-monitor/sources/disk_list.h"

#define MAX_OWN_VALUES 64
#define HISTORY_LENGTH 64
#define VALUE_NAME_SIZE 128

enum value_kind {
	VALUE_OF_SOURCE,
	VALUE_COMMAND,
	VALUE_FOLLOW,
	VALUE_PART, /* it is worked out from each reading of its parent */
	VALUE_SUMMARY,
};

/* The newest is the last. */
struct history {
	size_t count;
	double numbers[HISTORY_LENGTH];
	struct reading newest; /* for their unit */
};

struct value {
	struct value *next;
	struct values *values; /* that it is one of */
	int line;	       /* of its section; 0 if it is built in */
	enum value_kind kind;
	const struct source *source; /* NULL for a command */
	const struct summary *summary;
	const char *command;
	usec_t every, timeout; /* 0 unless they were given */
	bool ignores_status;

	/* For a part. */
	struct value *parent;
	const char *path; /* of a field of JSON; NULL for the parent's own text */
	int decimals;	  /* -1 leaves the text as it is */

	bool is_used;	    /* by a page that was chosen */
	bool feeds_graph;   /* of such a page */
	bool is_listed;	    /* by any page */
	bool has_fields;    /* that any page uses */
	bool is_needed;	    /* now */
	bool is_watched;    /* so it is read once in a while even if it is not needed */
	uint64_t text_hash; /* of what it shows */
	bool has_been_read, has_warned;
	bool was_percentage; /* when it last said something */

	usec_t started_at; /* 0: never */
	struct job *job;
	struct child *child;
	bool is_overdue;
	usec_t restart_at, restart_delay;

	/* The large members come last, as each round looks at the others of every value. */
	char name[VALUE_NAME_SIZE]; /* as a page writes it */
	struct probe probe;	    /* with its reading */
	json_t *rows;		    /* if it is listed; NULL while it has none */
	struct history history;
};

struct disk_rows {
	struct disk_list list;
	struct value *values[MAX_DISKS]; /* one for each of the list */
	usec_t listed_at;		 /* 0: never */
};

struct values {
	const struct machine *machine;
	sd_event *loop; /* before anything is read */
	usec_t interval;
	struct value *first;
	struct disk_rows disks;
	bool has_watched_news; /* since the summaries were last worked out */
	bool is_resting;       /* while the panel is dark, nothing is started between the rounds */
	bool has_news; /* a reading has come that a page may show; for the caller to clear */
};

/* Exits if memory is short, as every client does. */
struct value *values_add(struct values *values, const char *name);
void values_remove(struct values *values, struct value *value);
void values_release(struct values *values);

/* Finds or adds one that is built in. */
struct value *values_of_source(struct values *values, const struct source *source,
			       const char *argument);

struct value *values_of_summary(struct values *values, const struct summary *summary);

/* Finds or adds a part of one of the file's own values. The path must last as long as they do. */
struct value *values_of_part(struct value *parent, const char *name, const char *path,
			     int decimals);

/* Has a value keep the rows of a list. */
void value_set_listed(struct value *value);

/* Takes what a command or a file has said: its first line, and all of it if that is kept. */
void value_take_answer(struct value *value, const char *line, const struct buffer *whole);

/* Starts the readings that are wanted and due. At a round, one that is nearly due counts too. */
void values_refresh(struct values *values, usec_t now, bool is_round);

/* A part of that: works out those that are needed from what the others have now. */
void values_update_summaries(struct values *values, usec_t now);

/* The time between two readings of a value that is only watched. */
usec_t values_watch_period(const struct values *values);

/* Whether a reading that began no earlier than that is still out. */
bool values_are_awaited(const struct values *values, usec_t since);

/* Starts or gives up on what has a time of its own, apart from the rounds. Returns the next. */
usec_t values_attend(struct values *values, usec_t now);

/* For jobs_attach(). */
void value_take_result(void *owner, struct probe *probe);

/* Logs its reason, unless that was done since it was last good. */
void value_warn(struct value *value);
