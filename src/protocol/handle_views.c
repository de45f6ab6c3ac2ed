/* show, tail and notify, and what they share with rows. */
#include <string.h>

#include "protocol/handlers.h"
#include "screen/content.h"
#include "screen/views.h"
#include "view/words.h"

#define NOTICE_LAYER "notify"
#define URGENT_NOTICE_LAYER "notify-urgent"
#define NOTICE_TIME (5 * SEC)
#define TIME_TO_NOTICE (2 * SEC) /* before a person starts to read */

static int attach_view(struct call *call, struct layer *layer, struct view *view)
{
	const struct display *display = call->screen->display;

	view_seal(view);
	if (view->refcounted.size > VIEW_MAX_SIZE)
		return problem_set(&call->problem, -E2BIG,
				   "a view may take %zu KiB, and this one takes %zu; send less",
				   VIEW_MAX_SIZE / KIB, DIV_ROUND_UP(view->refcounted.size, KIB));
	if (!layer->view || view_is_empty(view)) {
		layer_stop_all_marquees(layer);
		bitmap_reshape(layer->bitmap, layer->bitmap->w, layer->bitmap->h);
		budget_spend_on_box(&call->budget, bitmap_box(layer->bitmap));
	}
	layer_set_view(layer, view_is_empty(view) ? NULL : &view->refcounted);
	if (scene_view_bytes(&call->screen->scene) > SCENE_MAX_VIEW_BYTES)
		return problem_set(&call->problem, -E2BIG,
				   "all views together may take %zu KiB; remove a layer first",
				   SCENE_MAX_VIEW_BYTES / KIB);
	if (!display_is_online(display))
		return call_warn(call, WARNING_OFFLINE, display->fault.text);
	if (call->settings.power != POWER_ON)
		return call_warn(call, WARNING_SWITCHED_OFF);
	return 0;
}

/* Only the size of the code's own layer tells whether it fits. */
static int check_qr_code(struct call *call, const struct layer *layer, const char *text)
{
	struct safe_area area = safe_area_within(screen_safe_area(call->screen, &call->settings),
						 layer_box(layer, call_screen(call)));
	CLEANUP(qr_code_release) struct qr_code qr = { 0 };
	int room = MIN(area.body.w, area.body.h);
	int r = qr_code_make(&qr, text, room, &call->budget);

	if (r == -ERANGE)
		return problem_set(&call->problem, -EINVAL,
				   "\"qr\" is too long for a QR code on a panel; shorten it");
	if (r == -ENOSPC)
		return problem_set(&call->problem, -EINVAL,
				   "the code needs %d pixels each way and has %d; shorten \"qr\"",
				   qr.side, room);
	return call_check(call, r);
}

int call_put_view(struct call *call, struct view *view, struct layer_options kept)
{
	struct layer_options options =
		call_read_turn_options(call, FIELD_VIEW_TTL, FIELD_VIEW_PAGE);
	struct layer *layer;
	bool is_new;
	int r = call_edit_layer(call, args_text(&call->args, FIELD_LAYER, LAYER_DEFAULT), &layer);

	if (r < 0)
		return r;
	is_new = layer->content != CONTENT_SCREEN;
	call_read_flags(call, &options);
	for (enum layer_option option = 0; option < OPTION_COUNT; option++) {
		if (options.given[option])
			layer_options_set(&kept, option, options.values[option]);
	}
	layer_set_content(layer, CONTENT_SCREEN, kept);
	layer_touch(layer, call->now);
	if (is_new && page_is_hidden_by_main(&call->screen->scene.stack, layer))
		r = call_warn(call, MAIN_HIDES_PAGES);
	if (layer->page == 0 &&
	    args_int(&call->args, FIELD_PRIORITY, PRIORITY_NORMAL) != PRIORITY_NORMAL)
		r = call_warn(call, "\"priority\" only has an effect on a page; name a \"layer\", "
				    "or give \"page\"");
	if (r >= 0 && view->qr)
		r = check_qr_code(call, layer, view->qr);
	if (r < 0)
		return r;
	return attach_view(call, layer, view);
}

static int read_font(struct call *call, struct view *view)
{
	const char *name = args_text(&call->args, FIELD_VIEW_FONT, NULL);
	struct typeface typeface;

	view->size = MAX(args_int(&call->args, FIELD_VIEW_SIZE, 0), 0);
	if (!name)
		return 0;
	snprintf(view->font, sizeof(view->font), "%s", name);
	return font_library_typeface(&call->screen->fonts, name, call->now, &call->budget,
				     &typeface, &call->problem);
}

/* Makes a view with the command's text, font and size. */
static int read_text_view(struct call *call, enum view_kind kind, struct view **view)
{
	const char *text = args_text(&call->args, FIELD_TEXT, "");
	size_t length =
		args_has(&call->args, FIELD_TEXT) ? call->args.values[FIELD_TEXT].length : 0;
	int r;

	if (length > VIEW_MAX_TEXT)
		return problem_set(&call->problem, -E2BIG,
				   "\"text\" may have %zu KiB; send only its last lines",
				   VIEW_MAX_TEXT / KIB);
	*view = view_new(kind, 0);
	if (!*view)
		return problem_no_memory(&call->problem);
	if (kind == VIEW_TAIL)
		r = characters_from_utf8(&(*view)->text, text, length, &call->budget);
	else
		r = view_set_lines(*view, text, length, &call->budget);
	if (r < 0)
		return call_check(call, r);
	return read_font(call, *view);
}

