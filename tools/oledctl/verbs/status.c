/* status: a summary for a person at a terminal, and every field for a program. */
#include <stdarg.h>
#include <string.h>

#include "common/output.h"
#include "terminal.h"
#include "util/utf8.h"
#include "verb.h"

#define LABEL_WIDTH 10
#define MIN_TEXT_WIDTH 20
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define YELLOW "\033[1;33m"
#define PLAIN "\033[0m"

struct summary {
	const json_t *status;
	int text_width;
	int lines_left;
};

static bool is_set(const json_t *object, const char *key)
{
	const json_t *value = json_object_get(object, key);

	return value && !json_is_null(value) && !json_is_false(value);
}

static long long counter(const struct summary *summary, const char *key)
{
	return json_integer_value(
		json_object_get(json_object_get(summary->status, "counters"), key));
}

/* How many bytes of the text go on one line. It breaks at a space where it can. */
static size_t line_length(const char *text, size_t width)
{
	size_t length = width;

	if (strlen(text) <= width)
		return strlen(text);
	while (length > 0 && text[length] != ' ')
		length--;
	if (length > 0)
		return length;
	while (utf8_is_continuation(text[width]))
		width--;
	return width;
}

PRINTF(3, 4) static void print_item(struct summary *summary, const char *label, const char *format,
				    ...)
{
	char text[KIB];
	va_list arguments;

	va_start(arguments, format);
	utf8_format_printable(text, sizeof(text), format, arguments);
	va_end(arguments);
	for (const char *rest = text; *rest; rest += strspn(rest, " ")) {
		size_t length = line_length(rest, (size_t)summary->text_width);

		printf("%*s %.*s\n", LABEL_WIDTH, rest == text ? label : "", (int)length, rest);
		rest += length;
		summary->lines_left--;
	}
}

static void print_headline(struct summary *summary, const char *colour, const char *text)
{
	const char *terminal = getenv("TERM");
	const char *no_colour = getenv("NO_COLOR");

	if (!terminal || strcmp(terminal, "dumb") == 0 || (no_colour && no_colour[0]))
		printf("● %s\n", text);
	else
		printf("%s● %s" PLAIN "\n", colour, text);
	summary->lines_left--;
}

static bool main_hides_pages(const json_t *status)
{
	bool main_is_whole = false, has_pages = false;
	json_t *layer;
	size_t i;

	json_array_foreach (json_object_get(status, "layers"), i, layer) {
		if (!is_set(layer, "visible"))
			continue;
		if (is_set(layer, "page"))
			has_pages = true;
		else if (strcmp(member_text(layer, "name"), "main") == 0)
			main_is_whole = is_set(layer, "holds");
	}
	return main_is_whole && has_pages && !is_set(status, "page");
}

static void print_verdict(struct summary *summary)
{
	const json_t *status = summary->status;
	const char *dark = member_text(status, "dark");

	if (!is_set(status, "online"))
		print_headline(summary, RED, "The panel is offline. The daemon keeps trying.");
	else if (strcmp(dark, "power") == 0)
		print_headline(summary, YELLOW, "The panel is switched off. Run: oledctl power on");
	else if (is_set(status, "key_fault"))
		print_headline(summary, YELLOW, "The panel is online, but a key does not work.");
	else if (strcmp(dark, "night") == 0)
		print_headline(summary, GREEN, "All is well. The panel sleeps for the night.");
	else if (strcmp(dark, "idle") == 0)
		print_headline(summary, GREEN,
			       "All is well. The panel sleeps until something new is drawn.");
	else
		print_headline(summary, GREEN, "All is well. The panel is online.");
	print_item(summary, "Fault:", "%s", member_text(status, "fault"));
	print_item(summary, "Keys:", "%s", member_text(status, "key_fault"));
	print_item(summary, "Hint:", "%s", member_text(status, "hint"));
	if (main_hides_pages(status))
		print_item(summary, "Pages:", "The layer main hides them. Run: oledctl clear");
}

/* Appends ", WORD" for each of the object's switches that is on. */
static void append_switches(struct buffer *text, const json_t *object, const char *const *names)
{
	for (; *names; names++) {
		if (is_set(object, *names))
			buffer_printf(text, ", %s", *names);
	}
}

