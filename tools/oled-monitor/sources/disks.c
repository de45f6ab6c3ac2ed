/* How full a disk is. Any of this can hang on a share that is down, so it runs in a thread. */
#include <dirent.h>
#include <limits.h>
#include <linux/magic.h>
#include <mntent.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/vfs.h>

#include "oled-monitor/sources/disk_list.h"
#include "util/unix_socket.h"

#define LOOK_AGAIN_AFTER MINUTE

DEFINE_CLEANUP(DIR *, closedir)

static int add_space(struct space *space, const char *path)
{
	struct statvfs blocks;

	if (statvfs(path, &blocks) < 0)
		return negative_errno();
	space->id = blocks.f_fsid;
	space->used += (double)(blocks.f_blocks - blocks.f_bfree) * (double)blocks.f_frsize;
	space->free = MAX(space->free, (double)blocks.f_bavail * (double)blocks.f_frsize);
	space->reserved =
		MAX((double)blocks.f_bfree - (double)blocks.f_bavail, 0) * (double)blocks.f_frsize;
	return 0;
}

static bool is_mounted_earlier(const struct mounts *mounts, const struct mount *mount)
{
	for (const struct mount *other = mounts->list; other < mount; other++) {
		if (strcmp(other->source, mount->source) == 0)
			return true;
	}
	return false;
}

/* Each dataset reports its own data, and the free space of the pool. */
static int add_pool(struct space *space, const struct mounts *mounts, const struct mount *member,
		    const char **failed_path)
{
	for (const struct mount *each = mounts->list; each < mounts->list + mounts->count; each++) {
		int r;

		if (!mount_is_zfs(each) || !mounts_are_one_disk(each, member) ||
		    strchr(each->source, '@') || is_mounted_earlier(mounts, each))
			continue;
		r = add_space(space, each->path);
		/* Docker's datasets lie in a folder that only root may enter. */
		if (r < 0 && (each == member || r != -EACCES)) {
			*failed_path = each->path;
			return r;
		}
	}
	return 0;
}

static bool is_empty_folder(const char *path)
{
	CLEANUP(closedirp) DIR *folder = opendir(path);
	const struct dirent *entry;

	while (folder && (entry = readdir(folder))) {
		if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
			return false;
	}
	return folder;
}

static bool is_in_fstab(const struct machine *machine, const char *path)
{
	char name[PROBE_PATH_SIZE], strings[2 * KIB];
	CLEANUP(fclosep) FILE *file = NULL;
	struct mntent entry;

	snprintf(name, sizeof(name), "%s/etc/fstab", machine->root);
	file = fopen(name, "re");
	while (file && getmntent_r(file, &entry, strings, sizeof(strings))) {
		if (strcmp(entry.mnt_dir, path) == 0)
			return true;
	}
	return false;
}

/* Asked about such a folder, the kernel would give the figures of the disk below it. */
static bool lacks_its_disk(const struct machine *machine, const struct mount *mount,
			   const char *path)
{
	char parent[PATH_MAX + sizeof("/..")];
	struct stat own, above;

	if (!path[1] || (mount && strcmp(mount->path, path) == 0))
		return false;
	snprintf(parent, sizeof(parent), "%s/..", path);
	if (stat(path, &own) == 0 && stat(parent, &above) == 0 && own.st_dev != above.st_dev)
		return false;
	return is_empty_folder(path) || is_in_fstab(machine, path);
}

static void find_first_disk(const struct machine *machine, char path[PROBE_PATH_SIZE])
{
	CLEANUP(disk_list_release) struct disk_list list = { 0 };

	disk_list_read(&list, machine);
	snprintf(path, PROBE_PATH_SIZE, "%s", list.count > 0 ? list.disks->path : "/");
}

