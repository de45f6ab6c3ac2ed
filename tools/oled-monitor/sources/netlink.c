#include "oled-monitor/sources/netlink.h"

#include <string.h>

#define ANSWER_SIZE (32 * KIB) /* the most that the kernel puts into one datagram of a dump */

DEFINE_CLEANUP(struct mnl_socket *, mnl_socket_close)

void *netlink_start(union netlink_request *request, uint16_t type, bool wants_all,
		    size_t header_size)
{
	memset(request, 0, sizeof(*request));
	mnl_nlmsg_put_header(request);
	request->header.nlmsg_type = type;
	/* Either flag gives the answer an end. */
	request->header.nlmsg_flags = NLM_F_REQUEST | (wants_all ? NLM_F_DUMP : NLM_F_ACK);
	return mnl_nlmsg_put_extra_header(&request->header, header_size);
}

bool netlink_ask(int bus, union netlink_request *request, mnl_cb_t take, void *context)
{
	CLEANUP(mnl_socket_closep) struct mnl_socket *socket =
		mnl_socket_open2(bus, SOCK_CLOEXEC | SOCK_NONBLOCK);
	CLEANUP(freep) char *answer = malloc(ANSWER_SIZE);
	int r = MNL_CB_OK;

	if (!socket || !answer || mnl_socket_sendto(socket, request, request->header.nlmsg_len) < 0)
		return false;
	while (r == MNL_CB_OK) {
		ssize_t size = mnl_socket_recvfrom(socket, answer, ANSWER_SIZE);

		r = size > 0 ? mnl_cb_run(answer, (size_t)size, 0, 0, take, context) : MNL_CB_ERROR;
	}
	return r == MNL_CB_STOP;
}

static const struct nlattr *find_between(const struct nlattr *attribute, const char *end,
					 uint16_t type, size_t size)
{
	for (; mnl_attr_ok(attribute, (int)(end - (const char *)attribute));
	     attribute = mnl_attr_next(attribute)) {
		if (mnl_attr_get_type(attribute) == type &&
		    mnl_attr_get_payload_len(attribute) >= size)
			return attribute;
	}
	return NULL;
}

const struct nlattr *netlink_find(const struct nlmsghdr *message, size_t header_size, uint16_t type,
				  size_t size)
{
	return find_between(mnl_nlmsg_get_payload_offset(message, header_size),
			    mnl_nlmsg_get_payload_tail(message), type, size);
}

const struct nlattr *netlink_find_nested(const struct nlattr *nest, uint16_t type, size_t size)
{
	const char *start = nest ? mnl_attr_get_payload(nest) : NULL;

	return start ? find_between((const struct nlattr *)start,
				    start + mnl_attr_get_payload_len(nest), type, size)
		     : NULL;
}
