#include "oled-run/server.h"

#include <poll.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "common/processes.h"
#include "oled-run/diverter.h"
#include "oled-run/guard.h"

/* How long the first call may wait for the daemon to name its panel, whose status it may read. */
#define PANEL_WAIT (200 * MSEC)

struct server {
	struct chip chip;
	struct diverter diverter;
	struct page *page;
	int guard;    /* -1 once it has been told of the program's end */
	int children; /* readable after SIGCHLD */
	pid_t guard_pid, program;
	int program_status;
	bool has_program_ended, was_last_killed, is_over;
	usec_t started;
};

static void tell_guard(struct server *server)
{
	if (server->guard >= 0 && write(server->guard, &server->program_status, sizeof(int)) > 0)
		closep(&server->guard);
}

static void take_program_status(struct server *server, int status)
{
	/* The shell watches the guard, which therefore stops and goes on with the program. */
	if (WIFSTOPPED(status) || WIFCONTINUED(status)) {
		kill(server->guard_pid, WIFSTOPPED(status) ? SIGSTOP : SIGCONT);
		return;
	}
	server->has_program_ended = true;
	server->program_status = status;
	kill(server->guard_pid, SIGCONT);
}

/* The chip may still have a picture to give, which would bring the page back. */
static void withdraw_page(struct server *server)
{
	channels_drain(&server->diverter.channels);
	server->chip.picture_due = NEVER;
	free(TAKE(server->chip.picture));
	page_withdraw(server->page);
}

static void reap_children(struct server *server)
{
	struct signalfd_siginfo info;
	int status;
	pid_t pid;

	if (read(server->children, &info, sizeof(info)) < 0)
		return;
	while ((pid = waitpid(-1, &status, WNOHANG | WUNTRACED | WCONTINUED)) > 0) {
		server->was_last_killed = WIFSIGNALED(status);
		if (pid != server->program || server->has_program_ended)
			continue;
		take_program_status(server, status);
		if (WIFSIGNALED(status))
			withdraw_page(server);
	}
	server->is_over = pid < 0;
	if (server->has_program_ended && !server->is_over)
		tell_guard(server);
}

static void pass_signal_on(struct server *server)
{
	struct signalfd_siginfo info;

	if (read(server->guard, &info, sizeof(info)) <= 0) {
		processes_kill_descendants();
		server->is_over = server->was_last_killed = true;
		return;
	}
	/* A program that signals its own process group has the signal already. */
	if ((pid_t)info.ssi_pid != server->program && !server->has_program_ended)
		kill(server->program, (int)info.ssi_signo);
}

static void pass_picture_on(struct server *server, usec_t now)
{
	struct chip *chip = &server->chip;

	if (chip->is_guess && server->page->panel)
		chip_set_panel(chip, server->page->panel);
	if (chip->picture_due != NEVER && now >= chip->picture_due)
		chip_take_picture(chip);
	if (chip->picture)
		page_show(server->page, TAKE(chip->picture),
			  chip->sim.registers.value[OP_CONTRAST]);
}

static void wait_for(struct pollfd *watched, size_t count, usec_t deadline)
{
	usec_t now = clock_monotonic(), left = MAX(deadline, now) - now;
	struct timespec timeout = { (time_t)(left / SEC), (long)(left % SEC * 1000) };

	ppoll(watched, count, deadline == NEVER ? NULL : &timeout, NULL);
}

static void serve_once(struct server *server)
{
	enum {
		CALLS,
		CHANNELS,
		DAEMON,
		GUARD,
		CHILDREN,
		COUNT
	};
	const struct connection *daemon = &server->page->run->connection;
	struct diverter *diverter = &server->diverter;
	usec_t now = clock_monotonic(), deadline, page_due;
	struct pollfd watched[COUNT];
	bool awaits_panel, is_behind;

	pass_picture_on(server, now);
	page_due = page_update(server->page, now);
	deadline = diverter_send_replies(diverter, now);
	awaits_panel =
		server->chip.is_guess && daemon->fd >= 0 && now < server->started + PANEL_WAIT;
	is_behind = chip_is_behind(&server->chip);

	watched[CALLS] = (struct pollfd){ awaits_panel ? -1 : diverter->listener, POLLIN, 0 };
	watched[CHANNELS] = (struct pollfd){ is_behind ? -1 : diverter->channels.epoll, POLLIN, 0 };
	watched[DAEMON] = (struct pollfd){ daemon->fd, POLLIN, 0 };
	watched[GUARD] = (struct pollfd){ server->guard, POLLIN, 0 };
	watched[CHILDREN] = (struct pollfd){ server->children, POLLIN, 0 };
	deadline = MIN(deadline, MIN(page_due, server->chip.picture_due));
	deadline = MIN(deadline, awaits_panel ? server->started + PANEL_WAIT : NEVER);
	wait_for(watched, COUNT, MIN(deadline, is_behind ? server->chip.busy_until : NEVER));

	if (watched[CALLS].revents & POLLIN)
		diverter_take_call(diverter);
	else if (watched[CALLS].revents)
		closep(&diverter->listener);
	if (watched[CHANNELS].revents)
		channels_serve(&diverter->channels);
	if (watched[DAEMON].revents)
		page_receive(server->page);
	if (watched[GUARD].revents)
		pass_signal_on(server);
	if (watched[CHILDREN].revents && !server->is_over)
		reap_children(server);
}

static void finish(struct server *server)
{
	channels_drain(&server->diverter.channels);
	pass_picture_on(server, NEVER);
	if (server->was_last_killed)
		page_withdraw(server->page);
	page_finish(server->page);
	tell_guard(server);
}

/* Each of the program's descriptors may take two of ours. */
static void allow_more_files(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) < 0)
		return;
	limit.rlim_cur = limit.rlim_max;
	setrlimit(RLIMIT_NOFILE, &limit);
}

int serve_program(const struct launch *launch, int guard, const struct panel *panel,
		  struct page *page)
{
	static struct server server;
	sigset_t child_signal;
	int r;

	server.page = page;
	server.guard = guard;
	server.guard_pid = getppid();
	server.started = clock_monotonic();
	sigemptyset(&child_signal);
	sigaddset(&child_signal, SIGCHLD);
	server.children = signalfd(-1, &child_signal, SFD_NONBLOCK | SFD_CLOEXEC);
	r = server.children < 0 ? negative_errno() : launch_filtered(launch, &server.program);
	if (r >= 0)
		r = diverter_init(&server.diverter, r, &server.chip);
	if (r < 0)
		return r;
	guard_release_streams();
	allow_more_files();
	chip_init(&server.chip, panel, clock_monotonic);
	while (!server.is_over)
		serve_once(&server);
	finish(&server);
	return 0;
}
