#include "protocol/session.h"

#include "protocol/menus.h"
#include "protocol/reply.h"

bool session_is_subscribed(const struct session *session, enum event event)
{
	return session->events >> event & 1;
}

void session_subscribe(struct service *service, struct session *session, unsigned events)
{
	for (enum event event = 0; event < EVENT_COUNT; event++) {
		if (session_is_subscribed(session, event))
			service->subscribers[event]--;
		if (events >> event & 1)
			service->subscribers[event]++;
	}
	session->events = events;
}

void session_wait_for_panel(struct service *service, struct session *session)
{
	service->waiting++;
	session->waiting = true;
	session->ticket = service->screen->display->asked;
}

bool session_wait_is_over(const struct service *service, const struct session *session)
{
	const struct display *display = service->screen->display;

	if (session->menu.view)
		return session->menu.is_over;
	return service->is_stopping || !display_is_online(display) ||
	       display->reached >= session->ticket;
}

void session_finish_wait(struct service *service, struct session *session, struct buffer *out)
{
	const struct display *display = service->screen->display;
	struct problem problem = { 0 };

	if (session->menu.view)
		menu_append_reply(session, out);
	else if (service->is_stopping)
		problem_describe(&problem, -ENODEV,
				 "the daemon is stopping; draw again once it is back");
	else if (!display_is_online(display))
		problem_describe(&problem, -ENODEV, "%s", display->fault.text);
	else if (reply_append_success(out, session->waiting_id, NULL) < 0)
		(void)problem_no_memory(&problem);
	if (problem.code < 0)
		reply_append_failure(out, session->waiting_id, &problem, REPLY_NO_INDEX);
	session_cancel_wait(service, session);
}

void session_cancel_wait(struct service *service, struct session *session)
{
	if (session->menu.view)
		menu_close(service, session);
	if (session->waiting)
		service->waiting--;
	session->waiting = false;
	json_decref(TAKE(session->waiting_id));
}

void session_end(struct service *service, struct session *session)
{
	session_cancel_wait(service, session);
	session_subscribe(service, session, 0);
	if (session->owns_layers)
		screen_drop_owner(service->screen, session->id);
}
