#include "oled-player/sources/http.h"

#define CURL_DISABLE_TYPECHECK /* its macros cannot follow a pointer to a function */
#include <curl/curl.h>

#include "util/dynamic.h"

#define PATIENCE_SECONDS 5L

/* Debian has the same library under two names, by the TLS library that it uses. */
static const char *const library_files[] = { "libcurl.so.4", "libcurl-gnutls.so.4" };
static const char *library_file;

/* clang-format off */
#define FUNCTIONS(each) \
	each(curl_easy_cleanup) \
	each(curl_easy_init) \
	each(curl_easy_setopt) \
	each(curl_easy_strerror) \
	each(curl_multi_add_handle) \
	each(curl_multi_assign) \
	each(curl_multi_cleanup) \
	each(curl_multi_info_read) \
	each(curl_multi_init) \
	each(curl_multi_remove_handle) \
	each(curl_multi_setopt) \
	each(curl_multi_socket_action)
/* clang-format on */
DYNAMIC_LIBRARY(libcurl, library_file, FUNCTIONS)

static void proceed(struct http *http, int fd, int events)
{
	const CURLMsg *message;
	CURLcode result;
	int count;

	libcurl.curl_multi_socket_action(http->multi, fd, events, &count);
	message = libcurl.curl_multi_info_read(http->multi, &count);
	if (!message)
		return;
	result = message->data.result;
	libcurl.curl_multi_remove_handle(http->multi, http->easy);
	http->is_busy = false;
	if (result == CURLE_WRITE_ERROR)
		http->finish(http->context, &http->body, "the answer is too large");
	else
		http->finish(http->context, &http->body,
			     result == CURLE_OK ? NULL : libcurl.curl_easy_strerror(result));
	buffer_release(&http->body);
}

static int on_ready(sd_event_source *source, int fd, uint32_t revents, void *userdata)
{
	(void)source;
	proceed(userdata, fd,
		(revents & ~EPOLLOUT ? CURL_CSELECT_IN : 0) |
			(revents & EPOLLOUT ? CURL_CSELECT_OUT : 0));
	return 0;
}

static int watch_socket(CURL *easy, curl_socket_t fd, int what, void *userdata, void *assigned)
{
	uint32_t events =
		(what & CURL_POLL_IN ? EPOLLIN : 0) | (what & CURL_POLL_OUT ? EPOLLOUT : 0);
	sd_event_source *source = assigned;
	struct http *http = userdata;

	(void)easy;
	if (what == CURL_POLL_REMOVE)
		sd_event_source_disable_unref(source);
	else if (source)
		sd_event_source_set_io_events(source, events);
	else if (sd_event_add_io(http->loop, &source, fd, events, on_ready, http) >= 0)
		libcurl.curl_multi_assign(http->multi, fd, source);
	return 0;
}

static int set_timer(CURLM *multi, long milliseconds, void *userdata)
{
	struct http *http = userdata;

	(void)multi;
	http->deadline = milliseconds < 0 ? NEVER : clock_monotonic() + (usec_t)milliseconds * MSEC;
	return 0;
}

static size_t take_bytes(const char *bytes, size_t one, size_t size, void *userdata)
{
	struct http *http = userdata;

	(void)one;
	if (http->body.size + size > http->size_limit ||
	    buffer_append(&http->body, bytes, size) < 0)
		return 0;
	return size;
}

static bool load_library(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(library_files); i++) {
		library_file = library_files[i];
		if (libcurl_load())
			return true;
	}
	return false;
}

int http_open(struct http *http, struct problem *problem)
{
	if (!load_library())
		return problem_set(problem, -ENOSYS, "curl's library is missing; install libcurl4");
	http->deadline = NEVER;
	http->multi = libcurl.curl_multi_init();
	http->easy = libcurl.curl_easy_init();
	if (!http->multi || !http->easy)
		return problem_no_memory(problem);
	libcurl.curl_multi_setopt(http->multi, CURLMOPT_SOCKETFUNCTION, watch_socket);
	libcurl.curl_multi_setopt(http->multi, CURLMOPT_SOCKETDATA, http);
	libcurl.curl_multi_setopt(http->multi, CURLMOPT_TIMERFUNCTION, set_timer);
	libcurl.curl_multi_setopt(http->multi, CURLMOPT_TIMERDATA, http);
	libcurl.curl_easy_setopt(http->easy, CURLOPT_WRITEFUNCTION, take_bytes);
	libcurl.curl_easy_setopt(http->easy, CURLOPT_WRITEDATA, http);
	libcurl.curl_easy_setopt(http->easy, CURLOPT_TIMEOUT, PATIENCE_SECONDS);
	libcurl.curl_easy_setopt(http->easy, CURLOPT_FAILONERROR, 1L);
	libcurl.curl_easy_setopt(http->easy, CURLOPT_NOSIGNAL, 1L);
	/* The player is on this machine or beside it, where a proxy could not reach it. */
	libcurl.curl_easy_setopt(http->easy, CURLOPT_PROXY, "");
	return 0;
}

void http_close(struct http *http)
{
	if (http->is_busy)
		libcurl.curl_multi_remove_handle(http->multi, http->easy);
	if (http->easy)
		libcurl.curl_easy_cleanup(http->easy);
	if (http->multi)
		libcurl.curl_multi_cleanup(http->multi);
	buffer_release(&http->body);
}

void http_get(struct http *http, const char *url, size_t size_limit)
{
	http->size_limit = size_limit;
	libcurl.curl_easy_setopt(http->easy, CURLOPT_URL, url);
	http->is_busy = libcurl.curl_multi_add_handle(http->multi, http->easy) == CURLM_OK;
}

void http_attend(struct http *http, usec_t now)
{
	if (now < http->deadline)
		return;
	http->deadline = NEVER;
	proceed(http, CURL_SOCKET_TIMEOUT, 0);
}
