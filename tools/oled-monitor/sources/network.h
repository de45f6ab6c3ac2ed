/* The machine's links and addresses, as the kernel has them. Only for the main thread. */
#pragma once

#include <net/if.h>
#include <netinet/in.h>

#include "oled-monitor/sources/source.h"

#define MAX_ADDRESSES 256

struct address {
	char link[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
	int rank;	  /* lower is more likely the one that people want */
	bool is_internal; /* of the loopback, or of a bridge for containers */
};

struct network {
	unsigned version; /* goes up when it was read again */
	size_t count;
	struct address addresses[MAX_ADDRESSES]; /* by rank */
	char gateway[INET6_ADDRSTRLEN];		 /* empty if there is none */
	char links[400];			 /* their names, for messages */
};

/* It is only read again when the kernel has told of a change. */
const struct network *network_get(void);

/* Of that link, or of any but the internal ones for NULL. */
bool address_is_wanted(const struct address *address, const char *link);

bool link_is_internal(const char *name);

/* The link that a probe names, or else the one that --interface does; NULL for neither. */
const char *probe_link(const struct probe *probe);

/* Either is empty if there is none. */
struct default_route {
	char source[INET6_ADDRSTRLEN], gateway[INET6_ADDRSTRLEN];
};

/* That of the main table, for AF_INET or AF_INET6. */
struct default_route route_find_default(int family);

/* Whether a link, an address or a route may have changed since the last call. */
bool route_has_news(void);
