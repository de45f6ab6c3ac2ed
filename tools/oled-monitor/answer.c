#include "oled-monitor/answer.h"

#include <math.h>
#include <string.h>

#include "common/lines.h"
#include "common/values.h"
#include "util/utf8.h"
#include "view/row_string.h"

#define PARSE_FLAGS (JSON_DECODE_ANY | JSON_ALLOW_NUL)
#define DIGITS "0123456789"

json_t *answer_parse_json(const struct buffer *answer, struct reading *reading)
{
	CLEANUP(json_decrefp) json_t *text = NULL;
	json_error_t error;
	json_t *root;

	if (answer->size > ANSWER_MAX_SIZE) {
		reading_note(reading,
			     "it has over %zu KiB, so its fields are not read; ask for less",
			     ANSWER_MAX_SIZE / KIB);
		return NULL;
	}
	text = value_from_bytes(buffer_text(answer), answer->size);
	root = json_loadb(json_string_value(text), json_string_length(text), PARSE_FLAGS, &error);
	if (!root && json_error_code(&error) == json_error_numeric_overflow)
		root = json_loadb(json_string_value(text), json_string_length(text),
				  PARSE_FLAGS | JSON_DECODE_INT_AS_REAL, &error);
	if (!root)
		reading_note(
			reading,
			"it is no JSON, so it has no fields: line %d: %s; check what it prints",
			error.line, error.text);
	return root;
}

static const json_t *member_of(const json_t *parent, const char *key, size_t length)
{
	const json_t *alike = NULL, *member;
	const char *name;

	if (json_is_array(parent) && length > 0 && strspn(key, DIGITS) >= length)
		return json_array_get(parent, strtoul(key, NULL, 10));
	json_object_foreach ((json_t *)parent, name, member) {
		if (strlen(name) != length)
			continue;
		if (strncmp(name, key, length) == 0)
			return member;
		if (!alike && strncasecmp(name, key, length) == 0)
			alike = member;
	}
	return alike;
}

/* A key may hold dots itself, as a host's name does. The shortest that is there counts. */
const json_t *answer_find_field(const json_t *root, const char *path)
{
	size_t length = strcspn(path, ".");

	for (;;) {
		const json_t *member = member_of(root, path, length);

		if (!path[length])
			return member;
		if (json_is_object(member) || json_is_array(member)) {
			root = member;
			path += length + 1;
			length = strcspn(path, ".");
		} else {
			length += 1 + strcspn(path + length + 1, ".");
		}
	}
}

/* Appends a field that is neither a list nor an object. */
static void append_plain(struct buffer *text, const json_t *field)
{
	if (json_is_string(field)) {
		CLEANUP(json_decrefp) json_t *clean = lines_clean(json_string_value(field));

		buffer_append_text(text, json_string_value(clean));
	} else if (json_is_integer(field)) {
		buffer_printf(text, "%lld", (long long)json_integer_value(field));
	} else if (json_is_real(field)) {
		/* Adding zero takes the sign off a negative zero. */
		buffer_printf(text, "%.15g", json_real_value(field) + 0.0);
	} else if (json_is_boolean(field)) {
		buffer_append_text(text, json_is_true(field) ? "true" : "false");
	} else {
		buffer_append_text(text, "?");
	}
}

static bool has_members(const json_t *field)
{
	return json_is_array(field) || json_is_object(field);
}

void answer_read_field(const json_t *field, struct reading *reading)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };

	if (!field) {
		reading_fail(reading, "there is no such field; compare its name with the JSON");
	} else if (json_is_null(field)) {
		reading_fail(reading, "the field is null");
	} else if (has_members(field)) {
		reading_fail(reading,
			     "the field has members; name one, such as .%s, or show them with list",
			     json_object_size(field) > 0
				     ? json_object_iter_key(json_object_iter((json_t *)field))
				     : "0");
	} else {
		append_plain(&text, field);
		buffer_truncate(&text, strcspn(buffer_text(&text), "\n"));
		reading_set_line(reading, buffer_text(&text));
	}
	if (json_is_number(field))
		reading->number = json_number_value(field);
	reading->is_false = json_is_false(field);
}

