/* One HTTP request at a time, through libcurl on our loop. */
#pragma once

#include <systemd/sd-event.h>

#include "util/buffer.h"
#include "util/clock.h"
#include "util/problem.h"

/* Start with the first three set. */
struct http {
	sd_event *loop;
	/* The error is NULL if the body is whole. */
	void (*finish)(void *context, const struct buffer *body, const char *error);
	void *context;

	void *multi, *easy;
	bool is_busy;
	struct buffer body;
	size_t size_limit;
	usec_t deadline;
};

int http_open(struct http *http, struct problem *problem);
void http_close(struct http *http);
void http_get(struct http *http, const char *url, size_t size_limit);

/* Does what is due. The deadline then says when something next is. */
void http_attend(struct http *http, usec_t now);
