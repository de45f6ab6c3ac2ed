#include "monitor/figures.h"

#include <glob.h>
#include <limits.h>
#include <mntent.h>
#include <string.h>
#include <sys/statvfs.h>

#include "util/buffer.h"
#include "util/names.h"
#include "util/parse.h"

#define CPU_COLUMNS 8 /* those after them count guests a second time */
#define IDLE_COLUMN 3
#define IOWAIT_COLUMN 4
#define HOTTEST 150

void trend_add(struct trend *trend, double value)
{
	if (trend->count == TREND_LENGTH)
		memmove(trend->values, trend->values + 1, --trend->count * sizeof(value));
	trend->values[trend->count++] = value;
}

FILE *figures_open(const struct figures *figures, const char *path)
{
	char whole[PATH_MAX];

	snprintf(whole, sizeof(whole), "%s%s", figures->root, path);
	return fopen(whole, "re");
}

static bool read_first_line(const struct figures *figures, const char *path, char *line, int size)
{
	CLEANUP(fclosep) FILE *file = figures_open(figures, path);

	return file && fgets(line, size, file);
}

void figures_read_cpu(struct figures *figures)
{
	char line[256], *cursor = line + strlen("cpu");
	double busy = 0, total = 0;

	figures->load_average = read_first_line(figures, "/proc/loadavg", line, sizeof(line))
					? strtod(line, NULL)
					: -1;
	if (!read_first_line(figures, "/proc/stat", line, sizeof(line)) ||
	    strncmp(line, "cpu ", 4) != 0) {
		figures->cpu.count = 0;
		return;
	}
	for (int column = 0; column < CPU_COLUMNS; column++) {
		double ticks = strtod(cursor, &cursor);

		total += ticks;
		busy += column == IDLE_COLUMN || column == IOWAIT_COLUMN ? 0 : ticks;
	}
	if (total > figures->cpu_total)
		trend_add(&figures->cpu,
			  CLAMP(100 * (busy - figures->cpu_busy) / (total - figures->cpu_total), 0,
				100));
	figures->cpu_busy = busy;
	figures->cpu_total = total;
}

static bool read_degrees(const char *path, double *degrees)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };

	if (buffer_read_file(&content, path, KIB) < 0 ||
	    !parse_number(buffer_text(&content), degrees))
		return false;
	*degrees /= 1000;
	return *degrees > -HOTTEST && *degrees < HOTTEST;
}

/* Reading a disk's sensor could spin it up, so only those of processors and boards count. */
static int sensor_rank(const char *name)
{
	static const char *const processors[] = {
		"cpu", "soc", "pkg", "coretemp", "k10temp", NULL
	};

	for (const char *const *part = processors; *part; part++) {
		if (strcasestr(name, *part))
			return 2;
	}
	return strstr(name, "drivetemp") || strstr(name, "nvme") || strstr(name, "iwlwifi") ? 0 : 1;
}

void figures_read_temperature(struct figures *figures)
{
	CLEANUP(globfree) glob_t found = { 0 };
	char path[PATH_MAX];
	double best = 0, degrees;
	int best_rank = 0;

	snprintf(path, sizeof(path), "%s/sys/class/thermal/thermal_zone*/type", figures->root);
	glob(path, 0, NULL, &found);
	snprintf(path, sizeof(path), "%s/sys/class/hwmon/hwmon*/name", figures->root);
	glob(path, GLOB_APPEND, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		CLEANUP(buffer_release) struct buffer name = { 0 };
		const char *label = found.gl_pathv[i], *last = strrchr(label, '/');
		int rank = buffer_read_file(&name, label, KIB) < 0
				   ? 0
				   : sensor_rank(buffer_text(&name));

		snprintf(path, sizeof(path), "%.*s/%s", (int)(last - label), label,
			 strcmp(last, "/type") == 0 ? "temp" : "temp1_input");
		if (rank > best_rank && read_degrees(path, &degrees)) {
			best_rank = rank;
			best = degrees;
		}
	}
	if (best_rank > 0)
		trend_add(&figures->temperature, best);
	else
		figures->temperature.count = 0;
}

void figures_read_memory(struct figures *figures)
{
	static const char *const keys[] = { "MemTotal", "MemAvailable", "SwapTotal", "SwapFree",
					    NULL };
	CLEANUP(fclosep) FILE *file = figures_open(figures, "/proc/meminfo");
	double bytes[ARRAY_SIZE(keys)] = { 0 };
	char line[128];

	while (file && fgets(line, sizeof(line), file)) {
		char *value = line;
		int index = names_find(keys, strsep(&value, ":"));

		if (index >= 0 && value)
			bytes[index] = strtod(value, NULL) * KIB;
	}
	figures->memory = (struct usage){ bytes[0] - bytes[1], bytes[0] };
	figures->swap = (struct usage){ bytes[2] - bytes[3], bytes[2] };
}

/* As df counts: the blocks that are kept for root are in neither part. */
static void add_disk(struct figures *figures, const char *mount_point)
{
	const char *last = strrchr(mount_point, '/');
	struct disk *disk = &figures->disks[figures->disk_count++];
	struct statvfs space;

	*disk = (struct disk){ 0 };
	snprintf(disk->name, sizeof(disk->name), "%s", last && last[1] ? last + 1 : mount_point);
	if (statvfs(mount_point, &space) < 0)
		return;
	disk->usage.used = (double)(space.f_blocks - space.f_bfree) * (double)space.f_frsize;
	disk->usage.total = disk->usage.used + (double)space.f_bavail * (double)space.f_frsize;
}

/* Network file systems are left alone: asking one that is down would hang. */
static bool is_local_disk(const struct mntent *mount)
{
	bool is_device = strncmp(mount->mnt_fsname, "/dev/", strlen("/dev/")) == 0;
	bool is_boot = strncmp(mount->mnt_dir, "/boot", strlen("/boot")) == 0;

	if (strcmp(mount->mnt_type, "squashfs") == 0 || strcmp(mount->mnt_type, "iso9660") == 0)
		return false;
	return (is_device && !is_boot) || strcmp(mount->mnt_type, "zfs") == 0;
}

static void add_local_disks(struct figures *figures)
{
	CLEANUP(fclosep) FILE *file = figures_open(figures, "/proc/mounts");
	CLEANUP(buffer_release) struct buffer seen = { 0 };
	struct mntent *mount;

	add_disk(figures, "/");
	while (file && figures->disk_count < MAX_DISKS && (mount = getmntent(file))) {
		char device[PATH_MAX];

		/* A device is mounted again for each bind mount and subvolume. */
		snprintf(device, sizeof(device), "\n%s\n", mount->mnt_fsname);
		if (!is_local_disk(mount) || strstr(buffer_text(&seen), device))
			continue;
		buffer_append_text(&seen, device);
		if (strcmp(mount->mnt_dir, "/") != 0)
			add_disk(figures, mount->mnt_dir);
	}
}

void figures_read_disks(struct figures *figures)
{
	char list[PATH_MAX], *rest = list;

	figures->disk_count = 0;
	if (!figures->mount_points) {
		add_local_disks(figures);
		return;
	}
	snprintf(list, sizeof(list), "%s", figures->mount_points);
	while (rest && figures->disk_count < MAX_DISKS)
		add_disk(figures, trim(strsep(&rest, ",")));
}
