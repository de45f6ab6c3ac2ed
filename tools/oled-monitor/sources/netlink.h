/* Questions to the kernel. It answers at once, and nothing is sent to the network. */
#pragma once

#include <libmnl/libmnl.h>

#include "util/macro.h"

#define NETLINK_REQUEST_SIZE 128

union netlink_request {
	struct nlmsghdr header;
	char bytes[NETLINK_REQUEST_SIZE];
};

/* Starts a request, and returns its family's own header, which is all zeroes. */
void *netlink_start(union netlink_request *request, uint16_t type, bool wants_all,
		    size_t header_size);

/* Passes each message of the answer on. False if there was an error. */
bool netlink_ask(int bus, union netlink_request *request, mnl_cb_t take, void *context);

/* The attribute of that type and of at least that size, or NULL. */
const struct nlattr *netlink_find(const struct nlmsghdr *message, size_t header_size, uint16_t type,
				  size_t size);
const struct nlattr *netlink_find_nested(const struct nlattr *nest, uint16_t type, size_t size);
