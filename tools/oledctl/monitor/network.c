#include "monitor/figures.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <string.h>

#include "util/parse.h"

#define SENT_COLUMN 8

/* Containers' bridges have addresses that nobody is looking for. */
static bool is_of_interest(const char *name)
{
	static const char *const internal[] = { "docker", "veth", "virbr", "br-",
						"podman", "cni",  NULL };

	for (const char *const *start = internal; *start; start++) {
		if (strncmp(name, *start, strlen(*start)) == 0 && strcmp(name, "br-lan") != 0)
			return false;
	}
	return strcmp(name, "lo") != 0;
}

static bool is_shown(const struct figures *figures, const struct ifaddrs *entry)
{
	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return false;
	return figures->interface ? strcmp(entry->ifa_name, figures->interface) == 0
				  : is_of_interest(entry->ifa_name);
}

static void add_addresses(struct figures *figures, const struct ifaddrs *entry, int family)
{
	for (; entry && figures->address_count < MAX_ADDRESSES; entry = entry->ifa_next) {
		const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;
		const struct sockaddr_in *four = (const void *)entry->ifa_addr;

		if (!is_shown(figures, entry) || entry->ifa_addr->sa_family != family)
			continue;
		if (family == AF_INET6 && IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr))
			continue;
		inet_ntop(family,
			  family == AF_INET ? (const void *)&four->sin_addr : &six->sin6_addr,
			  figures->addresses[figures->address_count++], INET6_ADDRSTRLEN);
	}
}

void figures_read_addresses(struct figures *figures)
{
	struct ifaddrs *list;

	gethostname(figures->host, sizeof(figures->host) - 1);
	figures->address_count = 0;
	if (getifaddrs(&list) < 0)
		return;
	add_addresses(figures, list, AF_INET);
	add_addresses(figures, list, AF_INET6);
	freeifaddrs(list);
}

static void find_default_route(const struct figures *figures, char name[IF_NAMESIZE])
{
	CLEANUP(fclosep) FILE *file = figures_open(figures, "/proc/net/route");
	char line[256];

	while (file && fgets(line, sizeof(line), file)) {
		char *rest = line, *interface = strsep(&rest, "\t");

		if (rest && strncmp(rest, "00000000\t", strlen("00000000\t")) == 0) {
			snprintf(name, IF_NAMESIZE, "%s", interface);
			return;
		}
	}
}

struct counters {
	char name[IF_NAMESIZE];
	double received, sent;
};

/* Those of the wanted interface or, with none, of the one that has received most. */
static struct counters read_counters(const struct figures *figures, const char *wanted)
{
	CLEANUP(fclosep) FILE *file = figures_open(figures, "/proc/net/dev");
	struct counters best = { 0 };
	char line[512];

	while (file && fgets(line, sizeof(line), file)) {
		char *rest = line, *name = trim(strsep(&rest, ":"));
		double received = rest ? strtod(rest, &rest) : 0;

		if (!rest || (wanted[0] ? strcmp(name, wanted) != 0
					: !is_of_interest(name) || received <= best.received))
			continue;
		snprintf(best.name, sizeof(best.name), "%s", name);
		best.received = received;
		for (int column = 1; column <= SENT_COLUMN; column++)
			best.sent = strtod(rest, &rest);
	}
	return best;
}

void figures_read_traffic(struct figures *figures, usec_t now)
{
	double seconds = (double)(now - figures->read_at) / SEC;
	char wanted[IF_NAMESIZE] = "";
	struct counters counters;

	if (figures->interface)
		snprintf(wanted, sizeof(wanted), "%s", figures->interface);
	else
		find_default_route(figures, wanted);
	counters = read_counters(figures, wanted);

	figures->receiving = figures->sending = 0;
	if (strcmp(counters.name, figures->link) != 0) {
		figures->traffic.count = 0;
	} else if (seconds > 0) {
		/* Counters start again when a driver is reloaded. */
		figures->receiving = MAX(counters.received - figures->received, 0) / seconds;
		figures->sending = MAX(counters.sent - figures->sent, 0) / seconds;
	}
	trend_add(&figures->traffic, figures->receiving + figures->sending);
	memcpy(figures->link, counters.name, sizeof(figures->link));
	figures->received = counters.received;
	figures->sent = counters.sent;
	figures->read_at = now;
}
