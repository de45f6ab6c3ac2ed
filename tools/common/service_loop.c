#include "common/service_loop.h"

#include <signal.h>
#include <string.h>

static int on_signal(sd_event_source *source, const struct signalfd_siginfo *info, void *userdata)
{
	struct service_loop *loop = userdata;

	(void)source;
	if (info->ssi_signo == SIGHUP)
		loop->wants_reload = true;
	else
		loop->is_stopped = true;
	return 0;
}

static int block(int number)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, number);
	return sigprocmask(SIG_BLOCK, &signals, NULL);
}

static bool is_ignored(int number)
{
	struct sigaction action;

	return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static int watch_signal(struct service_loop *loop, int number)
{
	block(number);
	return sd_event_add_signal(loop->events, NULL, number, on_signal, loop);
}

static int explain(int r, struct problem *problem)
{
	return r < 0 ? problem_set(problem, r, "the event loop failed: %s", strerror(-r)) : 0;
}

int service_loop_open(struct service_loop *loop, bool takes_reloads, struct problem *problem)
{
	int r = sd_event_new(&loop->events);

	/* If it was ignored, children would vanish without a status. */
	signal(SIGCHLD, SIG_DFL);
	block(SIGCHLD);
	if (r >= 0)
		r = watch_signal(loop, SIGTERM);
	/* A shell has a job in the background ignore it, so that Ctrl-C leaves that job alone. */
	if (r >= 0 && !is_ignored(SIGINT))
		r = watch_signal(loop, SIGINT);
	if (r >= 0 && takes_reloads)
		r = watch_signal(loop, SIGHUP);
	return explain(r, problem);
}

void service_loop_close(struct service_loop *loop)
{
	loop->events = sd_event_unref(loop->events);
}

int service_loop_wait(struct service_loop *loop, usec_t deadline, struct problem *problem)
{
	usec_t now = clock_monotonic();

	return explain(
		sd_event_run(loop->events, deadline == NEVER ? NEVER : MAX(deadline, now) - now),
		problem);
}
