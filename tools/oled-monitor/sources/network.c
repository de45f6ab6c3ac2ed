#include "oled-monitor/sources/network.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <math.h>
#include <string.h>

#include "util/names.h"

#define LINK_LOCAL_IPV4 "169.254."
/* 192.0.0.0/29, for IPv4 over a network that has only IPv6. */
#define TRANSLATOR_NETWORK 0xc0000000
#define TRANSLATOR_MASK 0xfffffff8
#define STILL_FRESH (20 * MSEC)

enum rank {
	RANK_DEFAULT_IPV4,
	RANK_DEFAULT_IPV6,
	RANK_IPV4,
	RANK_IPV6,
	RANK_TUNNEL_IPV4,
	RANK_TUNNEL_IPV6,
	RANK_UNREACHABLE, /* for most other machines */
};

/* The kernel does not say what a bridge is for. The default route's is shown whatever its name. */
bool link_is_internal(const char *name)
{
	static const char *const starts[] = { "docker", "veth", "virbr", "br-",
					      "podman", "cni",	"hassio" };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		if (starts_with(name, starts[i]))
			return strcmp(name, "br-lan") != 0;
	}
	return strcmp(name, "lo") == 0;
}

/* Some tunnels pass for Ethernet, and only their names tell. */
static bool is_tunnel(const struct ifaddrs *entry)
{
	static const char *const starts[] = { "wg", "tun", "tap", "tailscale", "zt" };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		if (starts_with(entry->ifa_name, starts[i]))
			return true;
	}
	return entry->ifa_flags & IFF_POINTOPOINT;
}

/* False for one that nobody could use. Every link has a link-local IPv6 address. */
static bool describe(struct address *address, const struct ifaddrs *entry)
{
	const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;
	const struct sockaddr_in *four = (const void *)entry->ifa_addr;

	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return false;
	if (four->sin_family == AF_INET) {
		inet_ntop(AF_INET, &four->sin_addr, address->text, sizeof(address->text));
		address->rank = is_tunnel(entry) ? RANK_TUNNEL_IPV4 : RANK_IPV4;
		if (starts_with(address->text, LINK_LOCAL_IPV4) ||
		    (ntohl(four->sin_addr.s_addr) & TRANSLATOR_MASK) == TRANSLATOR_NETWORK)
			address->rank = RANK_UNREACHABLE;
	} else if (six->sin6_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr)) {
		inet_ntop(AF_INET6, &six->sin6_addr, address->text, sizeof(address->text));
		address->rank = is_tunnel(entry) ? RANK_TUNNEL_IPV6 : RANK_IPV6;
	} else {
		return false;
	}
	snprintf(address->link, sizeof(address->link), "%s", entry->ifa_name);
	address->is_internal = link_is_internal(address->link);
	return true;
}

static void insert(struct network *network, const struct address *address)
{
	size_t at = network->count;

	if (at == MAX_ADDRESSES && network->addresses[at - 1].rank <= address->rank)
		return;
	if (at == MAX_ADDRESSES)
		at--;
	else
		network->count++;
	for (; at > 0 && network->addresses[at - 1].rank > address->rank; at--)
		network->addresses[at] = network->addresses[at - 1];
	network->addresses[at] = *address;
}

static void note_link(struct network *network, const struct ifaddrs *entry)
{
	size_t used = strlen(network->links);

	if (!entry->ifa_addr || entry->ifa_addr->sa_family == AF_PACKET)
		snprintf(network->links + used, sizeof(network->links) - used, "%s%s",
			 used > 0 ? ", " : "", entry->ifa_name);
}

static void read_network(struct network *network)
{
	struct default_route four = route_find_default(AF_INET), six = route_find_default(AF_INET6);
	struct ifaddrs *list;

	network->version++;
	network->count = 0;
	network->links[0] = '\0';
	if (getifaddrs(&list) < 0)
		return;
	snprintf(network->gateway, sizeof(network->gateway), "%s",
		 four.gateway[0] ? four.gateway : six.gateway);
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		struct address address;

		note_link(network, entry);
		if (!describe(&address, entry))
			continue;
		if (address.rank != RANK_UNREACHABLE && strcmp(address.text, four.source) == 0)
			address.rank = RANK_DEFAULT_IPV4;
		else if (strcmp(address.text, six.source) == 0 &&
			 !(entry->ifa_flags & IFF_LOOPBACK))
			address.rank = RANK_DEFAULT_IPV6;
		if (address.rank <= RANK_DEFAULT_IPV6)
			address.is_internal = false;
		insert(network, &address);
	}
	freeifaddrs(list);
}

const struct network *network_get(void)
{
	static struct network network;
	static usec_t asked_at; /* so that the values of one round share the question */
	usec_t now = clock_monotonic();

	if (now < asked_at + STILL_FRESH)
		return &network;
	asked_at = now;
	if (route_has_news())
		read_network(&network);
	return &network;
}

bool address_is_wanted(const struct address *address, const char *link)
{
	if (!link)
		return !address->is_internal;
	return strcmp(address->link, link) == 0;
}

const char *probe_link(const struct probe *probe)
{
	return probe->argument[0] ? probe->argument : probe->machine->interface;
}

void read_address(struct probe *probe)
{
	const struct network *network = network_get();
	const char *link = probe_link(probe);

	for (size_t i = 0; i < network->count; i++) {
		if (address_is_wanted(&network->addresses[i], link)) {
			reading_set(&probe->reading, NAN, "%s", network->addresses[i].text);
			return;
		}
	}
	if (link && if_nametoindex(link) == 0)
		reading_set_absent(&probe->reading, "No network",
				   "there is no link \"%.64s\"; use one of: %s", link,
				   network->links);
	else
		reading_set_absent(&probe->reading, "No network", "%s", "");
}

void read_gateway(struct probe *probe)
{
	const struct network *network = network_get();

	if (network->gateway[0])
		reading_set(&probe->reading, NAN, "%s", network->gateway);
	else
		reading_set_absent(&probe->reading, "none", "%s", "");
}
