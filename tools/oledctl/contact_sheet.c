#include "contact_sheet.h"

#include <string.h>

#include "util/names.h"

#define MARGIN 6
#define FRAME 3		  /* from a screen to the outside of its frame */
#define WIDTH_TO_WRAP 560 /* four of the usual panels */
#define MONITOR_PREFIX "monitor-"

void contact_sheet_release(struct contact_sheet *sheet)
{
	free(sheet->picture);
}

static int make_room(struct contact_sheet *sheet, int right, int bottom)
{
	struct bitmap *larger =
		bitmap_new(MAX(sheet->w, right + MARGIN), MAX(sheet->h, bottom + MARGIN));

	if (!larger)
		return -ENOMEM;
	if (sheet->picture)
		bitmap_blit(larger, bitmap_box(larger), sheet->picture, 0, 0, INK_ON);
	free(sheet->picture);
	sheet->picture = larger;
	sheet->w = larger->w;
	sheet->h = larger->h;
	return 0;
}

static void start_row(struct contact_sheet *sheet)
{
	sheet->x = MARGIN;
	sheet->y = MAX(sheet->h, MARGIN);
}

static int ask_for_picture(struct run *run, json_t *request, struct bitmap **ret)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r = run_ask(run, request, &reply);

	return r < 0 ? r : run_read_picture(run, reply, ret);
}

/* We have no fonts, so the daemon writes it. */
static int ask_for_text(struct run *run, const char *text, struct bitmap **ret)
{
	return ask_for_picture(run,
			       json_pack("{s:s, s:s, s:s, s:b}", "cmd", "measure", "text", text,
					 "font", "5x8", "pixels", true),
			       ret);
}

static int add_heading(struct contact_sheet *sheet, struct run *run, const char *text)
{
	CLEANUP(freep) struct bitmap *heading = NULL;
	int r = ask_for_text(run, text, &heading);

	if (r < 0)
		return r;
	start_row(sheet);
	if (make_room(sheet, sheet->x + heading->w, sheet->y + heading->h - MARGIN / 2) < 0)
		return problem_no_memory(&run->problem);
	bitmap_blit(sheet->picture, bitmap_box(sheet->picture), heading, sheet->x, sheet->y,
		    INK_ON);
	start_row(sheet);
	return 0;
}

static int add_screen(struct contact_sheet *sheet, struct run *run, const char *name)
{
	CLEANUP(freep) struct bitmap *screen = NULL;
	CLEANUP(freep) struct bitmap *caption = NULL;
	int r = ask_for_picture(run, json_pack("{s:s}", "cmd", "screenshot"), &screen);
	struct box frame;

	if (r >= 0)
		r = ask_for_text(
			run,
			name + (starts_with(name, MONITOR_PREFIX) && name[strlen(MONITOR_PREFIX)]
					? strlen(MONITOR_PREFIX)
					: 0),
			&caption);
	if (r < 0)
		return r;
	if (sheet->x + screen->w > WIDTH_TO_WRAP)
		start_row(sheet);
	frame = (struct box){ sheet->x, sheet->y, screen->w + 2 * FRAME, screen->h + 2 * FRAME };
	if (make_room(sheet, frame.x + frame.w, frame.y + frame.h + 2 + caption->h) < 0)
		return problem_no_memory(&run->problem);
	bitmap_fill(sheet->picture, frame, INK_ON);
	bitmap_fill(sheet->picture,
		    (struct box){ frame.x + 1, frame.y + 1, frame.w - 2, frame.h - 2 }, INK_OFF);
	bitmap_blit(sheet->picture, frame, screen, frame.x + FRAME, frame.y + FRAME, INK_ON);
	bitmap_blit(sheet->picture, (struct box){ frame.x, frame.y, frame.w, sheet->h }, caption,
		    frame.x, frame.y + frame.h + 2, INK_ON);
	sheet->x += frame.w + MARGIN;
	return 0;
}

static bool is_page(const json_t *layer)
{
	return json_is_number(json_object_get(layer, "page"));
}

/* With no page, it shows those that are none. A ttl that has yet to run out is stopped. */
static int show_only(struct run *run, const json_t *layers, const json_t *page)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	json_t *batch = json_array();
	const json_t *layer;
	size_t i;

	json_array_foreach (layers, i, layer) {
		bool is_shown =
			page ? layer == page
			     : !is_page(layer) && json_is_true(json_object_get(layer, "visible"));

		batch_add(batch, NULL, "{s:s, s:s, s:b, s:i, s:i}", "cmd", "layer", "name",
			  member_text(layer, "name"), "visible", is_shown, "ttl", 0, "blink", 0);
	}
	return run_ask(run, batch, &reply);
}

int contact_sheet_add_screens(struct contact_sheet *sheet, struct run *run, const char *panel)
{
	CLEANUP(json_decrefp) json_t *status = NULL;
	const json_t *layers, *layer;
	const char *frontmost = NULL;
	int r = run_ask(run, json_pack("{s:s}", "cmd", "status"), &status);
	size_t i;

	layers = json_object_get(status, "layers");
	json_array_foreach (layers, i, layer) {
		if (!is_page(layer))
			frontmost = member_text(layer, "name");
	}
	if (r >= 0 && json_array_size(layers) == 0)
		r = problem_set(&run->problem, -ENODATA,
				"preview: nothing was drawn; check the command or the pages");
	if (r >= 0)
		r = add_heading(sheet, run, panel);
	if (r >= 0 && frontmost)
		r = show_only(run, layers, NULL);
	if (r >= 0 && frontmost)
		r = add_screen(sheet, run, frontmost);
	json_array_foreach (layers, i, layer) {
		if (r >= 0 && is_page(layer))
			r = show_only(run, layers, layer);
		if (r >= 0 && is_page(layer))
			r = add_screen(sheet, run, member_text(layer, "name"));
	}
	return r;
}
