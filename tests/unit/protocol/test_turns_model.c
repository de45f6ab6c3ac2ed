/* Random pages, priorities, presses and expiries, on virtual time. */
#include "protocol/menus.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define PAGES 6
#define LONGEST_TURN 4 /* seconds */
#define TICK (250 * MSEC)
#define RUNS 60
#define STEPS 150

struct model {
	struct fixture *fixture;
	struct session asker; /* of the menu */
	unsigned takers_seen, rounds;
};

/* What a press can change. */
struct traces {
	size_t marked, notices, acknowledged;
	bool has_menu, is_dark;
	uint64_t page;
};

static const struct layer_stack *stack_of(const struct model *model)
{
	return &model->fixture->screen->scene.stack;
}

static void settle(struct model *model, usec_t duration)
{
	struct service *service = &model->fixture->service;

	fixture_run(model->fixture, duration);
	screen_update(service->screen);
	menus_update(service);
	if (model->asker.waiting && session_wait_is_over(service, &model->asker))
		session_cancel_wait(service, &model->asker);
	screen_update(service->screen);
}

static void change_something(struct model *model)
{
	static const char menu[] = "{\"cmd\":\"menu\",\"items\":[1,2,3],\"timeout\":5}";
	static const char *const priorities[] = { "low", "normal", "normal", "high", "urgent" };
	static const char *const claims[] = { "[]", "['up','down']", "['select','wake','a']" };
	struct fixture *fixture = model->fixture;
	int what = random_int(0, 11), page = random_int(1, PAGES);

	if (what == 0)
		ask(fixture, "{'cmd':'notify','text':'n','ttl':3}");
	else if (what == 1 && !model->asker.waiting)
		request_run(&fixture->service, &model->asker, menu, strlen(menu), &fixture->reply);
	else if (what == 2)
		ask(fixture, "{'cmd':'show','text':'main','ttl':4}");
	else if (what == 3)
		fixture_ask(fixture, "{'cmd':'remove','layer':%d}", page);
	else if (what == 4)
		fixture_ask(fixture, "{'cmd':'page','to':%d}", page);
	else
		ask(fixture,
		    "{'cmd':'show','layer':%d,'text':%d,'page':%d,'ttl':%d,'priority':'%s','keys':%"
		    "s}",
		    page, page, random_int(1, LONGEST_TURN), random_int(0, 1) * random_int(1, 60),
		    priorities[random_int(0, ARRAY_SIZE(priorities) - 1)],
		    claims[random_int(0, ARRAY_SIZE(claims) - 1)]);
}

static struct traces traces_of(const struct model *model)
{
	const struct screen *screen = model->fixture->screen;
	struct traces traces = { .has_menu = model->asker.waiting,
				 .is_dark = screen->verdict.dark != DARK_NOT,
				 .page = screen->pages.serial };

	for (size_t i = 0; i < stack_of(model)->count; i++) {
		const struct layer *layer = stack_of(model)->layers[i];

		traces.marked += layer->progress.marked;
		traces.notices += layer->content == CONTENT_NOTICE;
		traces.acknowledged += layer->is_acknowledged;
	}
	return traces;
}

/* Each taker leaves a trace of its own, so they can be counted from outside. */
static void press_and_count_takers(struct model *model)
{
	static const char *const keys[] = { "up",   "down", "left", "right",   "select",
					    "back", "a",    "wake", "select!", "wake!" };
	const char *key = keys[random_int(0, ARRAY_SIZE(keys) - 1)], *events;
	struct traces before = traces_of(model), after;
	bool is_free, is_claimed, is_acknowledged;
	unsigned takers;

	buffer_clear(&model->fixture->events);
	fixture_press(model->fixture, key);
	settle(model, 0);
	after = traces_of(model);
	events = buffer_text(&model->fixture->events);
	is_free = strstr(events, "free_key");
	is_claimed = strstr(events, "\"layer\":\"");
	is_acknowledged = before.acknowledged != after.acknowledged;
	takers = (unsigned)(before.is_dark != after.is_dark) << 0 |
		 (unsigned)(before.has_menu != after.has_menu || before.marked != after.marked)
			 << 1 |
		 (unsigned)(before.notices != after.notices) << 2 | (unsigned)is_acknowledged << 3 |
		 (unsigned)is_claimed << 4 | (unsigned)is_free << 5;
	assert_int_equal(__builtin_popcount(takers), 1);
	model->takers_seen |= takers;
	if (is_claimed)
		assert_int_equal(before.page, after.page);
}

/* A bit for each page that is in sight, and for each that has the highest priority. */
static void survey(const struct model *model, unsigned *in_sight, unsigned *highest)
{
	int top = -1;

	*in_sight = *highest = 0;
	for (size_t i = 0; i < stack_of(model)->count; i++) {
		const struct layer *layer = stack_of(model)->layers[i];
		int priority = layer->is_acknowledged ? PRIORITY_NORMAL : (int)layer->priority;

		if (layer->page == 0)
			continue;
		if (priority > top)
			*highest = 0;
		top = MAX(top, priority);
		*highest |= (unsigned)(priority == top) << (layer->name[0] - '0');
		*in_sight |= (unsigned)layer->in_sight << (layer->name[0] - '0');
	}
}

/* Pages expire meanwhile, and one comes and goes, but those that stay on top must all be seen. */
static void watch_a_round(struct model *model)
{
	unsigned owed = ~0U, in_sight, highest;

	settle(model, PAGE_HOLD_TIME);
	for (usec_t time = 0; time <= 2 * SEC * (PAGES + 1) * LONGEST_TURN; time += TICK) {
		if (time % (3 * SEC) == 0)
			ask(model->fixture, "{'cmd':'show','layer':7,'text':7,'page':1,'ttl':1}");
		ask(model->fixture, "{'cmd':'wake'}");
		settle(model, TICK);
		survey(model, &in_sight, &highest);
		assert_int_equal(__builtin_popcount(in_sight), highest != 0);
		assert_int_equal(in_sight & ~highest, 0);
		owed &= highest & ~in_sight;
	}
	assert_int_equal(owed, 0);
	model->rounds++;
}

TEST(every_page_on_top_gets_its_turn_and_every_press_has_one_taker)
{
	struct model model = { .asker.id = 2 };

	for (int run = 0; run < RUNS; run++) {
		CLEANUP(fixture_freep) struct fixture *fixture =
			fixture_new("panel = ssd1306-64x32\nsleep_after = 10s");

		model.fixture = fixture;
		random_seed((uint64_t)run + 1);
		ask(fixture, "{'cmd':'subscribe','events':['key','free_key']}");
		for (int step = 0; step < STEPS; step++) {
			int what = random_int(0, 49);

			if (what == 0)
				watch_a_round(&model);
			else if (what < 25)
				change_something(&model);
			else
				press_and_count_takers(&model);
			settle(&model,
			       random_int(0, 19) == 0 ? 11 * SEC : (usec_t)random_int(0, 4) * TICK);
		}
		session_end(&fixture->service, &model.asker);
	}
	assert_int_equal(model.takers_seen, 0x3f);
	assert_true(model.rounds > RUNS);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_page_on_top_gets_its_turn_and_every_press_has_one_taker),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
