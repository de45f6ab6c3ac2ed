/* Temperatures. */
#include <linux/magic.h>
#include <math.h>
#include <string.h>
#include <sys/vfs.h>

#include "oled-monitor/sources/sensor_list.h"
#include "util/names.h"
#include "util/utf8.h"

#define BELIEVABLE_DEGREES 125 /* sensors that are not fitted read 127, or far below zero */
#define CHOOSE_AGAIN_AFTER MINUTE

/* NAN if it cannot be read. */
static double read_degrees(const char *path)
{
	return sysfs_read_number(path, NULL) / 1000;
}

/* Of equals the hottest, since one that is stuck reads low. */
static const struct sensor *likeliest_sensor(const struct sensor_list *list, enum sensor_rank least)
{
	const struct sensor *best = NULL;
	double hottest = -BELIEVABLE_DEGREES;

	for (enum sensor_rank rank = RANK_PROCESSOR; !best && rank >= least; rank--) {
		for (const struct sensor *each = list->sensors; each < list->sensors + list->count;
		     each++) {
			double degrees = each->rank == rank ? read_degrees(each->path) : NAN;

			if (degrees > hottest && degrees < BELIEVABLE_DEGREES) {
				best = each;
				hottest = degrees;
			}
		}
	}
	return best;
}

/* The kernel reads a processor's own sensor from a register, and not over a bus. */
static bool answers_at_once(const struct sensor *sensor)
{
	struct statfs system;

	return sensor->rank == RANK_PROCESSOR && statfs(sensor->path, &system) == 0 &&
	       system.f_type == SYSFS_MAGIC;
}

static void choose_sensor(struct probe *probe, const char *name, enum sensor_rank least)
{
	CLEANUP(sensor_list_release) struct sensor_list list = { 0 };
	struct suggestion suggestion = { .wrong = name };
	const struct sensor *sensor;

	sensor_list_read(&list, probe->machine);
	sensor = name ? sensor_list_find(&list, name) : likeliest_sensor(&list, least);
	snprintf(probe->found, sizeof(probe->found), "%s", sensor ? sensor->path : "");
	probe_look_again_in(probe, CHOOSE_AGAIN_AFTER, sensor ? answers_at_once(sensor) : !name);
	if (probe->found[0])
		return;
	for (size_t i = 0; i < list.count && name; i++)
		suggestion_offer(&suggestion, list.sensors[i].name);
	if (sensor)
		reading_fail(&probe->reading, "the sensor \"%s\" has gone; check its wires",
			     sensor->name);
	else if (name)
		reading_fail(&probe->reading, "there is no sensor \"%.64s\"; %s", name,
			     suggestion_text(&suggestion));
	else
		reading_set_absent(&probe->reading, "No sensor", "%s", "");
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

static void read_sensor(struct probe *probe, const char *name, enum sensor_rank least, int decimals)
{
	double degrees;

	if (probe_should_look_again(probe))
		choose_sensor(probe, name, least);
	if (!probe->found[0])
		return;
	degrees = read_degrees(probe->found);
	if (isnan(degrees))
		reading_fail(&probe->reading, "cannot read %s; see oled-monitor --list-sensors",
			     probe->found);
	else
		set_degrees(&probe->reading, probe->machine, degrees, decimals);
}

void read_temperature(struct probe *probe)
{
	read_sensor(probe, probe->argument[0] ? probe->argument : probe->machine->sensor,
		    RANK_BOARD, 0);
}

void read_exact_temperature(struct probe *probe)
{
	read_sensor(probe, probe->argument[0] ? probe->argument : probe->machine->sensor,
		    RANK_BOARD, 1);
}

void read_processor_heat(struct probe *probe)
{
	read_sensor(probe, NULL, RANK_PROCESSOR, 0);
}

void sensors_print(const struct machine *machine)
{
	CLEANUP(sensor_list_release) struct sensor_list list = { 0 };
	const struct sensor *likeliest;

	sensor_list_read(&list, machine);
	likeliest = likeliest_sensor(&list, RANK_BOARD);
	if (list.count == 0)
		printf("The kernel has no temperature sensor in %s/sys/class.\n", machine->root);
	for (const struct sensor *each = list.sensors; each < list.sensors + list.count; each++) {
		struct reading reading = { .text = "?" };
		double degrees = read_degrees(each->path);
		char line[4 * SYSFS_TEXT_SIZE], printable[sizeof(line)];

		if (!isnan(degrees))
			set_degrees(&reading, machine, degrees, 1);
		snprintf(line, sizeof(line), "%-28s %9s  %s%s%s%s", each->name, reading.text,
			 each->folder, each->device[0] ? " " : "", each->device,
			 each == likeliest ? " (the default)" : "");
		utf8_copy_printable(printable, sizeof(printable), line);
		puts(printable);
	}
}
