/* monitor: a layer for each page, which the daemon turns. */
#include <poll.h>

#include "monitor/pages.h"
#include "options.h"
#include "output.h"
#include "util/names.h"

#define PAGE_SECONDS 5
#define INTERVAL_SECONDS 2
#define BEHIND_OTHERS (-1)
#define RETRY_INTERVAL SEC
#define SPARE_SECONDS 5 /* beyond two intervals, before the figures of a hung monitor go */

static const struct field pages_option = { "pages", TYPE_CHOICES,
					   "which, in order (all but temperature, which load has)",
					   ONE_OF(PAGE_NAMES) };
static const struct field seconds_option = { "seconds", TYPE_SECONDS, "for each page (5)",
					     .min = 0.1, .max = 86400 };
static const struct field interval_option = { "interval", TYPE_SECONDS, "between readings (2)",
					      .min = 0.1, .max = 3600 };
static const struct field interface_option = {
	"interface", TYPE_NAME, .help = "for addresses and traffic (all; the default route's)"
};
static const struct field disks_option = {
	"disks", TYPE_TEXT, .help = "mount points, with commas between (every local disk)"
};
static const struct field root_option = {
	"root", TYPE_TEXT, .help = "where /proc and /sys are, as in a container (/)"
};

struct monitor {
	struct run *run;
	size_t page_count;
	enum page pages[PAGE_COUNT];
	double seconds, interval;
	struct figures figures;
	bool has_drawn;
};

static void choose_pages(struct monitor *monitor)
{
	const json_t *names = option_get(monitor->run, &pages_option);
	unsigned chosen = 0;

	for (size_t i = 0; i < (names ? json_array_size(names) : PAGE_COUNT); i++) {
		enum page page = names ? names_find(pages_option.choices,
						    json_string_value(json_array_get(names, i)))
				       : (int)i;

		if (!(chosen >> page & 1) && (names || page != PAGE_TEMPERATURE))
			monitor->pages[monitor->page_count++] = page;
		chosen |= 1U << page;
	}
}

/* The screen may be turned at any time. A status would have the daemon look for fonts, too. */
static int find_screen(const struct monitor *monitor, struct box *screen)
{
	CLEANUP(json_decrefp) json_t *picture = NULL;
	int r;

	if (!monitor->has_drawn)
		return run_room(monitor->run, NULL, screen);
	r = run_ask(monitor->run, json_pack("{s:s}", "cmd", "screenshot"), &picture);
	*screen = (struct box){ 0, 0, member_int(picture, "w"), member_int(picture, "h") };
	return r;
}

/* Each round says everything, so that it does not matter what a restarted daemon knows. */
static int draw_pages(struct monitor *monitor)
{
	struct box screen;
	json_t *batch;
	int r = find_screen(monitor, &screen);

	if (r < 0)
		return r;
	batch = json_array();
	for (size_t i = 0; i < monitor->page_count; i++) {
		char layer[32];
		struct sheet sheet = sheet_new(batch, layer, screen);

		snprintf(layer, sizeof(layer), "monitor-%s",
			 pages_option.choices[monitor->pages[i]]);
		batch_add(batch, NULL, "{s:s, s:s, s:i, s:f, s:f, s:b, s:b}", "cmd", "layer",
			  "name", layer, "z", BEHIND_OTHERS, "page", monitor->seconds, "ttl",
			  2 * monitor->interval + SPARE_SECONDS, "transient", true, "passive",
			  true);
		batch_add(batch, layer, "{s:s}", "cmd", "clear");
		page_draw(monitor->pages[i], &sheet, &monitor->figures);
	}
	if (!monitor->has_drawn)
		batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	return run_do(monitor->run, batch);
}

/* Rounds fall on whole intervals of the wall clock, so that the minute changes on time. */
static void await_next_round(const struct monitor *monitor)
{
	usec_t interval = (usec_t)(monitor->interval * SEC);
	struct pollfd daemon = { .fd = monitor->run->connection.fd, .events = POLLIN };

	poll(&daemon, 1, (int)DIV_ROUND_UP(interval - clock_wall() % interval, MSEC));
}

static int keep_drawing(struct monitor *monitor)
{
	struct run *run = monitor->run;
	int last_error = 0;

	for (;;) {
		int r = draw_pages(monitor);

		/* Whoever starts it is told at once; later it waits for the daemon to come back. */
		if (r < 0 && !monitor->has_drawn)
			return r;
		if (r < 0 && r != last_error)
			output_complaint("%s; trying again", run->problem.text);
		last_error = r;
		monitor->has_drawn = true;
		if (r == ERROR_NO_DAEMON) {
			connection_close(&run->connection);
			clock_sleep_until(clock_monotonic() + RETRY_INTERVAL);
		} else {
			await_next_round(monitor);
		}
	}
}

static int monitor_run(struct run *run)
{
	struct monitor monitor = {
		.run = run,
		.seconds = option_number(run, &seconds_option, PAGE_SECONDS),
		.interval = option_number(run, &interval_option, INTERVAL_SECONDS),
		.figures.root = option_text(run, &root_option, ""),
		.figures.interface = option_text(run, &interface_option, NULL),
		.figures.mount_points = option_text(run, &disks_option, NULL),
	};

	choose_pages(&monitor);
	if (monitor.page_count == 0 || monitor.seconds <= 0 || monitor.interval <= 0)
		return problem_set(&run->problem, ERROR_USAGE,
				   "monitor: --pages cannot be empty, nor --seconds or --interval "
				   "off; see oledctl monitor --help");
	return keep_drawing(&monitor);
}

const struct verb monitor_verb = {
	.name = "monitor",
	.help = "show status pages: address, load, memory, disks, traffic, clock",
	.run = monitor_run,
	.options = { &pages_option, &seconds_option, &interval_option, &interface_option,
		     &disks_option, &root_option },
};
