#include "protocol/request.h"

#include <string.h>

#include "protocol/handlers.h"
#include "protocol/menus.h"
#include "protocol/presses.h"
#include "protocol/reply.h"
#include "protocol/syntax.h"
#include "util/log.h"
#include "util/names.h"

/* The most drawing that one request may cause. See struct budget for the unit. */
#define WORK_LIMIT 45000000

#define PARSE_FLAGS (JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL)

struct request {
	const char *start, *cursor, *end;
	json_t *id;
	int index; /* of the command in hand, in a batch */
	struct call call;
};

static json_t *parse_value(struct request *request)
{
	json_error_t error = { 0 };
	json_t *value = json_loadb(request->cursor, (size_t)(request->end - request->cursor),
				   PARSE_FLAGS, &error);

	if (value)
		request->cursor += error.position;
	else
		syntax_explain(&error, request->start, request->cursor, &request->call.problem);
	return value;
}

static int explain_unknown(const char *name, struct problem *problem)
{
	struct suggestion suggestion = { .wrong = name };

	for (const struct command *command = commands; command->name; command++)
		suggestion_offer(&suggestion, command->name);
	return problem_set(problem, -ENOSYS, "unknown command \"%.64s\"; %s", name,
			   suggestion_text(&suggestion));
}

static int check_id(const json_t *id, struct problem *problem)
{
	if (id && !json_is_number(id) && !json_is_string(id))
		return problem_set(problem, -EINVAL, "\"id\" must be a string or a number");
	if (json_string_length(id) > ID_MAX_BYTES)
		return problem_set(problem, -E2BIG, "\"id\" may have %d bytes; shorten it",
				   ID_MAX_BYTES);
	return 0;
}

static int resolve_percentages(struct call *call, const struct command *command)
{
	bool is_on_a_layer = command_field(command, "layer") == FIELD_LAYER;
	struct box area = is_on_a_layer ? call_layer_area(call) : call_screen(call);

	return args_resolve_percentages(&call->args, command, area, &call->problem);
}

static int run_command(struct request *request, json_t *object)
{
	struct call *call = &request->call;
	const char *name = json_string_value(json_object_get(object, "cmd"));
	const struct command *command = name ? command_find(name) : NULL;
	int r;

	if (!name)
		return problem_set(
			&call->problem, -EINVAL,
			"a command must be an object with a \"cmd\", such as {\"cmd\":\"clear\"}");
	if (!command)
		return explain_unknown(name, &call->problem);
	if (command->alone && request->index != REPLY_NO_INDEX)
		r = problem_set(&call->problem, -EINVAL,
				"it cannot be part of a batch; send it by itself");
	else
		r = args_parse(&call->args, command, object, &call->problem);
	if (r >= 0 && call->args.has_percentages)
		r = resolve_percentages(call, command);
	if (r >= 0)
		r = command->run(call);
	if (r >= 0 && call->budget.left < 0)
		r = problem_set(&call->problem, -E2BIG,
				"too much drawing for one request; send less at a time");
	if (r < 0)
		problem_prefix(&call->problem, "%s", command->name);
	return r;
}

/* The reply carries the id of the command at fault, or else the first one. */
static int parse_and_run(struct request *request)
{
	CLEANUP(json_decrefp) json_t *object = parse_value(request);
	json_t *id = json_object_get(object, "id");
	int r = object ? check_id(id, &request->call.problem) : request->call.problem.code;

	if (r < 0)
		return r;
	r = run_command(request, object);
	if (id && (r < 0 || !request->id)) {
		json_decref(request->id);
		request->id = json_incref(id);
	}
	return r;
}

static char next_mark(struct request *request)
{
	while (request->cursor < request->end && *request->cursor &&
	       strchr(" \t\r\n", *request->cursor))
		request->cursor++;
	return (char)(request->cursor < request->end ? *request->cursor : '\0');
}

