/* The host's name, its processor, its memory and its uptime. */
#include <math.h>
#include <string.h>
#include <sys/utsname.h>

#include "oled-monitor/sources/source.h"

#define CPU_COLUMNS 8 /* those after them count guests a second time */
#define IDLE_COLUMN 3
#define IOWAIT_COLUMN 4

void read_host(struct probe *probe)
{
	struct utsname names = { 0 };

	uname(&names);
	reading_set(&probe->reading, NAN, "%s", names.nodename);
}

/* The first reading can only be the mean since the boot. */
void read_cpu(struct probe *probe)
{
	const char *text = probe_read_proc(probe, "/proc/stat");
	double busy = 0, total = 0;
	char *cursor;

	if (!text)
		return;
	cursor = (char *)text + strcspn(text, " ");
	for (int column = 0; column < CPU_COLUMNS; column++) {
		double ticks = (double)strtoull(cursor, &cursor, 10);

		total += ticks;
		if (column != IDLE_COLUMN && column != IOWAIT_COLUMN)
			busy += ticks;
	}
	if (total > probe->counts[1])
		reading_set_percent(&probe->reading, busy - probe->counts[0],
				    total - probe->counts[1]);
	if (probe->counts[1] == 0)
		probe->reading.is_estimate = true;
	probe->counts[0] = busy;
	probe->counts[1] = total;
}

void read_load(struct probe *probe)
{
	const char *text = probe_read_proc(probe, "/proc/loadavg");

	if (text)
		reading_set(&probe->reading, strtod(text, NULL), "%.2f", strtod(text, NULL));
}

void read_uptime(struct probe *probe)
{
	const char *text = probe_read_proc(probe, "/proc/uptime");
	double seconds = text ? strtod(text, NULL) : 0;
	int minutes = seconds > 0 ? (int)MIN(seconds / 60, INT32_MAX) : 0;
	int hours = minutes / 60, days = hours / 24;

	if (!text)
		return;
	if (days > 0)
		reading_set(&probe->reading, seconds, "%dd %dh", days, hours % 24);
	else if (hours > 0)
		reading_set(&probe->reading, seconds, "%dh %dm", hours, minutes % 60);
	else
		reading_set(&probe->reading, seconds, "%d min", minutes);
	reading_set_unit(&probe->reading, "s");
}

/* What follows a key at the start of a line, or NULL. */
static const char *after_key(const char *line, const char *key)
{
	while (line && *line) {
		if (strncmp(line, key, strlen(key)) == 0)
			return line + strlen(key);
		line += strcspn(line, "\n");
		line += strspn(line, "\n");
	}
	return NULL;
}

static double meminfo_bytes(const char *text, const char *key)
{
	const char *value = after_key(text, key);

	if (!value)
		return 0;
	return (double)strtoull(value, NULL, 10) * KIB;
}

/* A line is a name, a type and a number. */
static double arcstats_bytes(const char *text, const char *key)
{
	const char *value = after_key(text, key);
	char *after_type;

	if (!value)
		return 0;
	(void)strtod(value, &after_type);
	return strtod(after_type, NULL);
}

/* ZFS gives its cache back when memory is short, though the kernel counts it as used. */
static double reclaimable_zfs_cache(const struct machine *machine)
{
	const char *text = proc_read(machine, "/proc/spl/kstat/zfs/arcstats");

	if (!text)
		return 0;
	return MAX(arcstats_bytes(text, "size ") - arcstats_bytes(text, "c_min "), 0);
}

static bool measure_memory(struct probe *probe, double *used, double *total)
{
	const char *text = probe_read_proc(probe, "/proc/meminfo");

	if (!text)
		return false;
	*total = meminfo_bytes(text, "MemTotal:");
	*used = *total - meminfo_bytes(text, "MemAvailable:");
	*used -= reclaimable_zfs_cache(probe->machine);
	*used = MAX(*used, 0);
	if (*total <= 0)
		reading_fail(&probe->reading, "/proc/meminfo has no MemTotal; check --root");
	return *total > 0;
}

void read_memory(struct probe *probe)
{
	double used, total;

	if (measure_memory(probe, &used, &total))
		reading_set_percent(&probe->reading, used, total);
}

void read_memory_used(struct probe *probe)
{
	double used, total;

	if (measure_memory(probe, &used, &total))
		reading_set_bytes(&probe->reading, used, "");
}

void read_memory_total(struct probe *probe)
{
	double used, total;

	if (measure_memory(probe, &used, &total))
		reading_set_bytes(&probe->reading, total, "");
}

void read_memory_free(struct probe *probe)
{
	double used, total;

	if (measure_memory(probe, &used, &total))
		reading_set_bytes(&probe->reading, total - used, "");
}

void read_memory_cache(struct probe *probe)
{
	const char *text = probe_read_proc(probe, "/proc/meminfo");

	if (text)
		reading_set_bytes(&probe->reading,
				  meminfo_bytes(text, "Cached:") + meminfo_bytes(text, "Buffers:") +
					  reclaimable_zfs_cache(probe->machine),
				  "");
}

static bool measure_swap(struct probe *probe, double *used, double *total)
{
	const char *text = probe_read_proc(probe, "/proc/meminfo");

	if (!text)
		return false;
	*total = meminfo_bytes(text, "SwapTotal:");
	*used = *total - meminfo_bytes(text, "SwapFree:");
	if (*total <= 0)
		reading_set_absent(&probe->reading, "none", "%s", "");
	return *total > 0;
}

void read_swap(struct probe *probe)
{
	double used, total;

	if (measure_swap(probe, &used, &total))
		reading_set_percent(&probe->reading, used, total);
}

void read_swap_used(struct probe *probe)
{
	double used, total;

	if (measure_swap(probe, &used, &total))
		reading_set_bytes(&probe->reading, used, "");
}
