/*
 * All that clients act on: the scene, its fonts, the settings, and the display that they end up
 * on. It has no event loop, so that tests and fuzzers can run it on virtual time.
 */
#pragma once

#include "draw/scene.h"
#include "font/library.h"
#include "screen/auto_shift.h"
#include "screen/burn_in.h"
#include "screen/pages.h"
#include "screen/settings.h"

struct screen_config {
	const char *board; /* its name, or NULL */
	struct panel panel;
	struct bus_config bus;
	struct settings defaults;
	struct burn_in_config burn_in;
	usec_t refresh;
	int band; /* the rows of another colour at the top of the panel */
	char font_dirs[FONT_DIRS_SIZE];
	char fallback_font[FONT_DIRS_SIZE];
};

/* Lets the daemon take the panel out of the clients' hands. */
enum hold {
	HOLD_NONE,
	HOLD_OFF,
	HOLD_PICTURE,
};

struct screen {
	clock_fn clock;
	const char *board;
	struct display *display;
	struct scene scene;
	struct pages pages;
	struct font_library fonts;
	bool has_warned_of_font;
	int band;
	struct settings settings, defaults;
	struct burn_in burn_in;
	struct burn_in_status verdict;
	struct auto_shift auto_shift;
	enum hold hold;
	bool watched; /* by a subscriber, for whom animation goes on while the panel is dark */

	uint64_t settings_version;
	uint64_t layouts;      /* how often a view was laid out */
	uint64_t frame_serial; /* goes up whenever the composed frame differs */
	usec_t deadline;       /* of the next screen_update(), if no client does anything */

	struct bitmap *last_frame, *scratch;
	uint64_t judged_version, fingerprint;
	enum page_priority judged_priority; /* pages below it are not in the fingerprint */
	uint64_t animated_version;
	usec_t last_change, next_change_due; /* by clients; the second is 0 if none is expected */
	bool picture_is_stale;
	usec_t glass_waits_until; /* for a menu that may follow the last one; else 0 */
	usec_t wall_minute;
	int minute_of_day;
};

/* NULL if out of memory. */
struct screen *screen_new(const struct screen_config *config, clock_fn clock);
void screen_free(struct screen *screen);
DEFINE_CLEANUP(struct screen *, screen_free)

/* Whether a configuration is for another panel or other wires than the present display. */
bool screen_needs_new_display(const struct screen *screen, const struct screen_config *config);

/* Keeps the layers. A display that gets replaced should be off. -ENOMEM changes nothing. */
int screen_configure(struct screen *screen, const struct screen_config *config);

void screen_set(struct screen *screen, const struct settings *settings);

/* Ends dimming and an idle sleep, as a change of the picture does. */
void screen_wake(struct screen *screen);

/* The same for a person at the panel, for whom it also lights for a while at night. */
void screen_note_press(struct screen *screen);

/* Outside a transaction. It wakes nothing. */
void screen_remove_layer(struct screen *screen, const struct layer *layer);

/* Outside a transaction. An urgent page gives way, and counts as normal. Zero or -ENOMEM. */
int screen_acknowledge(struct screen *screen, const struct layer *page);

/* Removes a connection's transient layers, which wakes nothing. */
void screen_drop_owner(struct screen *screen, uint64_t owner);

/* Composes the frame and hands it to the display. Cheap when nothing has changed. */
void screen_update(struct screen *screen);

/* The same for someone who is about to look at the frame, even if the panel is dark. */
void screen_update_for_looking(struct screen *screen);

/* About the most memory that what clients have drawn can come to take. */
size_t screen_memory(const struct screen *screen);

/* "power", "night", "idle" or "offline"; NULL if the panel is lit. */
const char *screen_why_dark(const struct screen *screen);

/* Whether the panel is meant to be lit, or a subscriber watches the frames. */
bool screen_is_seen(const struct screen *screen);
