#include "support/text.h"

#include "support/check.h"

struct bitmap *drawn(struct fixture *fixture, const char *members)
{
	assert_true(fixture_ask(fixture, "[{'cmd':'clear'},{'cmd':'text',%s}]", members));
	return bitmap_clone(fixture_frame(fixture));
}

bool look_alike(struct fixture *fixture, const char *one, const char *other)
{
	CLEANUP(freep) struct bitmap *first = drawn(fixture, one);
	CLEANUP(freep) struct bitmap *second = drawn(fixture, other);

	assert_false(box_is_empty(lit_box(first)));
	return bitmap_equals(first, second);
}

int measured(struct fixture *fixture, const char *members, const char *key)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;

	assert_true(fixture_ask(fixture, "{'cmd':'measure',%s}", members));
	reply = json_loads(buffer_text(&fixture->reply), 0, NULL);
	return (int)json_integer_value(json_object_get(reply, key));
}
