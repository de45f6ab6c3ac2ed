#include "support/stage.h"

#include <stdarg.h>
#include <string.h>

usec_t virtual_now = HOUR;

usec_t virtual_clock(void)
{
	return virtual_now;
}

void stage_configure(struct config *config, const char *keys)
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

struct stage *stage_new(const char *keys)
{
	struct stage *stage = calloc(1, sizeof(*stage));

	if (!stage)
		abort();
	stage_configure(&stage->config, keys);
	stage->screen = stage->service.screen = screen_new(&stage->config.screen, virtual_clock);
	stage->session.id = 1;
	stage->session.may_press = true;
	if (!stage->screen)
		abort();
	return stage;
}

void stage_free(struct stage *stage)
{
	session_end(&stage->service, &stage->session);
	screen_free(stage->screen);
	buffer_release(&stage->reply);
	free(stage);
}

void stage_reload(struct stage *stage, const char *keys)
{
	stage_configure(&stage->config, keys);
	if (screen_configure(stage->screen, &stage->config.screen) < 0)
		abort();
}

bool stage_ask(struct stage *stage, const char *format, ...)
{
	static char text[MIB];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
		*quote = '"';
	buffer_clear(&stage->reply);
	request_run(&stage->service, &stage->session, text, strlen(text), &stage->reply);
	return strstr(buffer_text(&stage->reply), "{\"ok\":true");
}

unsigned stage_run(struct stage *stage, usec_t duration)
{
	usec_t end = virtual_now + duration;

	for (unsigned turns = 0;; turns++) {
		usec_t next;

		screen_update(stage->screen);
		next = MIN(stage->screen->deadline, display_deadline(stage->screen->display));
		virtual_now = CLAMP(next, virtual_now, end);
		if (next > end)
			return turns;
		display_step(stage->screen->display);
	}
}

const struct bitmap *stage_frame(struct stage *stage)
{
	screen_update(stage->screen);
	return stage->screen->scene.frame;
}

const char *stage_texts(struct stage *stage)
{
	static char joined[4 * KIB];
	CLEANUP(json_decrefp) json_t *reply = NULL;
	json_t *text;
	size_t i;

	stage_ask(stage, "{'cmd':'read'}");
	reply = json_loads(buffer_text(&stage->reply), 0, NULL);
	joined[0] = '\0';
	json_array_foreach (json_object_get(reply, "texts"), i, text)
		snprintf(joined + strlen(joined), sizeof(joined) - strlen(joined), "%s%s",
			 i > 0 ? "|" : "", json_string_value(json_object_get(text, "text")));
	return joined;
}

struct sim_bus *stage_sim(const struct stage *stage)
{
	return sim_bus_of(stage->screen->display->bus);
}

static bool glass_pixel(const struct stage *stage, const struct bitmap *frame, int x, int y)
{
	const struct sim_chip *chip = &stage_sim(stage)->chip;
	int across = stage->screen->settings.mirror ? frame->w - 1 - x : x;

	switch (stage->screen->settings.rotation) {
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

bool stage_shows_frame(struct stage *stage)
{
	const struct bitmap *frame = stage_frame(stage);
	const struct burn_in_status *verdict = &stage->screen->verdict;

	for (int y = 0; y < frame->h; y++) {
		for (int x = 0; x < frame->w; x++) {
			bool lit = bitmap_get(frame, x - verdict->shift_x, y - verdict->shift_y);

			if (glass_pixel(stage, frame, x, y) !=
			    (lit != stage->screen->settings.invert))
				return false;
		}
	}
	return true;
}
