/* Pages that claim keys. */
#include "protocol/presses.h"
#include "support/check.h"
#include "support/fixture.h"

#define ask(fixture, ...) assert_true(fixture_ask(fixture, __VA_ARGS__))
#define CLAIMED "\"layer\":\"song\""
#define FREE "free_key"

static struct fixture *fixture_with_song(void)
{
	struct fixture *fixture = fixture_new("");

	ask(fixture, "{'cmd':'subscribe','events':['key','free_key']}");
	ask(fixture, "{'cmd':'show','layer':'other','text':'other'}");
	ask(fixture,
	    "{'cmd':'rows','layer':'song','rows':['song'],'keys':['down','select','a','wake']}");
	return fixture;
}

static bool is_claimed(struct fixture *fixture, const char *key)
{
	bool is_claimed;

	buffer_clear(&fixture->events);
	fixture_press(fixture, key);
	is_claimed = strstr(buffer_text(&fixture->events), CLAIMED);
	assert_false(is_claimed && strstr(buffer_text(&fixture->events), FREE));
	return is_claimed;
}

TEST(short_presses_go_to_the_page_in_sight_and_turn_no_page)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();

	ask(fixture, "{'cmd':'row','layer':'song','index':0,'row':'song'}");
	fixture_restart(fixture);
	ask(fixture, "{'cmd':'page','to':'song'}");
	assert_true(is_claimed(fixture, "down") && is_claimed(fixture, "wake") &&
		    is_claimed(fixture, "a"));
	assert_false(is_claimed(fixture, "select!") || is_claimed(fixture, "wake!"));
	assert_contains(fixture->events.data, FREE);
	assert_string_equal(fixture_texts(fixture), "song");
	assert_false(is_claimed(fixture, "up"));
	assert_contains(fixture->events.data, "\"key\":\"up\",\"press\":\"short\",\"layer\":null}");
	assert_string_equal(fixture_texts(fixture), "other");
	/* The press that turns to the page is not for it. */
	assert_false(is_claimed(fixture, "wake"));
	assert_string_equal(fixture_texts(fixture), "song");
}

TEST(a_notice_leaves_the_claim_but_takes_select)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();

	ask(fixture, "{'cmd':'notify','text':'Volume'}");
	assert_true(is_claimed(fixture, "down"));
	assert_false(is_claimed(fixture, "select"));
	assert_true(is_claimed(fixture, "select"));
}

TEST(a_claim_ends_when_it_is_given_up_or_cannot_be_seen_or_heard)
{
	static const char *const endings[] = {
		"'subscribe','events':['free_key']",
		"'rows','layer':'song','rows':['song']",
		"'layer','name':'song','keys':[]",
		"'layer','name':'song','keys':null",
		"'layer','name':'cover','opaque':true",
		"'show','text':'main'",
		"'power','state':'sleep'",
	};

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();

		ask(fixture, "{'cmd':%s}", endings[i]);
		assert_false(is_claimed(fixture, "a"));
		assert_contains(fixture->events.data, FREE);
	}
}

TEST(an_urgent_page_is_acknowledged_before_it_gets_select)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();

	ask(fixture,
	    "[{'cmd':'remove','layer':'other'},{'cmd':'layer','name':'song','priority':'urgent'}]");
	assert_true(is_claimed(fixture, "down"));
	assert_false(is_claimed(fixture, "select"));
	assert_true(is_claimed(fixture, "select"));
}

TEST(another_users_page_takes_no_press_from_a_menu)
{
	static const char *const options[] = { "'priority':'urgent'", "'keys':['down','select']" };
	static const char menu[] = "{\"cmd\":\"menu\",\"items\":[\"No\",\"Yes\"]}";

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();
		struct session root = { .id = 2 };

		request_run(&fixture->service, &root, menu, strlen(menu), &fixture->reply);
		fixture->session.user = 1000;
		ask(fixture,
		    "[{'cmd':'layer','name':'x','z':2000,'opaque':true,'page':5,%s},{'cmd':'show','"
		    "layer':'x','text':'x'}]",
		    options[i]);
		fixture->session.user = USER_TRUSTED;
		assert_string_equal(fixture_texts(fixture), "No|Yes");
		fixture_press(fixture, "down select");
		session_finish_wait(&fixture->service, &root, &fixture->reply);
		assert_contains(fixture->reply.data, "\"item\":\"Yes\"");
		assert_string_equal(fixture_texts(fixture), "x");
	}
}

TEST(a_page_stays_while_a_person_uses_its_keys)
{
	CLEANUP(fixture_freep) struct fixture *fixture = fixture_with_song();

	for (int i = 0; i < 3; i++) {
		assert_true(is_claimed(fixture, "down"));
		fixture_run(fixture, 5 * SEC - 1);
	}
	fixture_run(fixture, 1);
	assert_string_equal(fixture_texts(fixture), "other");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(short_presses_go_to_the_page_in_sight_and_turn_no_page),
		CASE(a_notice_leaves_the_claim_but_takes_select),
		CASE(a_claim_ends_when_it_is_given_up_or_cannot_be_seen_or_heard),
		CASE(an_urgent_page_is_acknowledged_before_it_gets_select),
		CASE(another_users_page_takes_no_press_from_a_menu),
		CASE(a_page_stays_while_a_person_uses_its_keys),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
