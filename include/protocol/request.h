/* From the text of one request to its effect and its reply. It knows no socket. */
#pragma once

#include "protocol/session.h"

#define ID_MAX_BYTES 1024

/*
 * Carries out a whole request or none of it. Appends a line of reply, unless the request leaves
 * the session waiting.
 */
void request_run(struct service *service, struct session *session, const char *text, size_t size,
		 struct buffer *out);

/* Appends the reply to a request that never got as far as that. */
void request_refuse(struct service *service, const struct problem *problem, struct buffer *out);

/* Appends the line that tells a client how many replies it has lost by not reading them. */
void request_report_lost_replies(uint64_t count, struct buffer *out);