/* A desktop mounts a disk under /media/USER, which no group may enter. */
static void explain_denial(struct probe *probe, const char *path)
{
	CLEANUP(buffer_release) struct buffer quoted = { 0 };
	char folder[PROBE_PATH_SIZE] = "";

	for (size_t length = 0; path[length];) {
		length += 1 + strcspn(path + length + 1, "/");
		snprintf(folder, sizeof(folder), "%.*s", (int)length, path);
		if (access(folder, X_OK) < 0)
			break;
	}
	for (const char *at = folder; *at; at++)
		buffer_append(&quoted, *at == '\'' ? "'\\''" : at, *at == '\'' ? 4 : 1);
	reading_fail(&probe->reading,
		     "%s: permission denied; to let the monitor pass, install the package acl and "
		     "run sudo setfacl -m g:" SOCKET_GROUP ":x '%s'",
		     path, buffer_text(&quoted));
	probe->space.is_no_disk = true;
}

static bool explain(struct probe *probe, const char *path, int r)
{
	if (r == -ENOENT)
		reading_set_absent(&probe->reading, "not mounted", "nothing is mounted at %s",
				   path);
	else if (r == -EACCES)
		explain_denial(probe, path);
	else
		reading_fail(&probe->reading, "%s: %s; check the mount", path, strerror(-r));
	return false;
}

/* These keep their counts in memory, and so answer even if their disk sleeps or has died. */
static bool answers_at_once(const char *path)
{
	static const uint32_t types[] = { EXT4_SUPER_MAGIC, XFS_SUPER_MAGIC, BTRFS_SUPER_MAGIC,
					  F2FS_SUPER_MAGIC };
	struct statfs system;

	if (statfs(path, &system) < 0)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		if ((uint32_t)system.f_type == types[i])
			return true;
	}
	return false;
}

/* Spares the table of mounts, for as long as the same file system is there. */
static bool measure_again(struct probe *probe)
{
	struct space space = { .is_no_disk = probe->space.is_no_disk };

	if (add_space(&space, probe->found) < 0 || space.id != probe->space.id) {
		probe->is_quick = false;
		return false;
	}
	probe->space = space;
	return true;
}

static bool measure(struct probe *probe, struct space *space)
{
	CLEANUP(mounts_release) struct mounts mounts = { 0 };
	char asked[PROBE_PATH_SIZE], real[PATH_MAX];
	const char *failed_path = asked;
	const struct mount *mount;
	struct stat node;
	int r;

	*space = (struct space){ 0 };
	probe->is_quick = false;
	memcpy(asked, probe->argument, sizeof(asked));
	if (!asked[0])
		find_first_disk(probe->machine, asked);
	if (!realpath(asked, real))
		return explain(probe, asked, negative_errno());
	mounts_read(&mounts, probe->machine);
	mount = mounts_find(&mounts, real);
	if (lacks_its_disk(probe->machine, mount, real))
		return explain(probe, asked, -ENOENT);

	if (mount && mount_is_zfs(mount))
		r = add_pool(space, &mounts, mount, &failed_path);
	else
		r = add_space(space, real);
	if (r < 0)
		return explain(probe, failed_path, r);
	space->is_no_disk = (mount && mount->is_read_only && space->free == 0) ||
			    (stat(real, &node) == 0 && !S_ISDIR(node.st_mode));
	if (mount && strcmp(mount->path, real) == 0) {
		snprintf(probe->found, sizeof(probe->found), "%s", real);
		probe_look_again_in(probe, LOOK_AGAIN_AFTER, answers_at_once(real));
	}
	if (space->used + space->free == 0)
		reading_fail(&probe->reading, "%s has no size; name a path on a disk", real);
	return space->used + space->free > 0;
}

void read_disk(struct probe *probe)
{
	struct space *space = &probe->space;

	/* As df counts: what is kept for root is neither used nor free, but is part of the size. */
	if (probe->is_quick && !probe_should_look_again(probe) ? measure_again(probe)
							       : measure(probe, space))
		reading_set_percent(&probe->reading, space->used, space->used + space->free);
}

void derive_disk_used(struct reading *reading, const struct probe *disk)
{
	reading_set_bytes(reading, disk->space.used, "");
}

void derive_disk_free(struct reading *reading, const struct probe *disk)
{
	reading_set_bytes(reading, disk->space.free, "");
}

void derive_disk_total(struct reading *reading, const struct probe *disk)
{
	reading_set_bytes(reading, disk->space.used + disk->space.free + disk->space.reserved, "");
}
