/* Which mounts are disks, and what each is called. Nothing here touches a mount. */
#pragma once

#include "oled-monitor/sources/mounts.h"

#define MAX_DISKS 128
#define DISK_LABEL_SIZE 64

struct disk {
	char path[PROBE_PATH_SIZE];
	char label[DISK_LABEL_SIZE]; /* no other disk has the same */
};

/* Start with all zeroes. */
struct disk_list {
	struct disk *disks;
	size_t count;
	bool is_cut;	   /* after MAX_DISKS */
	bool root_is_card; /* an SD card */
};

/* Those that --disks names, or else each local one. */
void disk_list_read(struct disk_list *list, const struct machine *machine);
void disk_list_release(struct disk_list *list);

/* The last part of a path, or a shorter name if that is a UUID. */
void disk_label(char label[DISK_LABEL_SIZE], const struct mounts *mounts, const char *path);