static int read_qr(struct call *call, struct view *view)
{
	const struct arg *qr = &call->args.values[FIELD_QR];

	if (qr->length == 0 || strlen(qr->text) != qr->length)
		return problem_set(&call->problem, -EINVAL,
				   "\"qr\" must not be empty or hold a NUL");
	view->qr = malloc(qr->length + 1);
	if (!view->qr)
		return problem_no_memory(&call->problem);
	memcpy(view->qr, qr->text, qr->length + 1);
	return 0;
}

int handle_show(struct call *call)
{
	CLEANUP(view_unrefp) struct view *view = NULL;
	bool is_list;
	int r;

	if (!args_has(&call->args, FIELD_TEXT) && !args_has(&call->args, FIELD_QR))
		return problem_set(&call->problem, -EINVAL,
				   "\"text\" is missing; add it, or \"qr\"");
	r = read_text_view(call, VIEW_SHOW, &view);
	if (r >= 0 && args_has(&call->args, FIELD_QR))
		r = read_qr(call, view);
	if (r < 0)
		return r;
	is_list = characters_contain(&view->text, '\n');
	view->align =
		args_int(&call->args, FIELD_VIEW_ALIGN, is_list ? ALIGN_NATURAL : ALIGN_MIDDLE);
	return call_put_view(call, view, (struct layer_options){ 0 });
}

int handle_tail(struct call *call)
{
	CLEANUP(view_unrefp) struct view *view = NULL;
	int r = read_text_view(call, VIEW_TAIL, &view);

	if (r < 0)
		return r;
	view->overflow = args_int(&call->args, FIELD_TAIL_OVERFLOW, OVERFLOW_WRAP);
	return call_put_view(call, view, (struct layer_options){ 0 });
}

/* Unless told, a notice stays until all of it can have been read. */
static int time_notice(struct call *call, struct layer *layer)
{
	const struct view_progress *progress = &layer->progress;
	int r;

	if (!args_has(&call->args, FIELD_NOTICE_TTL)) {
		r = call_check(call, views_draw_layer(call->screen, layer, &call->settings,
						      &call->budget));
		if (r < 0)
			return r;
		layer_options_set(
			&layer->content_options, OPTION_TTL,
			MAX(NOTICE_TIME, TIME_TO_NOTICE + (usec_t)progress->subpages *
								  progress->subpage_duration));
	}
	layer_apply_options(layer);
	layer_touch(layer, call->now);
	return 0;
}

int call_put_in_front(struct call *call, const char *name, enum content content, enum field_id ttl,
		      struct view *view, struct layer **ret)
{
	struct layer_options options = call_read_turn_options(call, ttl, FIELD_NONE);
	struct layer *layer;
	int r = call_edit_layer(call, name, &layer);

	if (r >= 0 &&
	    (args_duration(&call->args, FIELD_VIEW_PAGE, 0) > 0 || options.given[OPTION_PRIORITY]))
		r = call_warn(call,
			      "this stays in front and takes no turns, so \"%s\" has no effect",
			      options.given[OPTION_PRIORITY] ? "priority" : "page");
	if (r < 0)
		return r;
	call_read_flags(call, &options);
	layer_set_content(layer, content, options);
	layer_touch(layer, call->now);
	layer->visible = true;
	layer->order = ++call->screen->scene.last_serial;
	/* Even the same message is read from its start again. */
	layer_set_view(layer, NULL);
	r = attach_view(call, layer, view);
	if (r < 0)
		return r;
	layer_place_notice(layer, screen_safe_area(call->screen, &call->settings));
	/* The same notice again changes no pixel, and should wake the panel all the same. */
	if (!layer->passive)
		call->wakes = true;
	*ret = layer;
	return 0;
}

static int put_notice(struct call *call, struct view *view)
{
	const char *usual_name = view->is_urgent ? URGENT_NOTICE_LAYER : NOTICE_LAYER;
	struct layer *layer;
	int r = call_put_in_front(call, args_text(&call->args, FIELD_NOTICE_LAYER, usual_name),
				  CONTENT_NOTICE, FIELD_NOTICE_TTL, view, &layer);

	if (r < 0)
		return r;
	return time_notice(call, layer);
}

static int read_notice_with_bar(struct call *call, struct view **view)
{
	const struct arg *text = &call->args.values[FIELD_TEXT];
	struct row *row;
	int r = call_check_line_length(call, "a \"text\" with a \"bar\"", text->length);

	if (r < 0)
		return r;
	*view = view_new(VIEW_NOTICE, 1);
	if (!*view)
		return problem_no_memory(&call->problem);
	row = &(*view)->rows[(*view)->row_count++];
	r = row_from_string(row, text->text, text->length, &call->budget);
	if (r < 0)
		return call_check(call, r);
	if (call->args.given[FIELD_VIEW_ICON])
		r = args_icon(&call->args, FIELD_VIEW_ICON, &row->icon, &call->problem);
	if (r < 0)
		return r;
	row->has_icon = row->icon ? GIVEN : ABSENT;
	row->has_bar = GIVEN;
	row->bar = args_number(&call->args, FIELD_NOTICE_BAR, 0);
	row->is_large = true;
	row->size = MAX(args_int(&call->args, FIELD_VIEW_SIZE, 0), 0);
	return read_font(call, *view);
}

int handle_notify(struct call *call)
{
	CLEANUP(view_unrefp) struct view *view = NULL;
	int r = args_has(&call->args, FIELD_NOTICE_BAR) ? read_notice_with_bar(call, &view)
							: read_text_view(call, VIEW_NOTICE, &view);

	if (r >= 0)
		r = args_icon(&call->args, FIELD_VIEW_ICON, &view->icon, &call->problem);
	if (r < 0)
		return r;
	view->align = view->has_columns ? ALIGN_START : ALIGN_MIDDLE;
	view->is_urgent = args_int(&call->args, FIELD_URGENT, false);
	return put_notice(call, view);
}
