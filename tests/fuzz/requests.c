/* A client's stream, through the framer and the commands to the simulated panel. */
#include <string.h>

#include "fuzz.h"
#include "protocol/menus.h"
#include "server/framer.h"
#include "support/fixture.h"

static void check_reply(const struct buffer *reply)
{
	CLEANUP(json_decrefp) json_t *line =
		json_loadb(reply->data, reply->size, JSON_ALLOW_NUL, NULL);

	require(json_is_boolean(json_object_get(line, "ok")));
	require(strchr(reply->data, '\n') == reply->data + reply->size - 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(fixture_freep) struct fixture *fixture =
		fixture_new("panel = st7315-72x40\nsleep_after = 1s");
	CLEANUP(framer_release) struct framer framer = { 0 };
	const char *cursor = (const char *)data, *end = cursor + size;
	struct problem problem;

	while (cursor < end || framer_has_backlog(&framer)) {
		enum framed framed = framer_feed(&framer, &cursor, MIN(cursor + 61, end), &problem);

		if (cursor == end && framer_is_undecided(&framer))
			framer_accept_held(&framer);
		if (framed == FRAMED_NOTHING)
			continue;
		buffer_clear(&fixture->reply);
		if (framed == FRAMED_ERROR)
			request_refuse(&fixture->service, &problem, &fixture->reply);
		else
			request_run(&fixture->service, &fixture->session, framer.request.data,
				    framer.request.size, &fixture->reply);
		fixture_run(fixture, fixture->session.waiting ? SEC : 40 * MSEC);
		if (fixture->session.menu.view)
			menu_abandon(&fixture->session);
		if (fixture->session.waiting) {
			require(session_wait_is_over(&fixture->service, &fixture->session));
			session_finish_wait(&fixture->service, &fixture->session, &fixture->reply);
		}
		check_reply(&fixture->reply);
	}
	require(fixture_sim(fixture)->chip.breaches == 0);
	return 0;
}
