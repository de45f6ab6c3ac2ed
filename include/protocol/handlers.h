/*
 * The code behind each row of the command table. A handler changes only the call and, through
 * the open transaction, the scene; so whatever it did can be undone if a later command fails.
 */
#pragma once

#include "input/keys.h"
#include "protocol/args.h"
#include "protocol/request.h"
#include "view/view.h"

#define MAIN_HIDES_PAGES "the layer \"main\" hides the pages; clear it to see them"

struct call {
	struct service *service;
	struct screen *screen;
	struct session *session;
	usec_t now;
	struct budget budget;
	struct problem problem;

	/* What takes effect if the whole request succeeds. */
	struct settings settings;
	struct pages pages;
	bool turns_page;
	bool wakes, resends, resets;
	struct open_menu menu; /* to wait for; the call holds its items */
	bool presses;
	struct press press;
	json_t *results;

	struct args args; /* last, as it is large, and args_parse() sets all that is read of it */
};

/* The screen as the commands so far have turned it. */
struct box call_screen(const struct call *call);

/* The box of the layer that the command names, or the screen if there is no such layer yet. */
struct box call_layer_area(const struct call *call);

/* Opens a layer for changes, making it if need be, and starts its ttl again. */
int call_edit_layer(struct call *call, const char *name, struct layer **layer);

/* Gives a layer's bitmap its size. */
int call_fit_layer(struct call *call, struct layer *layer);

/* Where a drawing command draws. */
struct target {
	struct layer *layer;
	struct canvas canvas;
	struct box box; /* from x, y, w and h; to the layer's edges by default */
};

/* A view on the layer becomes plain pixels. */
int call_target(struct call *call, struct target *target);
struct box call_box(const struct call *call, struct box layer);

/* Erases a box for what replaces its content, and stops the marquees that it touches. */
void target_erase(const struct target *target, struct box box);

/* For a query: brings the screen up to now. */
void call_catch_up(struct call *call, bool looks_at_frame);

/* Passes a result on, and gives -ENOMEM its words. */
int call_check(struct call *call, int r);

/* Takes the reply's results; NULL means that memory ran out. */
int call_reply(struct call *call, json_t *results);

/* Adds a warning to the reply of a request that succeeds. The last one counts. */
int call_warn(struct call *call, const char *format, ...) PRINTF(2, 3);

/* Finds the icon that a field names. NULL, and no error, if the field was not given. */
int args_icon(const struct args *args, enum field_id id, const struct icon **icon,
	      struct problem *problem);

/* Reads a list of numbers, and the range that min and max leave for them. The caller frees it. */
int args_graph(const struct args *args, enum field_id id, double **values, struct range *range,
	       struct problem *problem);

/* These read the options that views and the command "layer" have in common. */
struct layer_options call_read_turn_options(const struct call *call, enum field_id ttl,
					    enum field_id page);
void call_read_flags(struct call *call, struct layer_options *options);

/* Reads a text of one line, such as a title, if it was given. */
int call_read_line(struct call *call, const struct args *args, enum field_id id,
		   struct characters *line);
int call_check_line_length(struct call *call, const char *what, size_t length);

/* Reads a row's string or object, and appends what it makes, which may be two rows. */
int call_read_row(struct call *call, const json_t *json, struct view *view);

/* Puts a finished view in front of all else, on the layer of that name. */
int call_put_in_front(struct call *call, const char *name, enum content content, enum field_id ttl,
		      struct view *view, struct layer **ret);

/* Puts one on the layer that the command names. Its options are added to those that are kept. */
int call_put_view(struct call *call, struct view *view, struct layer_options kept);

int handle_show(struct call *call);
int handle_rows(struct call *call);
int handle_row(struct call *call);
int handle_tail(struct call *call);
int handle_notify(struct call *call);
int handle_menu(struct call *call);
int handle_number(struct call *call);
int handle_press(struct call *call);
int handle_page(struct call *call);
int handle_read(struct call *call);

int handle_clear(struct call *call);
int handle_pixel(struct call *call);
int handle_line(struct call *call);
int handle_rect(struct call *call);
int handle_circle(struct call *call);
int handle_polygon(struct call *call);
int handle_bitmap(struct call *call);

int handle_text(struct call *call);
int handle_measure(struct call *call);

int handle_bar(struct call *call);
int handle_graph(struct call *call);
int handle_icon(struct call *call);
int handle_qr(struct call *call);

int handle_layer(struct call *call);
int handle_remove(struct call *call);

int handle_power(struct call *call);
int handle_wake(struct call *call);
int handle_set(struct call *call);
int handle_scroll(struct call *call);
int handle_fade(struct call *call);
int handle_blink(struct call *call);
int handle_zoom(struct call *call);
int handle_refresh(struct call *call);
int handle_reset(struct call *call);

int handle_sync(struct call *call);
int handle_status(struct call *call);
int handle_screenshot(struct call *call);
int handle_subscribe(struct call *call);
