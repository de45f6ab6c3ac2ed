/* One client's part of the picture, with the text that moves on it. */
#pragma once

#include "draw/canvas.h"
#include "draw/text_boxes.h"
#include "util/clock.h"
#include "util/refcounted.h"

#define LAYER_NAME_SIZE 65
#define LAYER_MAX_PIXELS 262144
#define LAYER_MAX_MARQUEES 16  /* that drawing commands may start */
#define LAYER_MARQUEE_SLOTS 48 /* a view may need one for each line */
#define MARQUEE_SPEED 25       /* pixels a second, unless a command gives another */
#define LAYER_DEFAULT "main"
#define LAYER_NO_CONTRAST (-1)

#define USER_TRUSTED 0		/* root, and the daemon's own user */
#define USER_UNKNOWN UINT32_MAX /* or several */

/* Text that is too long for its box, drawn once and moved. Shared by the copies of a layer. */
struct marquee {
	unsigned references;
	struct box box;
	struct bitmap *strip; /* the text and the gap before it comes round again */
	int top;	      /* of the strip, in the box */
	enum ink ink;
	int speed;	     /* pixels a second */
	bool moves_right;    /* the text then ends at the strip's right edge */
	usec_t rest;	     /* at the start of each lap */
	usec_t reading_time; /* in a view, until all of it has been in sight */
	uint64_t key;	     /* in a view, the same for the same text when it is laid out again */
	usec_t started;
	int offset; /* how far it has moved, as last composed */
};

/* What a layer is for, which decides who is seen. See screen/content.h. */
enum content {
	CONTENT_DRAWING,
	CONTENT_PICTURE,
	CONTENT_SCREEN,
	CONTENT_NOTICE,
	CONTENT_MENU,
};

/* Only the pages of the highest priority take turns. See screen/pages.h. */
enum page_priority {
	PRIORITY_LOW,
	PRIORITY_NORMAL,
	PRIORITY_HIGH,
	PRIORITY_URGENT,
};

/* The properties that a client has set, and that content therefore leaves alone. */
enum own {
	OWN_Z = 1,
	OWN_OPAQUE = 2,
	OWN_PLACE = 4,
	OWN_ALL = 7,
};

/* What a client may give a layer for good, or only for as long as its content lasts. */
enum layer_option {
	OPTION_TTL,
	OPTION_PAGE,
	OPTION_PASSIVE,
	OPTION_OWNER,
	OPTION_PRIORITY,
	OPTION_KEYS,
	OPTION_COUNT,
};

struct layer_options {
	bool given[OPTION_COUNT];
	uint64_t values[OPTION_COUNT];
};

static inline void layer_options_set(struct layer_options *options, enum layer_option option,
				     uint64_t value)
{
	options->given[option] = true;
	options->values[option] = value;
}

/* How far a layer's view has been drawn and shown. */
struct view_progress {
	bool is_drawn;		 /* the bitmap and the marquees are those of this subpage */
	struct box zones[2];	 /* the safe area that it was drawn for */
	struct refcounted *plan; /* where each part of it lies in the bitmap, or NULL */
	int subpage, subpages;
	size_t marked;	      /* of a menu's items */
	usec_t subpage_since; /* NEVER while it is out of sight */
	usec_t subpage_duration;
	bool has_shown_all;
};

struct layer {
	char name[LAYER_NAME_SIZE];
	int x, y;
	int w, h; /* 0: as the screen */
	int z;
	bool opaque, visible;
	bool passive;		 /* its changes neither wake the panel nor keep it awake */
	int contrast;		 /* of the panel while it is in sight, or LAYER_NO_CONTRAST */
	usec_t ttl, blink, page; /* 0: none */
	usec_t expires, blink_started;
	uint64_t owner;	  /* the connection that it goes with, or 0 */
	uint32_t author;  /* who has changed it, unless only trusted users have */
	uint64_t serial;  /* the order of creation */
	uint64_t order;	  /* among those of one z: its serial, unless it was raised */
	bool showing;	  /* as last composed */
	bool in_sight;	  /* the same, but for blinking, and unless it is wholly covered */
	bool claims_keys; /* it has some, and is in sight or only behind a notice */

	enum page_priority priority;
	bool is_acknowledged; /* it is urgent, but a person has seen it */
	unsigned keys;	      /* that it claims, with a bit for each enum key_id */

	enum content content;
	unsigned own; /* enum own */
	/* What ttl, page and the other options come from. Those of the content win. */
	struct layer_options own_options, content_options;

	struct refcounted *view; /* a struct view, or NULL */
	struct view_progress progress;

	/* After a rotation it keeps its old shape until it is drawn on, so turning back loses
	 * nothing. */
	struct bitmap *bitmap;
	struct text_boxes text_boxes;
	size_t marquee_count;
	struct marquee *marquees[LAYER_MARQUEE_SLOTS];
};

/* These return NULL if out of memory. */
struct layer *layer_new(const char *name);
struct layer *layer_clone(const struct layer *layer);
void layer_free(struct layer *layer);
DEFINE_CLEANUP(struct layer *, layer_free)

/* Where it lies on a screen of that size. A side that follows the screen stops at the limit. */
struct box layer_box(const struct layer *layer, struct box screen);

/* Gives the bitmap the layer's size, keeping its top left. Zero or -ENOMEM. */
int layer_fit_bitmap(struct layer *layer, struct box screen);

/* Takes a reference to a view, or NULL for none. The pixels stay until it is drawn. */
void layer_set_view(struct layer *layer, struct refcounted *view);

/* Has its view drawn whole the next time, and not only where it differs. */
void layer_forget_plan(struct layer *layer);

void layer_note_author(struct layer *layer, uint32_t user);

/* Whether anyone has changed it whom that user cannot trust. */
bool layer_is_foreign_to(const struct layer *layer, uint32_t user);

bool layer_is_blank(const struct layer *layer);

/* Starts the count of its ttl again. */
void layer_touch(struct layer *layer, usec_t now);

/* Adds a copy of the model, taking its strip even on failure. -E2BIG or -ENOMEM. */
int layer_add_marquee(struct layer *layer, const struct marquee *model);
void layer_stop_marquees(struct layer *layer, struct box touched);
void layer_stop_all_marquees(struct layer *layer);

/* A marquee of the same text, box, ink and speed, or NULL. */
const struct marquee *layer_find_marquee(const struct layer *layer, const struct marquee *model);

int marquee_offset_at(const struct marquee *marquee, usec_t now);
usec_t marquee_next_move(const struct marquee *marquee, usec_t now);

/* Draws the layer over a frame, with its marquees where they last were, or at their start. */
void layer_compose(const struct layer *layer, struct bitmap *frame, struct box clip, bool at_rest);
