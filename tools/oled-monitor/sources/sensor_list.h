/*
 * The temperature sensors, from thermal zones and hwmon; libsensors knows only the latter. The
 * kernel numbers them in the order in which they come, so a sensor is known by its device instead.
 * Each keeps the names that it first had for as long as the monitor runs. Any thread may call this.
 */
#pragma once

#include "oled-monitor/sources/sysfs.h"

#define SENSOR_PATH_SIZE 512

enum sensor_rank {
	RANK_ONLY_BY_NAME, /* reading a disk's sensor could spin the disk up */
	RANK_BOARD,
	RANK_PROCESSOR,
};

struct sensor {
	char name[SYSFS_TEXT_SIZE];   /* unique */
	char kind[SYSFS_TEXT_SIZE];   /* its name without a number */
	char label[SYSFS_TEXT_SIZE];  /* these three may be empty */
	char folder[SYSFS_TEXT_SIZE]; /* as it was first seen; only for a chip's first channel */
	char device[SYSFS_TEXT_SIZE]; /* the same; for a 1-Wire probe, its serial number */
	char identity[SENSOR_PATH_SIZE];
	char path[SENSOR_PATH_SIZE]; /* of its figure, without links; empty while it is gone */
	enum sensor_rank rank;
};

/* Start with all zeroes. */
struct sensor_list {
	struct sensor *sensors;
	size_t count;
};

/* All that have ever been seen, the oldest first. */
void sensor_list_read(struct sensor_list *list, const struct machine *machine);
void sensor_list_release(struct sensor_list *list);

/* By any of its names, or NULL. */
const struct sensor *sensor_list_find(const struct sensor_list *list, const char *name);
