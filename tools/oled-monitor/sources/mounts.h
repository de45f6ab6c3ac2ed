/*
 * The table of mounts, and which of them are disks. Nothing here touches a mount, so nothing
 * hangs. libmount would add half a megabyte to a program that runs all day.
 */
#pragma once

#include "oled-monitor/sources/source.h"
#include "util/buffer.h"

#define MAX_DISKS 128
#define DISK_LABEL_SIZE 64

struct mount {
	const char *device; /* its number, as in "8:1"; empty if that is not known */
	const char *path, *type, *source;
	bool is_read_only; /* the file system itself, and not just our view of it */
};

/* Start with all zeroes. In the order of mounting; empty if it cannot be read. */
struct mounts {
	struct buffer text;
	struct mount *list;
	size_t count;
};

void mounts_read(struct mounts *mounts, const struct machine *machine);
void mounts_release(struct mounts *mounts);

/* The one that an absolute path with no links in it lies on, or NULL. */
const struct mount *mounts_find(const struct mounts *mounts, const char *path);

bool mount_is_zfs(const struct mount *mount);

/* For bind mounts, subvolumes, and the datasets of one pool. */
bool mounts_are_one_disk(const struct mount *one, const struct mount *other);

struct disk {
	char path[PROBE_PATH_SIZE];
	char label[DISK_LABEL_SIZE];
};

/* Calls take for each disk that --disks names, or else for each local one. */
void disks_list(const struct machine *machine, void (*take)(void *context, const struct disk *disk),
		void *context);

/* The last part of a path, or a shorter name if that is a UUID. */
void disk_label(char label[DISK_LABEL_SIZE], const struct mounts *mounts, const char *path);
