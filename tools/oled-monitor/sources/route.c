/* Two questions to the kernel, through netlink. Nothing is sent to the network. */
#include <arpa/inet.h>
#include <linux/rtnetlink.h>
#include <string.h>
#include <sys/socket.h>

#include "oled-monitor/sources/network.h"

/* Addresses far away, for which no host has a route of their own. */
#define FAR_IPV4 "192.88.99.1"
#define FAR_IPV6 "2000::1"

static int open_netlink(void)
{
	return socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);
}

static bool ask_for_route(int fd, int family)
{
	size_t length = family == AF_INET ? sizeof(struct in_addr) : sizeof(struct in6_addr);
	struct {
		struct nlmsghdr header;
		struct rtmsg route;
		struct rtattr destination;
		struct in6_addr address;
	} request = {
		.header = { .nlmsg_type = RTM_GETROUTE, .nlmsg_flags = NLM_F_REQUEST },
		.route = { .rtm_family = (uint8_t)family, .rtm_dst_len = (uint8_t)(8 * length) },
		.destination = { .rta_type = RTA_DST, .rta_len = (uint16_t)RTA_LENGTH(length) },
	};

	request.header.nlmsg_len = (uint32_t)(sizeof(request) - sizeof(request.address) + length);
	inet_pton(family, family == AF_INET ? FAR_IPV4 : FAR_IPV6, &request.address);
	return send(fd, &request, request.header.nlmsg_len, 0) > 0;
}

void route_find_source(int family, char text[INET6_ADDRSTRLEN])
{
	CLEANUP(closep) int fd = open_netlink();
	union {
		struct nlmsghdr header;
		char bytes[KIB];
	} reply;
	struct rtattr *attribute = RTM_RTA(NLMSG_DATA(&reply.header));
	ssize_t size = -1;
	int left;

	text[0] = '\0';
	/* The kernel has answered by the time that send() returns. */
	if (fd >= 0 && ask_for_route(fd, family))
		size = recv(fd, &reply, sizeof(reply), 0);
	if (size < (ssize_t)NLMSG_SPACE(sizeof(struct rtmsg)) ||
	    reply.header.nlmsg_type != RTM_NEWROUTE)
		return;
	left = (int)((size_t)size - NLMSG_SPACE(sizeof(struct rtmsg)));
	for (; RTA_OK(attribute, left); attribute = RTA_NEXT(attribute, left)) {
		if (attribute->rta_type == RTA_PREFSRC)
			inet_ntop(family, RTA_DATA(attribute), text, INET6_ADDRSTRLEN);
	}
}

static int subscribe(void)
{
	struct sockaddr_nl groups = { .nl_family = AF_NETLINK,
				      .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR |
						   RTMGRP_IPV6_IFADDR | RTMGRP_IPV4_ROUTE |
						   RTMGRP_IPV6_ROUTE };
	CLEANUP(closep) int fd = open_netlink();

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