/* What follows a reading's number in its text, such as the unit. */
static const char *after_number(const struct reading *reading)
{
	for (const char *at = reading->text, *end; *at; at = end ? end : at + 1) {
		double number;

		end = value_read_number(at, &number);
		if (end && fabs(fabs(number * reading->scale) - fabs(reading->number)) <=
				   1e-9 * fabs(reading->number))
			return end;
	}
	return "";
}

void answer_round(struct reading *reading, int decimals)
{
	char number[READING_TEXT_SIZE / 2], rest[READING_TEXT_SIZE / 2];

	if (!reading_says_something(reading) || isnan(reading->number))
		return;
	if (decimals == AS_A_SIZE) {
		reading_set_bytes(reading, reading->number, "");
		return;
	}
	utf8_copy_printable(rest, sizeof(rest), after_number(reading));
	format_decimals(number, sizeof(number), reading->number / reading->scale, decimals);
	snprintf(reading->text, sizeof(reading->text), "%s%s", number, rest);
}

static void add_row(json_t *rows, const char *line, size_t length, struct reading *reading)
{
	struct row_string parts =
		row_string_take_label((struct row_string){ .value = line, .value_size = length });
	char label[READING_TEXT_SIZE], value[READING_TEXT_SIZE];
	bool label_is_whole = tidy_line(label, parts.label ? parts.label : "", parts.label_size);
	bool value_is_whole = tidy_line(value, parts.value, parts.value_size);

	if (!label[0] && !value[0])
		return;
	if (json_array_size(rows) == 0) {
		char first[2 * READING_TEXT_SIZE + 2];

		snprintf(first, sizeof(first), "%s%s%s", label, parts.label ? ": " : "", value);
		reading_set_line(reading, first);
	}
	if (!label_is_whole || !value_is_whole)
		reading_note(reading, LINE_WAS_CUT);
	if (json_array_size(rows) == LIST_MAX_ROWS)
		reading_note(reading, "only its first %d lines are listed; have it print fewer",
			     LIST_MAX_ROWS);
	else if (parts.label)
		json_array_append_new(rows,
				      json_pack("{s:s, s:s}", "label", label, "value", value));
	else
		json_array_append_new(rows, json_pack("{s:s}", "text", value));
}

json_t *answer_list_lines(const char *text, struct reading *reading)
{
	CLEANUP(json_decrefp) json_t *clean = lines_clean(text);
	json_t *rows = json_array();

	reading_set_line(reading, "");
	for (const char *line = json_string_value(clean); *line; line += strspn(line, "\n")) {
		size_t length = strcspn(line, "\n");

		add_row(rows, line, length, reading);
		line += length;
	}
	return rows;
}

/* Such as {"name": "smbd", "state": "active"}. Its first two plain fields are label and value. */
static void append_record(struct buffer *text, const json_t *record)
{
	const json_t *member;
	const char *key;
	int count = 0;

	json_object_foreach ((json_t *)record, key, member) {
		if (has_members(member) || count == 2)
			continue;
		buffer_append_text(text, count++ > 0 ? "\t" : "");
		append_plain(text, member);
	}
	buffer_append_text(text, count > 0 ? "" : "?");
}

json_t *answer_list_field(const json_t *field, struct reading *reading)
{
	CLEANUP(buffer_release) struct buffer text = { 0 };
	const json_t *member;
	const char *key;
	size_t i;

	if (!field || json_is_null(field)) {
		answer_read_field(field, reading);
		return NULL;
	}
	if (!has_members(field))
		append_plain(&text, field);
	json_array_foreach (field, i, member) {
		if (json_is_object(member))
			append_record(&text, member);
		else
			append_plain(&text, member);
		buffer_append_text(&text, "\n");
	}
	json_object_foreach ((json_t *)field, key, member) {
		buffer_printf(&text, "%s\t", key);
		append_plain(&text, member);
		buffer_append_text(&text, "\n");
	}
	return answer_list_lines(buffer_text(&text), reading);
}
