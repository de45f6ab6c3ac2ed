/* Temperatures, from thermal zones and hwmon. libsensors knows only the latter. */
#include <glob.h>
#include <string.h>

#include "oled-monitor/sources/source.h"
#include "util/buffer.h"
#include "util/names.h"
#include "util/parse.h"
#include "util/utf8.h"

#define MAX_SENSORS 256
#define NAME_SIZE 64
#define BELIEVABLE_DEGREES 125 /* sensors that are not fitted read 127, or far below zero */
#define CHOOSE_AGAIN_AFTER MINUTE

enum rank {
	RANK_ONLY_BY_NAME, /* reading a disk's sensor could spin the disk up */
	RANK_BOARD,
	RANK_PROCESSOR,
};

struct sensor {
	char name[NAME_SIZE]; /* unique */
	char kind[NAME_SIZE], label[NAME_SIZE], folder[NAME_SIZE];
	const char *path;
	enum rank rank;
};

struct sensors {
	glob_t paths;
	struct sensor *list;
	size_t count;
};

static void sensors_release(struct sensors *sensors)
{
	globfree(&sensors->paths);
	free(sensors->list);
}

static bool read_degrees(const char *path, double *degrees)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };

	if (buffer_read_file(&content, path, KIB) < 0 ||
	    !parse_number(buffer_text(&content), degrees))
		return false;
	*degrees /= 1000;
	return true;
}

/* Reads the file whose path is the first so many bytes of another's, and then an ending. */
static void read_neighbour(char out[NAME_SIZE], const char *path, size_t length, const char *ending)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	char neighbour[PROBE_PATH_SIZE];

	snprintf(neighbour, sizeof(neighbour), "%.*s%s", (int)length, path, ending);
	buffer_read_file(&content, neighbour, KIB);
	snprintf(out, NAME_SIZE, "%s", content.data ? trim(content.data) : "");
}

static enum rank rank_of(const char *kind)
{
	static const char *const processors[] = { "cpu", "soc", "pkg", "coretemp", "k10temp" };

	for (size_t i = 0; i < ARRAY_SIZE(processors); i++) {
		if (strcasestr(kind, processors[i]))
			return RANK_PROCESSOR;
	}
	if (strstr(kind, "drivetemp") || strstr(kind, "nvme") || strstr(kind, "iwlwifi"))
		return RANK_ONLY_BY_NAME;
	return RANK_BOARD;
}

static void describe(struct sensor *sensor, const char *path)
{
	const char *file = strrchr(path, '/') + 1, *folder = file - 1;
	size_t to_file = (size_t)(file - path), channel = strcspn(file, "_");
	bool is_zone = strcmp(file, "temp") == 0;

	while (folder[-1] != '/')
		folder--;
	sensor->path = path;
	snprintf(sensor->folder, NAME_SIZE, "%.*s", (int)(file - 1 - folder), folder);
	read_neighbour(sensor->kind, path, to_file, is_zone ? "type" : "name");
	if (!is_zone)
		read_neighbour(sensor->label, path, to_file + channel, "_label");
	if (!sensor->kind[0])
		memcpy(sensor->kind, sensor->folder, NAME_SIZE);
	if (is_zone || strcmp(file, "temp1_input") == 0) {
		sensor->rank = rank_of(sensor->kind);
		return;
	}
	if (!sensor->label[0])
		snprintf(sensor->label, NAME_SIZE, "%.*s", (int)channel, file);
	snprintf(sensor->kind + strlen(sensor->kind), NAME_SIZE - strlen(sensor->kind), "/%s",
		 sensor->label);
}

static void name_uniquely(const struct sensors *sensors, struct sensor *sensor)
{
	int number = 1;

	for (const struct sensor *other = sensors->list; other < sensor; other++) {
		if (names_match(other->kind, sensor->kind))
			number++;
	}
	if (number == 1)
		memcpy(sensor->name, sensor->kind, NAME_SIZE);
	else
		snprintf(sensor->name, NAME_SIZE, "%.50s-%d", sensor->kind, number);
}

static void sensors_find(struct sensors *sensors, const struct machine *machine)
{
	char pattern[PROBE_PATH_SIZE];

	snprintf(pattern, sizeof(pattern), "%s/sys/class/thermal/thermal_zone*/temp",
		 machine->root);
	glob(pattern, 0, NULL, &sensors->paths);
	snprintf(pattern, sizeof(pattern), "%s/sys/class/hwmon/hwmon*/temp*_input", machine->root);
	glob(pattern, GLOB_APPEND, NULL, &sensors->paths);
	sensors->list = calloc(sensors->paths.gl_pathc + 1, sizeof(*sensors->list));
	if (!sensors->list)
		return;
	sensors->count = MIN(sensors->paths.gl_pathc, MAX_SENSORS);
	for (size_t i = 0; i < sensors->count; i++) {
		describe(&sensors->list[i], sensors->paths.gl_pathv[i]);
		name_uniquely(sensors, &sensors->list[i]);
	}
}

