#include "daemon/daemon.h"

#include <signal.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "daemon/report.h"
#include "daemon/state_file.h"
#include "input/input.h"
#include "protocol/menus.h"
#include "protocol/presses.h"
#include "server/listener.h"
#include "server/server.h"
#include "util/log.h"

/* While clients keep the loop busy, they get as long as the last transfer took, within these. */
#define MIN_CLIENT_TIME_SLICE (MSEC / 2)
#define MAX_CLIENT_TIME_SLICE (20 * MSEC)

/* After a signal, what clients have written already is carried out for this long at most. */
#define MAX_DRAIN_TIME SEC

#define MAX_PRESSES_PER_WAKEUP 64

enum phase {
	PHASE_SERVING,
	PHASE_CHANGING_DISPLAY, /* the old one is powering down */
	PHASE_STOPPING,		/* the panel is on its way to what on_exit says */
};

struct daemon {
	const struct options *options;
	struct config config;
	enum phase phase;
	usec_t drain_deadline; /* NEVER until a signal asks for the stop */
	sd_event *loop;
	struct screen *screen;
	struct listener listener;
	struct server *server;
	struct state_file *state_file;
	struct input *input; /* NULL if there are no keys */
	sd_event_source *presses;
	sd_event_source *device_watch;
	unsigned watched_opening;

	usec_t bus_slice_due; /* NEVER unless the display is waiting for the clients */
	usec_t client_time_slice;
	struct report report;
};

static void stop_input(struct daemon *daemon)
{
	daemon->presses = sd_event_source_disable_unref(daemon->presses);
	input_stopp(&daemon->input);
	daemon->input = NULL;
	if (daemon->server)
		daemon->server->service.input = NULL;
}

static int on_presses(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	struct daemon *daemon = userdata;
	struct press press;

	(void)source;
	(void)fd;
	(void)revents;
	for (int i = 0; i < MAX_PRESSES_PER_WAKEUP && input_next(daemon->input, &press); i++)
		presses_take(&daemon->server->service, &press, PRESSED_ON_BOARD);
	return 0;
}

static void start_input(struct daemon *daemon)
{
	int r;

	if (!input_config_has_keys(&daemon->config.input))
		return;
	r = input_start(&daemon->input, &daemon->config.input);
	daemon->server->service.input = daemon->input;
	if (r >= 0)
		r = sd_event_add_io(daemon->loop, &daemon->presses, input_fd(daemon->input),
				    EPOLLIN, on_presses, daemon);
	if (r < 0)
		log_error("the keys cannot be read: %s; reload to try again", strerror(-r));
}

static void daemon_release(struct daemon *daemon)
{
	stop_input(daemon);
	server_freep(&daemon->server);
	listener_remove(&daemon->listener);
	state_file_freep(&daemon->state_file);
	sd_event_source_disable_unref(daemon->device_watch);
	screen_freep(&daemon->screen);
	sd_event_unref(daemon->loop);
}

static int on_stop(sd_event_source *source, const struct signalfd_siginfo *info, void *userdata)
{
	struct daemon *daemon = userdata;

	(void)source;
	(void)info;
	if (daemon->drain_deadline != NEVER)
		return 0;
	sd_notify(false, "STOPPING=1");
	daemon->server->service.is_draining = true;
	daemon->drain_deadline = clock_monotonic() + MAX_DRAIN_TIME;
	return 0;
}

static bool is_draining(const struct daemon *daemon)
{
	return daemon->drain_deadline != NEVER && daemon->phase != PHASE_STOPPING;
}

/* While the display is being replaced, the new one has yet to show the last picture. */
static bool has_drained(const struct daemon *daemon, usec_t now)
{
	if (now >= daemon->drain_deadline)
		return true;
	return daemon->phase == PHASE_SERVING && server_is_idle(daemon->server);
}

static void begin_stopping(struct daemon *daemon)
{
	daemon->screen->hold = daemon->config.on_exit == ON_EXIT_KEEP ? HOLD_PICTURE : HOLD_OFF;
	daemon->server->service.is_stopping = true;
	daemon->phase = PHASE_STOPPING;
	server_update(daemon->server);
}

static void apply_config(struct daemon *daemon)
{
	daemon->phase = PHASE_SERVING;
	daemon->screen->hold = HOLD_NONE;
	daemon->report.fault = NOT_REPORTED;
	daemon->watched_opening = 0;
	if (screen_configure(daemon->screen, &daemon->config.screen) < 0)
		log_error("out of memory; the old configuration stays");
	state_file_move(daemon->state_file, daemon->config.state_file);
	start_input(daemon);
}

