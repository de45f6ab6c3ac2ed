#include "common/output.h"

#include <stdarg.h>
#include <string.h>

#include "util/utf8.h"

#define KEY_WIDTH 16

void *allocate_or_exit(size_t size)
{
	void *memory = malloc(size);

	if (!memory) {
		output_warning("out of memory; try again");
		exit(EXIT_FAILURE);
	}
	return memory;
}

void output_json(const json_t *value)
{
	json_dumpf(value, stdout, JSON_COMPACT | JSON_REAL_PRECISION(15));
	putchar('\n');
	fflush(stdout);
}

void output_data_line(const char *text)
{
	size_t size = UTF8_MAX * strlen(text) + 1;
	CLEANUP(freep) char *printable = allocate_or_exit(size);

	utf8_copy_printable(printable, size, text);
	puts(isatty(STDOUT_FILENO) ? printable : text);
}

void output_warning(const char *format, ...)
{
	char line[KIB];
	va_list arguments;

	va_start(arguments, format);
	utf8_format_printable(line, sizeof(line), format, arguments);
	va_end(arguments);
	fprintf(stderr, "%s: %s\n", program_invocation_short_name, line);
}

static void print_scalar(const json_t *value)
{
	char text[1024];

	if (json_is_string(value)) {
		utf8_copy_printable(text, sizeof(text), json_string_value(value));
		fputs(text, stdout);
	} else if (json_is_number(value)) {
		printf("%.15g", json_number_value(value));
	} else if (json_is_boolean(value)) {
		fputs(json_is_true(value) ? "yes" : "no", stdout);
	} else {
		fputs("none", stdout);
	}
}

static bool is_unremarkable(const char *key, const json_t *value)
{
	if (strcmp(key, "priority") == 0 && json_is_string(value))
		return strcmp(json_string_value(value), "normal") == 0;
	return json_is_null(value) || json_is_false(value) ||
	       (json_is_array(value) && json_array_size(value) == 0);
}

/* Leaves out what is off, so that a layer fits a line. */
static void print_members(json_t *object)
{
	const char *key;
	json_t *value;

	json_object_foreach (object, key, value) {
		if (json_is_false(value) && strcmp(key, "visible") == 0)
			fputs(" hidden", stdout);
		if (is_unremarkable(key, value))
			continue;
		if (strcmp(key, "name") != 0)
			printf(json_is_true(value) ? " %s" : " %s=", key);
		for (size_t i = 0; i < json_array_size(value); i++) {
			fputs(i > 0 ? "," : "", stdout);
			print_scalar(json_array_get(value, i));
		}
		if (!json_is_true(value) && !json_is_array(value))
			print_scalar(value);
	}
}

static void print_result(const char *key, json_t *value)
{
	json_t *element;
	size_t i;

	if (json_is_object(json_array_get(value, 0))) {
		json_array_foreach (value, i, element) {
			printf("%-*s", KEY_WIDTH, i == 0 ? key : "");
			print_members(element);
			putchar('\n');
		}
		return;
	}
	printf("%-*s", KEY_WIDTH, key);
	if (json_is_array(value))
		printf("%zu", json_array_size(value));
	else
		print_scalar(value);
	putchar('\n');
}

void output_results(json_t *reply)
{
	const char *key, *inner_key;
	json_t *value, *inner;

	json_object_foreach (reply, key, value) {
		if (!json_is_object(value) && strcmp(key, "ok") != 0 && strcmp(key, "warning") != 0)
			print_result(key, value);
		json_object_foreach (value, inner_key, inner)
			print_result(inner_key, inner);
	}
}

char *copy_or_exit(const char *text)
{
	size_t size = strlen(text) + 1;

	return memcpy(allocate_or_exit(size), text, size);
}
