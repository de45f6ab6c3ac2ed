/* The battery, the fan, the supply voltage and the speeds of the processor and the link. */
#include <math.h>
#include <string.h>

#include "oled-monitor/sources/sysfs.h"
#include "util/names.h"

#define LOOK_AGAIN_AFTER MINUTE

/* What a machine lacks is only looked for once in a while, and needs no thread in between. */
static bool is_known_to_be_absent(const struct probe *probe)
{
	return probe->reading.state == READING_ABSENT && !probe_should_look_again(probe);
}

static void set_absent(struct probe *probe, const char *text)
{
	reading_set_absent(&probe->reading, text, "%s", "");
	probe_look_again_in(probe, LOOK_AGAIN_AFTER, true);
}

/* A mouse's battery has the scope Device. */
static bool powers_the_machine(const char *supply)
{
	static const char *const types[] = { "Battery", "UPS", NULL };
	char text[SYSFS_TEXT_SIZE];

	return names_find(types, sysfs_read_text(text, supply, "type")) >= 0 &&
	       !names_match(sysfs_read_text(text, supply, "scope"), "Device") &&
	       sysfs_read_number(supply, "present") != 0;
}

static double charge_of(const char *supply)
{
	double percent = sysfs_read_number(supply, "capacity");

	if (isnan(percent))
		percent = 100 * sysfs_read_number(supply, "energy_now") /
			  sysfs_read_number(supply, "energy_full");
	if (isnan(percent))
		percent = 100 * sysfs_read_number(supply, "charge_now") /
			  sysfs_read_number(supply, "charge_full");
	return percent;
}

void read_battery(struct probe *probe)
{
	CLEANUP(globfree) glob_t supplies = { 0 };
	double sum = 0, count = 0;

	if (is_known_to_be_absent(probe))
		return;
	probe->is_charging = probe->is_quick = false;
	sysfs_find(&supplies, probe->machine, "/sys/class/power_supply/*");
	for (size_t i = 0; i < supplies.gl_pathc; i++) {
		const char *supply = supplies.gl_pathv[i];
		double percent = powers_the_machine(supply) ? charge_of(supply) : NAN;
		char status[SYSFS_TEXT_SIZE];

		if (!isfinite(percent))
			continue;
		sum += percent;
		count++;
		probe->is_charging |=
			names_match(sysfs_read_text(status, supply, "status"), "Charging");
	}
	if (count > 0)
		reading_set_percent(&probe->reading, sum, 100 * count);
	else
		set_absent(probe, "No battery");
}

/* Boards have connectors with no fan on them, so the fastest counts. At 0 it may just be cool. */
void read_fan(struct probe *probe)
{
	CLEANUP(globfree) glob_t fans = { 0 };
	double fastest = -1;

	if (is_known_to_be_absent(probe))
		return;
	probe->is_quick = false;
	sysfs_find(&fans, probe->machine, "/sys/class/hwmon/hwmon*/fan*_input");
	for (size_t i = 0; i < fans.gl_pathc; i++) {
		double speed = sysfs_read_number(fans.gl_pathv[i], NULL);

		if (speed > fastest)
			fastest = speed;
	}
	if (fans.gl_pathc == 0)
		set_absent(probe, "No fan");
	else if (fastest < 0)
		reading_fail(&probe->reading, "cannot read %s; check the fan's driver",
			     fans.gl_pathv[0]);
	else
		reading_set(&probe->reading, fastest, "%.0f rpm", fastest);
}

static void find_voltage_alarm(struct probe *probe)
{
	CLEANUP(globfree) glob_t chips = { 0 };
	char name[SYSFS_TEXT_SIZE];

	probe->found[0] = '\0';
	sysfs_find(&chips, probe->machine, "/sys/class/hwmon/hwmon*");
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		if (strcmp(sysfs_read_text(name, chips.gl_pathv[i], "name"), "rpi_volt") == 0)
			snprintf(probe->found, sizeof(probe->found), "%s", chips.gl_pathv[i]);
	}
	probe_look_again_in(probe, LOOK_AGAIN_AFTER, true);
}

/* A Raspberry Pi's driver polls the firmware by itself, and only tells of the last two seconds. */
void read_under_voltage(struct probe *probe)
{
	if (probe_should_look_again(probe))
		find_voltage_alarm(probe);
	if (probe->found[0] && sysfs_read_number(probe->found, "in0_lcrit_alarm") > 0)
		probe->noted_at = clock_monotonic();
	if (probe->noted_at > 0 && clock_monotonic() < probe->noted_at + MINUTE)
		reading_set(&probe->reading, NAN, "too low");
	else
		reading_set(&probe->reading, NAN, "%s", "");
}

void read_cpu_frequency(struct probe *probe)
{
	char folder[PROBE_PATH_SIZE];
	double hertz;

	if (is_known_to_be_absent(probe))
		return;
	snprintf(folder, sizeof(folder), "%s/sys/devices/system/cpu/cpu0/cpufreq",
		 probe->machine->root);
	hertz = 1000 * sysfs_read_number(folder, "scaling_cur_freq");
	if (hertz >= 1e9)
		reading_set(&probe->reading, hertz, "%.1f GHz", hertz / 1e9);
	else if (hertz > 0)
		reading_set(&probe->reading, hertz, "%.0f MHz", hertz / 1e6);
	else
		set_absent(probe, "unknown");
}

void derive_link_speed(struct reading *reading, const struct probe *link)
{
	char folder[PROBE_PATH_SIZE];
	double megabits;

	snprintf(folder, sizeof(folder), "%s/sys/class/net/%s", link->machine->root,
		 link->reading.text);
	megabits = sysfs_read_number(folder, "speed");
	if (megabits >= 1000)
		reading_set(reading, megabits * 1e6, "%g Gb/s", megabits / 1000);
	else if (megabits > 0)
		reading_set(reading, megabits * 1e6, "%g Mb/s", megabits);
	else
		reading_set_absent(reading, "unknown", "%s", "");
}
