/* The default route, and news of changes to the network. */
#include <arpa/inet.h>
#include <linux/rtnetlink.h>
#include <string.h>

#include "oled-monitor/sources/netlink.h"
#include "oled-monitor/sources/network.h"

/* Addresses far away, for which no host has a route of their own. */
#define FAR_IPV4 "192.88.99.1"
#define FAR_IPV6 "2000::1"

struct search {
	int family;
	uint32_t link, metric; /* of the best route so far; the link is 0 while there is none */
	struct default_route *found;
};

static size_t address_size(int family)
{
	return family == AF_INET ? sizeof(struct in_addr) : sizeof(struct in6_addr);
}

static uint32_t number_of(const struct nlmsghdr *message, uint16_t type)
{
	const struct nlattr *number =
		netlink_find(message, sizeof(struct rtmsg), type, sizeof(uint32_t));

	return number ? mnl_attr_get_u32(number) : 0;
}

static void read_route_address(const struct nlmsghdr *message, uint16_t type, int family,
			       char text[INET6_ADDRSTRLEN])
{
	const struct nlattr *address =
		netlink_find(message, sizeof(struct rtmsg), type, address_size(family));

	text[0] = '\0';
	if (address)
		inet_ntop(family, mnl_attr_get_payload(address), text, INET6_ADDRSTRLEN);
}

static uint32_t link_of(const struct nlmsghdr *message)
{
	const struct nlattr *hops = netlink_find(message, sizeof(struct rtmsg), RTA_MULTIPATH,
						 sizeof(struct rtnexthop));

	if (hops)
		return (uint32_t)((const struct rtnexthop *)mnl_attr_get_payload(hops))
			->rtnh_ifindex;
	return number_of(message, RTA_OIF);
}

static int take_route(const struct nlmsghdr *message, void *context)
{
	const struct rtmsg *route = mnl_nlmsg_get_payload(message);
	struct search *search = context;

	if (route->rtm_family != search->family || route->rtm_table != RT_TABLE_MAIN ||
	    route->rtm_dst_len > 0 || route->rtm_type != RTN_UNICAST ||
	    route->rtm_flags & RTNH_F_LINKDOWN)
		return MNL_CB_OK;
	if (search->link > 0 && number_of(message, RTA_PRIORITY) >= search->metric)
		return MNL_CB_OK;
	search->link = link_of(message);
	search->metric = number_of(message, RTA_PRIORITY);
	read_route_address(message, RTA_GATEWAY, search->family, search->found->gateway);
	read_route_address(message, RTA_PREFSRC, search->family, search->found->source);
	return MNL_CB_OK;
}

static int take_source(const struct nlmsghdr *message, void *context)
{
	struct search *search = context;

	read_route_address(message, RTA_PREFSRC, search->family, search->found->source);
	return MNL_CB_OK;
}

/* A VPN takes over by rules or by narrower routes. Naming the link passes both by. */
static void ask_for_source(struct search *search)
{
	union netlink_request request;
	struct rtmsg *route = netlink_start(&request, RTM_GETROUTE, false, sizeof(*route));
	struct in6_addr far;

	route->rtm_family = (uint8_t)search->family;
	route->rtm_dst_len = (uint8_t)(8 * address_size(search->family));
	inet_pton(search->family, search->family == AF_INET ? FAR_IPV4 : FAR_IPV6, &far);
	mnl_attr_put(&request.header, RTA_DST, address_size(search->family), &far);
	mnl_attr_put_u32(&request.header, RTA_OIF, search->link);
	netlink_ask(NETLINK_ROUTE, &request, take_source, search);
}

struct default_route route_find_default(int family)
{
	struct default_route found = { 0 };
	struct search search = { .family = family, .found = &found };
	union netlink_request request;
	struct rtmsg *route = netlink_start(&request, RTM_GETROUTE, true, sizeof(*route));

	route->rtm_family = (uint8_t)family;
	netlink_ask(NETLINK_ROUTE, &request, take_route, &search);
	if (search.link > 0 && !found.source[0])
		ask_for_source(&search);
	return found;
}

static int subscribe(void)
{
	struct sockaddr_nl groups = { .nl_family = AF_NETLINK,
				      .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR |
						   RTMGRP_IPV6_IFADDR | RTMGRP_IPV4_ROUTE |
						   RTMGRP_IPV6_ROUTE };
	CLEANUP(closep) int fd =
		socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);

	if (fd < 0 || bind(fd, (struct sockaddr *)&groups, sizeof(groups)) < 0)
		return -1;
	return take_fd(&fd);
}

/* The socket is never waited on, so news costs no wake-up. */
bool route_has_news(void)
{
	static int fd = -1;
	bool has_news = false;
	char ignored;

	if (fd < 0) {
		fd = subscribe();
		return true;
	}
	while (recv(fd, &ignored, sizeof(ignored), 0) >= 0 || errno == ENOBUFS)
		has_news = true;
	return has_news;
}