static int on_reload(sd_event_source *source, const struct signalfd_siginfo *info, void *userdata)
{
	struct daemon *daemon = userdata;
	struct problem_list mistakes;
	struct config config;

	(void)source;
	(void)info;
	if (daemon->drain_deadline != NEVER)
		return 0;
	if (options_load_config(daemon->options, &config, &mistakes) < 0) {
		for (size_t i = 0; i < mistakes.count; i++)
			log_error("the old configuration stays: %s", mistakes.problems[i].text);
		return 0;
	}
	if (daemon->listener.path[0] && strcmp(config.socket, daemon->listener.path) != 0)
		log_warning("the socket stays at %s; restart the daemon to move it",
			    daemon->listener.path);
	log_info("reloading the configuration");
	daemon->config = config;
	report_configuration(&config);
	stop_input(daemon);
	if (screen_needs_new_display(daemon->screen, &config.screen)) {
		daemon->phase = PHASE_CHANGING_DISPLAY;
		daemon->screen->hold = HOLD_OFF;
	} else {
		apply_config(daemon);
	}
	return 0;
}

static int on_device_change(sd_event_source *source, const struct inotify_event *event,
			    void *userdata)
{
	struct daemon *daemon = userdata;

	(void)source;
	(void)event;
	display_check_device(daemon->screen->display);
	return 0;
}

/* A still or sleeping panel makes no transfer that would tell us that its adapter has gone. */
static void watch_device(struct daemon *daemon)
{
	const struct bus *bus = daemon->screen->display->bus;

	if (daemon->watched_opening == bus->openings)
		return;
	daemon->watched_opening = bus->openings;
	daemon->device_watch = sd_event_source_disable_unref(daemon->device_watch);
	if (bus->fd >= 0)
		sd_event_add_inotify(daemon->loop, &daemon->device_watch, bus->path, IN_ATTRIB,
				     on_device_change, daemon);
}

/* The bus ranks below the clients, yet a flood of requests does not stop the picture. */
static void run_bus_time_slice(struct daemon *daemon, bool clients_are_busy)
{
	usec_t now = clock_monotonic();

	if (display_deadline(daemon->screen->display) > now)
		return;
	if (daemon->bus_slice_due == NEVER)
		daemon->bus_slice_due = now + daemon->client_time_slice;
	if (clients_are_busy && now < daemon->bus_slice_due)
		return;
	display_step(daemon->screen->display);
	daemon->client_time_slice = clock_monotonic() - now;
	daemon->client_time_slice =
		CLAMP(daemon->client_time_slice, MIN_CLIENT_TIME_SLICE, MAX_CLIENT_TIME_SLICE);
	daemon->bus_slice_due = NEVER;
}

/* When do_chores() next has work, unless an event comes first. */
static usec_t chores_deadline(const struct daemon *daemon)
{
	const usec_t deadlines[] = {
		daemon->screen->deadline,
		menus_deadline(&daemon->server->service),
		state_file_deadline(daemon->state_file),
		is_draining(daemon) ? daemon->drain_deadline : NEVER,
	};
	usec_t first = NEVER;

	for (size_t i = 0; i < ARRAY_SIZE(deadlines); i++)
		first = MIN(first, deadlines[i]);
	return first;
}

static usec_t time_to_wait(const struct daemon *daemon)
{
	usec_t first = MIN(chores_deadline(daemon), display_deadline(daemon->screen->display));
	usec_t now = clock_monotonic();

	if (first == NEVER)
		return NEVER;
	return first > now ? first - now : 0;
}

static void do_chores(struct daemon *daemon)
{
	usec_t now = clock_monotonic();

	if (daemon->phase == PHASE_CHANGING_DISPLAY &&
	    daemon->screen->display->power == POWER_OFF &&
	    display_is_at_rest(daemon->screen->display))
		apply_config(daemon);
	server_update(daemon->server);
	if (is_draining(daemon) && has_drained(daemon, now))
		begin_stopping(daemon);
	if (state_file_deadline(daemon->state_file) <= now)
		state_file_update(daemon->state_file);
	watch_device(daemon);
}

