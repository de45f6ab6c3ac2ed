/*
 * The table of mounts. Nothing here touches a mount, so nothing
 * hangs. libmount would add half a megabyte to a program that runs all day.
 */
#pragma once

#include "oled-monitor/sources/source.h"
#include "util/buffer.h"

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

/* Since the last call. Only for the main thread. */
bool mounts_may_have_changed(const struct machine *machine);

/* The one that an absolute path with no links in it lies on, or NULL. */
const struct mount *mounts_find(const struct mounts *mounts, const char *path);

bool mount_is_zfs(const struct mount *mount);

/* For bind mounts, subvolumes, and the datasets of one pool. */
bool mounts_are_one_disk(const struct mount *one, const struct mount *other);

size_t mount_pool_name_length(const struct mount *mount);
bool path_lies_under(const char *path, const char *folder);
