#include "support/fixture.h"

#include <stdarg.h>
#include <string.h>

#include "screen/state.h"

usec_t virtual_now = HOUR;

usec_t virtual_clock(void)
{
	return virtual_now;
}

void fixture_configure(struct config *config, const char *keys)
{
	struct problem_list mistakes = { 0 };
	struct problem problem;

	config_init(config);
	config_set(config, "bus", "sim", &problem);
	config_set(config, "font_dirs", "none", &problem);
	config_set(config, "refresh", "off", &problem);
	if (config_parse(config, "keys", keys, strlen(keys), &mistakes) < 0 ||
	    config_finish(config, &mistakes) < 0) {
		fprintf(stderr, "%s\n", mistakes.problems[0].text);
		abort();
	}
}

static void keep_event(void *events, enum event event, const struct buffer *line)
{
	if (event != EVENT_FRAME)
		buffer_append_text(events, buffer_text(line));
}

struct fixture *fixture_new(const char *keys)
{
	struct fixture *fixture = calloc(1, sizeof(*fixture));

	if (!fixture)
		abort();
	fixture_configure(&fixture->config, keys);
	fixture->screen = fixture->service.screen =
		screen_new(&fixture->config.screen, virtual_clock);
	fixture->session.id = 1;
	fixture->service.broadcast = keep_event;
	fixture->service.broadcast_context = &fixture->events;
	if (!fixture->screen)
		abort();
	return fixture;
}

void fixture_free(struct fixture *fixture)
{
	session_end(&fixture->service, &fixture->session);
	screen_free(fixture->screen);
	buffer_release(&fixture->reply);
	buffer_release(&fixture->events);
	free(fixture);
}

void fixture_reload(struct fixture *fixture, const char *keys)
{
	fixture_configure(&fixture->config, keys);
	if (screen_configure(fixture->screen, &fixture->config.screen) < 0)
		abort();
}

bool fixture_ask(struct fixture *fixture, const char *format, ...)
{
	static char text[MIB];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
		*quote = '"';
	buffer_clear(&fixture->reply);
	request_run(&fixture->service, &fixture->session, text, strlen(text), &fixture->reply);
	return strstr(buffer_text(&fixture->reply), "{\"ok\":true");
}

void fixture_press(struct fixture *fixture, const char *words)
{
	for (; *words; words += strspn(words, "! ")) {
		int length = (int)strcspn(words, "! ");

		if (!fixture_ask(fixture, "{'cmd':'press','key':'%.*s','press':'%s'}", length,
				 words, words[length] == '!' ? "long" : "short"))
			abort();
		words += length;
	}
}

void fixture_restart(struct fixture *fixture)
{
	CLEANUP(buffer_release) struct buffer file = { 0 };
	struct problem problem;

	if (state_encode(fixture->screen, &file, &(struct state_digest){ 0 }) < 0)
		abort();
	screen_free(fixture->screen);
	fixture->screen = fixture->service.screen =
		screen_new(&fixture->config.screen, virtual_clock);
	if (!fixture->screen ||
	    state_decode(fixture->screen, 0, file.data, file.size, &problem) < 0)
		abort();
}

unsigned fixture_run(struct fixture *fixture, usec_t duration)
{
	usec_t end = virtual_now + duration;

	for (unsigned turns = 0;; turns++) {
		usec_t next;

		screen_update(fixture->screen);
		next = MIN(fixture->screen->deadline, display_deadline(fixture->screen->display));
		virtual_now = CLAMP(next, virtual_now, end);
		if (next > end)
			return turns;
		display_step(fixture->screen->display);
	}
}

const struct bitmap *fixture_frame(struct fixture *fixture)
{
	screen_update(fixture->screen);
	return fixture->screen->scene.frame;
}

const char *fixture_texts(struct fixture *fixture)
{
	static char joined[4 * KIB];
	CLEANUP(json_decrefp) json_t *reply = NULL;
	json_t *text;
	size_t i;

	fixture_ask(fixture, "{'cmd':'read'}");
	reply = json_loads(buffer_text(&fixture->reply), 0, NULL);
	joined[0] = '\0';
	json_array_foreach (json_object_get(reply, "texts"), i, text)
		snprintf(joined + strlen(joined), sizeof(joined) - strlen(joined), "%s%s",
			 i > 0 ? "|" : "", json_string_value(json_object_get(text, "text")));
	return joined;
}

struct sim_bus *fixture_sim(const struct fixture *fixture)
{
	return sim_bus_of(fixture->screen->display->bus);
}

static bool glass_pixel(const struct fixture *fixture, const struct bitmap *frame, int x, int y)
{
	const struct sim_chip *chip = &fixture_sim(fixture)->chip;
	int across = fixture->screen->settings.mirror ? frame->w - 1 - x : x;

	switch (fixture->screen->settings.rotation) {
	case 0:
		return sim_glass_pixel(chip, across, y);
	case 90:
		return sim_glass_pixel(chip, frame->h - 1 - y, across);
	case 180:
		return sim_glass_pixel(chip, frame->w - 1 - across, frame->h - 1 - y);
	default:
		return sim_glass_pixel(chip, y, frame->w - 1 - across);
	}
}

bool fixture_shows_frame(struct fixture *fixture)
{
	const struct bitmap *frame = fixture_frame(fixture);
	const struct burn_in_status *verdict = &fixture->screen->verdict;

	for (int y = 0; y < frame->h; y++) {
		for (int x = 0; x < frame->w; x++) {
			bool lit = bitmap_get(frame, x - verdict->shift_x, y - verdict->shift_y);

			if (glass_pixel(fixture, frame, x, y) !=
			    (lit != fixture->screen->settings.invert))
				return false;
		}
	}
	return true;
}