static void print_settings(struct summary *summary)
{
	static const char *const switches[] = { "dimmed", "invert", "mirror", "fade",
						"blink",  "zoom",   NULL };
	CLEANUP(buffer_release) struct buffer text = { 0 };
	const json_t *status = summary->status;

	buffer_printf(&text, "contrast %d", member_int(status, "contrast"));
	if (member_int(status, "rotation") != 0)
		buffer_printf(&text, ", rotation %d", member_int(status, "rotation"));
	append_switches(&text, status, switches);
	if (strcmp(member_text(status, "scroll"), "stop") != 0)
		buffer_printf(&text, ", scroll %s", member_text(status, "scroll"));
	print_item(summary, "Settings:", "%s", buffer_text(&text));
}

static void print_layer(struct summary *summary, const char *label, const json_t *layer)
{
	static const char *const switches[] = { "acknowledged", "transient", "passive", NULL };
	CLEANUP(buffer_release) struct buffer text = { 0 };
	const char *name = member_text(layer, "name");
	const json_t *keys = json_object_get(layer, "keys");

	if (strcmp(name, member_text(summary->status, "page")) == 0)
		buffer_append_text(&text, "the page whose turn it is");
	else if (is_set(layer, "page"))
		buffer_append_text(&text, "a page");
	else if (is_set(layer, "holds"))
		buffer_printf(&text, "a %s", member_text(layer, "holds"));
	else
		buffer_printf(&text, "%d×%d at %d,%d", member_int(layer, "w"),
			      member_int(layer, "h"), member_int(layer, "x"),
			      member_int(layer, "y"));
	if (!is_set(layer, "visible"))
		buffer_append_text(&text, ", hidden");
	if (is_set(layer, "ttl"))
		buffer_printf(&text, ", ttl %g s",
			      json_number_value(json_object_get(layer, "ttl")));
	if (is_set(layer, "priority") && strcmp(member_text(layer, "priority"), "normal") != 0)
		buffer_printf(&text, ", priority %s", member_text(layer, "priority"));
	append_switches(&text, layer, switches);
	for (size_t i = 0; i < json_array_size(keys); i++)
		buffer_printf(&text, "%s %s", i == 0 ? ", keys" : "",
			      json_string_value(json_array_get(keys, i)));
	print_item(summary, label, "%s (%s)", name, buffer_text(&text));
}

static void print_layers(struct summary *summary)
{
	const json_t *layers = json_object_get(summary->status, "layers");
	size_t count = json_array_size(layers);

	if (count == 0)
		print_item(summary, "Layers:", "none; try: oledctl show Hello");
	for (size_t i = 0; i < count; i++) {
		const char *label = i == 0 ? "Layers:" : "";

		/* A layer with a long name takes two lines, and the count of the rest one. */
		if (summary->lines_left < 3) {
			print_item(summary, label, "%zu more; see oledctl status | less",
				   count - i);
			return;
		}
		print_layer(summary, label, json_array_get(layers, i));
	}
}

static void print_summary(const json_t *status)
{
	struct terminal_size size = { 80, 24 };
	struct summary summary = { .status = status };

	terminal_get_size(&size);
	summary.text_width = MAX(size.columns - LABEL_WIDTH - 2, MIN_TEXT_WIDTH);
	summary.lines_left = size.rows - 2; /* the command and the next prompt stay in sight */
	print_verdict(&summary);
	print_item(&summary, "Panel:", "%s on %s, as a screen of %d×%d",
		   member_text(status, "panel"), member_text(status, "bus"),
		   member_int(status, "w"), member_int(status, "h"));
	print_settings(&summary);
	print_item(&summary, "Bus:", "frames %lld, bytes %lld, errors %lld",
		   counter(&summary, "frames"), counter(&summary, "bytes_sent"),
		   counter(&summary, "bus_errors"));
	print_item(&summary, "Daemon:", "version %s, requests %lld, refused %lld",
		   member_text(status, "version"), counter(&summary, "requests"),
		   counter(&summary, "refused"));
	print_layers(&summary);
}

static int status(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = NULL;
	int r;

	run->connection.has_one_request = true;
	r = run_ask(run, json_pack("{s:s}", "cmd", "status"), &reply);
	if (r < 0)
		return r;
	if (run->json)
		output_json(reply);
	else if (isatty(STDOUT_FILENO))
		print_summary(reply);
	else
		output_results(reply);
	return 0;
}

const struct verb status_verb = {
	.name = "status",
	.help = "Tell whether all is well, and if not, why.",
	.run = status,
};
