#include "oled-monitor/sources/source.h"

#include <fcntl.h>
#include <string.h>

#include "common/lines.h"
#include "oled-monitor/answer.h"
#include "util/names.h"
#include "util/utf8.h"

#define QUIET_TRAFFIC 10000 /* bytes a second */
#define FEW_DEGREES 10

void probe_look_again_in(struct probe *probe, usec_t time, bool is_quick)
{
	probe->looks_again_at = clock_monotonic() + time;
	probe->is_quick = is_quick;
}

bool probe_should_look_again(const struct probe *probe)
{
	return probe->reading.state == READING_FAILED || clock_monotonic() >= probe->looks_again_at;
}

/* The margin keeps the time from running out between this and the reading. */
bool probe_is_quick(const struct probe *probe)
{
	return probe->is_quick && probe->reading.state != READING_FAILED &&
	       clock_monotonic() + 100 * MSEC < probe->looks_again_at;
}

/* One read is enough for a line, and does not wait for the end of a pipe or a device. */
static int read_content(struct buffer *content, const char *path, bool is_whole)
{
	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	ssize_t count;

	if (fd < 0)
		return negative_errno();
	do {
		char chunk[4 * KIB];

		count = read(fd, chunk, sizeof(chunk));
		if (count < 0)
			return negative_errno();
		if (buffer_append(content, chunk, (size_t)count) < 0)
			return -ENOMEM;
	} while (is_whole && count > 0 && content->size <= ANSWER_MAX_SIZE);
	return content->size > ANSWER_MAX_SIZE ? 0 : utf8_from_file_content(content);
}

static void read_file(struct probe *probe)
{
	CLEANUP(buffer_release) struct buffer first = { 0 };
	CLEANUP(json_decrefp) json_t *line = NULL;
	int r = read_content(&probe->whole, probe->argument, probe->keeps_whole);
	const char *text = buffer_text(&probe->whole);

	if (r < 0) {
		reading_fail(&probe->reading,
			     "cannot read %s: %s; check the path and its permissions",
			     probe->argument, strerror(-r));
		return;
	}
	/* In a file, a carriage return ends a line, and does not overwrite it. */
	for (char *end = strchr(text, '\r'); end; end = strchr(end, '\r'))
		*end = '\n';
	buffer_append(&first, text, MIN(strcspn(text, "\n"), LINE_MAX_BYTES));
	line = lines_clean(buffer_text(&first));
	reading_set_line(&probe->reading, json_string_value(line));
}

#define DISK .takes_argument = true, .may_block = true, .poll_policy = POLL_CACHED
#define OF_DISK .parent = "disk", .takes_argument = true, .scale = SCALE_FROM_ZERO
#define SENSOR .takes_argument = true, .may_block = true, .least_span = FEW_DEGREES
#define RATE                                                                               \
	.takes_argument = true, .poll_policy = POLL_EVERY_ROUND, .scale = SCALE_FROM_ZERO, \
	.least_span = QUIET_TRAFFIC

const struct source file_source = { "file", read_file, .may_block = true };
const struct source disk_row_source = { "disk", read_disk, DISK };
const struct source processor_heat_source = { "warnings", read_processor_heat, SENSOR };
const struct source under_voltage_source = { "warnings", read_under_voltage, .may_block = true };
const struct source bad_arrays_source = { "warnings", read_bad_arrays, .poll_policy = POLL_CACHED };

const struct source sources[] = {
	{ "host", read_host, .poll_policy = POLL_WHILE_SEEN },
	{ "address", read_address, .takes_argument = true },
	{ "gateway", read_gateway, .poll_policy = POLL_WHILE_SEEN },
	{ "link", read_link, .poll_policy = POLL_WHILE_SEEN },
	{ "link_speed", .derive = derive_link_speed, .parent = "link" },
	{ "wifi", read_wifi, .takes_argument = true, .may_block = true, .poll_policy = POLL_CACHED,
	  .scale = SCALE_PERCENT },
	{ "wifi_name", .derive = derive_wifi_name, .parent = "wifi", .takes_argument = true },
	{ "cpu", read_cpu, .poll_policy = POLL_EVERY_ROUND, .scale = SCALE_PERCENT },
	{ "cpu_frequency", read_cpu_frequency, .scale = SCALE_FROM_ZERO },
	{ "load", read_load, .scale = SCALE_FROM_ZERO, .least_span = 1 },
	{ "temperature", read_temperature, SENSOR },
	{ "temperature_exact", read_exact_temperature, SENSOR },
	{ "memory", read_memory, .scale = SCALE_PERCENT },
	{ "memory_used", read_memory_used, .scale = SCALE_FROM_ZERO },
	{ "memory_total", read_memory_total, .scale = SCALE_FROM_ZERO },
	{ "memory_free", read_memory_free, .scale = SCALE_FROM_ZERO },
	{ "memory_cache", read_memory_cache, .scale = SCALE_FROM_ZERO },
	{ "swap", read_swap, .scale = SCALE_PERCENT },
	{ "swap_used", read_swap_used, .scale = SCALE_FROM_ZERO },
	{ "disk", read_disk, DISK, .scale = SCALE_PERCENT },
	{ "disk_used", .derive = derive_disk_used, OF_DISK },
	{ "disk_free", .derive = derive_disk_free, OF_DISK },
	{ "disk_total", .derive = derive_disk_total, OF_DISK },
	{ "raid", read_raid, .poll_policy = POLL_CACHED },
	{ "battery", read_battery, .may_block = true, .poll_policy = POLL_CACHED,
	  .scale = SCALE_PERCENT },
	{ "fan", read_fan, .may_block = true, .scale = SCALE_FROM_ZERO },
	{ "uptime", read_uptime, .poll_policy = POLL_WHILE_SEEN },
	{ "received", read_received, RATE },
	{ "sent", read_sent, RATE },
	{ "traffic", read_traffic, RATE },
	{ "time", read_time, .takes_argument = true, .poll_policy = POLL_ON_DEMAND },
	{ "date", read_date, .takes_argument = true, .poll_policy = POLL_ON_DEMAND },
	{ "day_and_month", read_day_and_month, .poll_policy = POLL_ON_DEMAND },
	{ 0 },
};

const struct source *source_find(const char *name)
{
	for (const struct source *source = sources; source->name; source++) {
		if (names_match(source->name, name))
			return source;
	}
	return NULL;
}