static bool is_second_daemon(const struct daemon *daemon, struct problem *problem)
{
	*problem = daemon->screen->display->fault;
	return !daemon->report.has_had_panel && problem->code == -EADDRINUSE;
}

/*
 * Clients wait until a new display has tried its bus, or they would be told that a missing panel
 * is online. Returns whether there was an event, or negative errno.
 */
static int run_next_event(struct daemon *daemon)
{
	const struct display *display = daemon->screen->display;

	if (!display_is_untried(display))
		return sd_event_run(daemon->loop, time_to_wait(daemon));
	clock_sleep_until(display_deadline(display));
	return 0;
}

static int serve(struct daemon *daemon, struct problem *problem)
{
	do_chores(daemon);
	while (daemon->phase != PHASE_STOPPING || !display_is_at_rest(daemon->screen->display)) {
		int r = run_next_event(daemon);

		if (r < 0)
			return problem_set(problem, r, "the event loop failed: %s", strerror(-r));
		run_bus_time_slice(daemon, r > 0);
		if (!display_is_online(daemon->screen->display) &&
		    is_second_daemon(daemon, problem))
			return problem->code;
		/* One more transfer of the same frame is no news to anything else. */
		if (r == 0 && painter_is_busy(&daemon->screen->display->painter) &&
		    clock_monotonic() < chores_deadline(daemon))
			continue;
		do_chores(daemon);
		report_update(&daemon->report, daemon->screen);
	}
	state_file_flush(daemon->state_file);
	return 0;
}

static int open_loop(struct daemon *daemon)
{
	sigset_t signals;
	int r = sd_event_new(&daemon->loop);

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal(SIGPIPE, SIG_IGN);
	if (r >= 0)
		r = sd_event_add_signal(daemon->loop, NULL, SIGTERM, on_stop, daemon);
	if (r >= 0)
		r = sd_event_add_signal(daemon->loop, NULL, SIGINT, on_stop, daemon);
	if (r >= 0)
		r = sd_event_add_signal(daemon->loop, NULL, SIGHUP, on_reload, daemon);
	if (r < 0)
		return r;
	return sd_event_set_watchdog(daemon->loop, true);
}

/* The socket and the panel are both ours before the state file is touched. */
static int start(struct daemon *daemon, struct problem *problem)
{
	int r = open_loop(daemon);

	if (r < 0)
		return problem_set(problem, r, "cannot set up the event loop: %s", strerror(-r));
	daemon->screen = screen_new(&daemon->config.screen, clock_monotonic);
	if (!daemon->screen)
		return problem_no_memory(problem);
	r = listener_open(&daemon->listener, daemon->config.socket, problem);
	if (r < 0)
		return r;
	daemon->server = server_new(daemon->loop, r, daemon->screen);
	if (!daemon->server)
		return problem_no_memory(problem);
	display_step(daemon->screen->display);
	if (is_second_daemon(daemon, problem))
		return problem->code;

	daemon->state_file = state_file_new(daemon->loop, daemon->screen);
	if (!daemon->state_file)
		return problem_no_memory(problem);
	state_file_load(daemon->state_file, daemon->config.state_file);
	start_input(daemon);
	report_update(&daemon->report, daemon->screen);
	sd_notify(false, "READY=1");
	return 0;
}

int daemon_run(const struct options *options, const struct config *config)
{
	CLEANUP(daemon_release) struct daemon daemon = {
		.options = options,
		.config = *config,
		.drain_deadline = NEVER,
		.bus_slice_due = NEVER,
		.report.fault = NOT_REPORTED,
	};
	struct problem problem;

	if (start(&daemon, &problem) >= 0 && serve(&daemon, &problem) >= 0)
		return EXIT_SUCCESS;
	log_error("%s", problem.text);
	return EXIT_FAILURE;
}

int daemon_power_off(const struct config *config)
{
	CLEANUP(display_freep) struct display *display =
		display_new(&config->screen.panel, &config->screen.bus, clock_monotonic);

	if (!display) {
		log_error("out of memory");
		return EXIT_FAILURE;
	}
	display_want_power(display, POWER_OFF);
	while (!display_is_at_rest(display)) {
		clock_sleep_until(display_deadline(display));
		display_step(display);
	}
	if (!display_is_online(display))
		log_warning("%s", display->fault.text);
	/* A panel that does not answer has had its supplies cut all the same. */
	return display->level == LEVEL_OFF ? EXIT_SUCCESS : EXIT_FAILURE;
}