static const struct sensor *sensor_named(const struct sensors *sensors, const char *name)
{
	for (const struct sensor *each = sensors->list; each < sensors->list + sensors->count;
	     each++) {
		if (names_match(each->name, name) || names_match(each->label, name))
			return each;
		if (names_match(each->folder, name) && !strchr(each->name, '/'))
			return each;
	}
	return NULL;
}

/* Of equals the hottest, since one that is stuck reads low. */
static const struct sensor *likeliest_sensor(const struct sensors *sensors)
{
	const struct sensor *best = NULL;
	double hottest = -BELIEVABLE_DEGREES, degrees;

	for (enum rank rank = RANK_PROCESSOR; !best && rank >= RANK_BOARD; rank--) {
		for (size_t i = 0; i < sensors->count; i++) {
			if (sensors->list[i].rank != rank ||
			    !read_degrees(sensors->list[i].path, &degrees))
				continue;
			if (degrees > hottest && degrees < BELIEVABLE_DEGREES) {
				best = &sensors->list[i];
				hottest = degrees;
			}
		}
	}
	return best;
}

static void choose_sensor(struct probe *probe)
{
	CLEANUP(sensors_release) struct sensors sensors = { 0 };
	const char *name = probe->argument[0] ? probe->argument : probe->machine->sensor;
	struct suggestion suggestion = { .wrong = name };
	const struct sensor *sensor;

	sensors_find(&sensors, probe->machine);
	if (name)
		sensor = sensor_named(&sensors, name);
	else
		sensor = likeliest_sensor(&sensors);
	snprintf(probe->found, sizeof(probe->found), "%s", sensor ? sensor->path : "");
	probe->noted_at = clock_monotonic();
	if (sensor)
		return;
	if (!name) {
		reading_set_absent(&probe->reading, "No sensor", "%s", "");
		return;
	}
	for (size_t i = 0; i < sensors.count; i++)
		suggestion_offer(&suggestion, sensors.list[i].name);
	reading_fail(&probe->reading, "there is no sensor \"%.64s\"; %s", name,
		     suggestion_text(&suggestion));
}

static void set_degrees(struct reading *reading, const struct machine *machine, double degrees,
			int decimals)
{
	const char *unit = machine->fahrenheit ? "°F" : "°C";
	char number[32];

	if (machine->fahrenheit)
		degrees = degrees * 9 / 5 + 32;
	reading_set(reading, degrees, "%s%s",
		    format_decimals(number, sizeof(number), degrees, decimals), unit);
	reading_set_unit(reading, unit);
}

static void read_with_decimals(struct probe *probe, int decimals)
{
	double degrees;

	if (probe->reading.state == READING_PENDING || probe->reading.state == READING_FAILED ||
	    clock_monotonic() >= probe->noted_at + CHOOSE_AGAIN_AFTER)
		choose_sensor(probe);
	if (!probe->found[0])
		return;
	if (read_degrees(probe->found, &degrees))
		set_degrees(&probe->reading, probe->machine, degrees, decimals);
	else
		reading_fail(&probe->reading, "cannot read %s; see oled-monitor --list-sensors",
			     probe->found);
}

void read_temperature(struct probe *probe)
{
	read_with_decimals(probe, 0);
}

void read_exact_temperature(struct probe *probe)
{
	read_with_decimals(probe, 1);
}

void sensors_print(const struct machine *machine)
{
	CLEANUP(sensors_release) struct sensors sensors = { 0 };
	const struct sensor *likeliest;

	sensors_find(&sensors, machine);
	likeliest = likeliest_sensor(&sensors);
	if (sensors.count == 0)
		printf("The kernel has no temperature sensor in %s/sys/class.\n", machine->root);
	for (const struct sensor *each = sensors.list; each < sensors.list + sensors.count;
	     each++) {
		struct reading reading = { .text = "?" };
		char name[NAME_SIZE];
		double degrees;

		if (read_degrees(each->path, &degrees))
			set_degrees(&reading, machine, degrees, 1);
		utf8_copy_printable(name, sizeof(name), each->name);
		printf("%-28s %9s  %s%s\n", name, reading.text, each->folder,
		       each == likeliest ? " (the default)" : "");
	}
}
