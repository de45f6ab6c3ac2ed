#include "common/view_change.h"

#include <string.h>

#include "common/run.h"

static bool is_same(const json_t *old, const json_t *view, const char *key)
{
	const json_t *one = json_object_get(old, key), *other = json_object_get(view, key);

	return one == other || json_equal(one, other);
}

/* "row" changes one row, the title and the aside, and keeps all else. */
static bool differs_only_in_parts(const json_t *old, json_t *view)
{
	const json_t *value;
	const char *key;

	if (json_object_size(old) != json_object_size(view) ||
	    json_array_size(json_object_get(old, "rows")) !=
		    json_array_size(json_object_get(view, "rows")))
		return false;
	json_object_foreach (view, key, value) {
		bool is_part = strcmp(key, "rows") == 0 || strcmp(key, "title") == 0 ||
			       strcmp(key, "aside") == 0;

		if (is_part ? !json_object_get(old, key) : !is_same(old, view, key))
			return false;
	}
	return true;
}

void view_change_append(json_t *batch, const char *layer, const json_t *old, json_t *view)
{
	static const char *const header_keys[] = { "title", "aside" };
	json_t *last = NULL, *row;
	size_t i;

	if (!old || !differs_only_in_parts(old, view)) {
		json_object_update(batch_add(batch, layer, "{s:s}", "cmd", "rows"), view);
		return;
	}
	json_array_foreach (json_object_get(view, "rows"), i, row) {
		if (!json_equal(row, json_array_get(json_object_get(old, "rows"), i)))
			last = batch_add(batch, layer, "{s:s, s:i, s:O}", "cmd", "row", "index",
					 (int)i, "row", row);
	}
	for (i = 0; i < ARRAY_SIZE(header_keys); i++) {
		if (is_same(old, view, header_keys[i]))
			continue;
		if (!last)
			last = batch_add(batch, layer, "{s:s}", "cmd", "row");
		json_object_set(last, header_keys[i], json_object_get(view, header_keys[i]));
	}
}
