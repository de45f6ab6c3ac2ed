#include "support/text.h"

#include "support/check.h"

struct bitmap *drawn(struct stage *stage, const char *members)
{
	assert_true(stage_ask(stage, "[{'cmd':'clear'},{'cmd':'text',%s}]", members));
	return bitmap_clone(stage_frame(stage));
}

bool look_alike(struct stage *stage, const char *one, const char *other)
{
	CLEANUP(freep) struct bitmap *first = drawn(stage, one);
	CLEANUP(freep) struct bitmap *second = drawn(stage, other);

	assert_false(box_is_empty(lit_box(first)));
	return bitmap_equals(first, second);
}

int measured(struct stage *stage, const char *members, const char *key)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;

	assert_true(stage_ask(stage, "{'cmd':'measure',%s}", members));
	reply = json_loads(buffer_text(&stage->reply), 0, NULL);
	return (int)json_integer_value(json_object_get(reply, key));
}
