/* The bytes a second on one link. */
#include <math.h>
#include <string.h>

#include "oled-monitor/sources/network.h"

#define SENT_COLUMN 8
#define METRIC_COLUMN 6
#define MASK_COLUMN 7
#define ZERO "00000000"

struct counters {
	char link[IF_NAMESIZE];
	double received, sent;
};

static const char *next_line(const char *text)
{
	text += strcspn(text, "\n");
	return *text ? text + 1 : text;
}

static const char *column_of(const char *line, int column)
{
	for (; column > 0; column--) {
		line += strcspn(line, " \t\n");
		line += strspn(line, " \t");
	}
	return line;
}

/* Of several default routes, the kernel takes the one with the lowest metric. */
static void find_default_link(const struct machine *machine, char link[IF_NAMESIZE])
{
	const char *line = proc_read(machine, "/proc/net/route");
	double lowest = INFINITY;

	for (; line && *line; line = next_line(line)) {
		double metric = strtod(column_of(line, METRIC_COLUMN), NULL);

		if (strncmp(column_of(line, 1), ZERO, strlen(ZERO)) != 0 ||
		    strtoul(column_of(line, MASK_COLUMN), NULL, 16) != 0 || metric >= lowest)
			continue;
		snprintf(link, IF_NAMESIZE, "%.*s", (int)strcspn(line, " \t"), line);
		lowest = metric;
	}
}

/* Empty if there is no default route. It is kept until the network changes. */
static const char *default_link(const struct machine *machine)
{
	static char link[IF_NAMESIZE];
	static unsigned version;
	const struct network *network = network_get();

	if (version == network->version && !machine->root[0])
		return link;
	version = network->version;
	link[0] = '\0';
	find_default_link(machine, link);
	if (!link[0] && !machine->root[0] && network->count > 0 &&
	    !network->addresses[0].is_internal)
		snprintf(link, sizeof(link), "%s", network->addresses[0].link);
	return link;
}

static bool parse_counters(const char *line, struct counters *counters)
{
	size_t length;
	char *rest;

	line += strspn(line, " ");
	length = strcspn(line, ":\n");
	if (line[length] != ':')
		return false;
	snprintf(counters->link, sizeof(counters->link), "%.*s", (int)length, line);
	counters->received = (double)strtoull(line + length + 1, &rest, 10);
	for (int column = 1; column <= SENT_COLUMN; column++)
		counters->sent = (double)strtoull(rest, &rest, 10);
	return true;
}

/* Those of the link that is named or has the default route, or else of the busiest. */
static bool find_counters(struct probe *probe, struct counters *found)
{
	const char *named = probe_link(probe);
	const char *wanted = named ? named : default_link(probe->machine);
	const char *line = probe_read_proc(probe, "/proc/net/dev");
	struct counters counters;

	*found = (struct counters){ .received = -1 };
	if (!line)
		return false;
	for (; *line; line = next_line(line)) {
		if (!parse_counters(line, &counters))
			continue;
		if (strcmp(counters.link, wanted) == 0)
			*found = counters;
		if (!wanted[0] && !link_is_internal(counters.link) &&
		    counters.received > found->received)
			*found = counters;
	}
	if (!found->link[0] && named)
		reading_set_absent(&probe->reading, "No network",
				   "there is no link \"%.64s\"; use one of: %s", named,
				   network_get()->links);
	else if (!found->link[0])
		reading_set_absent(&probe->reading, "No network", "%s", "");
	return found->link[0];
}

void read_link(struct probe *probe)
{
	struct counters counters;

	if (find_counters(probe, &counters))
		reading_set(&probe->reading, NAN, "%s", counters.link);
}

static void set_rate(struct probe *probe, const struct counters *counters, double bytes)
{
	usec_t now = clock_monotonic();

	/* Counters start again when a driver is reloaded. */
	if (strcmp(probe->found, counters->link) == 0 && now > probe->noted_at)
		reading_set_bytes(&probe->reading,
				  MAX(bytes - probe->counts[0], 0) * SEC /
					  (double)(now - probe->noted_at),
				  "/s");
	else
		probe->reading = (struct reading){ .state = READING_PENDING };
	snprintf(probe->found, sizeof(probe->found), "%s", counters->link);
	probe->counts[0] = bytes;
	probe->noted_at = now;
}

void read_received(struct probe *probe)
{
	struct counters counters;

	if (find_counters(probe, &counters))
		set_rate(probe, &counters, counters.received);
}

void read_sent(struct probe *probe)
{
	struct counters counters;

	if (find_counters(probe, &counters))
		set_rate(probe, &counters, counters.sent);
}

void read_traffic(struct probe *probe)
{
	struct counters counters;

	if (find_counters(probe, &counters))
		set_rate(probe, &counters, counters.received + counters.sent);
}