/* Commands are parsed one at a time: the tree of a whole batch would take many megabytes. */
static int run_batch(struct request *request)
{
	request->cursor++;
	if (next_mark(request) == ']')
		return 0;
	for (request->index = 0;; request->index++) {
		int r = parse_and_run(request);

		if (r < 0 || next_mark(request) == ']')
			return r;
		if (next_mark(request) != ',')
			return problem_set(
				&request->call.problem, -EBADMSG,
				"not valid JSON: put a comma between the commands of a batch");
		request->cursor++;
	}
}

static void press_key(struct service *service, struct press press)
{
	presses_take(service, &(struct press){ .key = press.key, .type = PRESS_DOWN },
		     PRESSED_BY_CLIENT);
	press.began = service->screen->clock();
	presses_take(service, &press, PRESSED_BY_CLIENT);
}

/* Inverting swaps the look of marked and unmarked items, and the effects can hide the mark. */
static bool disguises_menus(const struct settings *old, const struct settings *new)
{
	return old->invert != new->invert || old->zoom != new->zoom || old->fade != new->fade;
}

static void commit(struct call *call)
{
	struct screen *screen = call->screen;
	bool differs = memcmp(&call->settings, &screen->settings, sizeof(call->settings)) != 0;

	if (disguises_menus(&screen->settings, &call->settings))
		menus_abandon_those_of_others(call->service, call->session->user);
	if (differs)
		screen_set(screen, &call->settings);
	if (!call->turns_page)
		pages_show_new(&call->pages, &screen->scene, call->now);
	if (pages_has_new_urgent(&screen->scene))
		call->wakes = true;
	screen->pages = call->pages;
	scene_commit(&screen->scene);
	if (differs || call->wakes)
		screen_wake(screen);
	if (call->resends)
		display_want_resend(screen->display);
	if (call->resets)
		display_want_reset(screen->display);
	if (call->menu.view)
		menu_open(call->service, call->session, &call->menu);
	if (call->presses)
		press_key(call->service, call->press);
}

void request_run(struct service *service, struct session *session, const char *text, size_t size,
		 struct buffer *out)
{
	struct request request;
	struct call *call = &request.call;
	int r;

	memset(&request, 0, offsetof(struct request, call.args.values));
	request.start = request.cursor = text;
	request.end = text + size;
	request.index = REPLY_NO_INDEX;
	call->service = service;
	call->screen = service->screen;
	call->session = session;
	call->now = service->screen->clock();
	call->budget.left = WORK_LIMIT;
	call->settings = service->screen->settings;
	call->pages = service->screen->pages;
	service->requests++;

	scene_begin(&call->screen->scene);
	if (next_mark(&request) == '[')
		r = run_batch(&request);
	else
		r = parse_and_run(&request);
	if (session->waiting || (r >= 0 && call->menu.view))
		session->waiting_id = json_incref(request.id);
	else if (r >= 0)
		r = call_check(call, reply_append_success(out, request.id, call->results));

	if (r >= 0) {
		commit(call);
	} else {
		scene_roll_back(&call->screen->scene);
		service->refused++;
		log_debug("refused a request: %s", call->problem.text);
		reply_append_failure(out, request.id, &call->problem, request.index);
	}
	json_decref(call->menu.items);
	json_decref(call->results);
	json_decref(request.id);
}

void request_refuse(struct service *service, const struct problem *problem, struct buffer *out)
{
	service->requests++;
	service->refused++;
	log_debug("refused a request: %s", problem->text);
	reply_append_failure(out, NULL, problem, REPLY_NO_INDEX);
}

void request_report_lost_replies(uint64_t count, struct buffer *out)
{
	struct problem problem;

	problem_describe(
		&problem, -E2BIG,
		"%llu replies were lost, as they lay unread for too long; read them as they come",
		(unsigned long long)count);
	reply_append_failure(out, NULL, &problem, REPLY_NO_INDEX);
}
