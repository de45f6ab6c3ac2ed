#include "oled-monitor/sources/disk_list.h"

#include <string.h>

#include "util/names.h"
#include "util/parse.h"

#define MIN_UUID_LENGTH 16
#define CARD_DEVICE "/dev/mmcblk"

/* An image is always full, and says nothing. */
static bool is_image(const struct mount *mount)
{
	static const char *const types[] = {
		"squashfs", "erofs", "iso9660", "cramfs", "romfs", NULL
	};

	return names_find(types, mount->type) >= 0 ||
	       (mount->is_read_only && starts_with(mount->source, "/dev/loop"));
}

/* Network file systems are left out, as asking one wakes its server. */
static bool is_local_disk(const struct mount *mount)
{
	static const char *const without_device[] = { "zfs", "fuse.mergerfs", "mergerfs", "ubifs",
						      NULL };

	if (is_image(mount) || path_lies_under(mount->path, "/boot"))
		return false;
	if (starts_with(mount->source, "/dev/zram") || starts_with(mount->source, "/dev/ram"))
		return false;
	return starts_with(mount->source, "/dev/") || names_find(without_device, mount->type) >= 0;
}

void disk_label(char label[DISK_LABEL_SIZE], const struct mounts *mounts, const char *path)
{
	const struct mount *mount;
	char bare[PROBE_PATH_SIZE];
	const char *name;
	bool is_unreadable;

	snprintf(bare, sizeof(bare), "%s", path);
	for (size_t length = strlen(bare); length > 1 && bare[length - 1] == '/'; length--)
		bare[length - 1] = '\0';
	mount = mounts_find(mounts, bare);
	name = path_last_part(bare);
	is_unreadable =
		starts_with(name, "dev-disk-by-") ||
		(strlen(name) >= MIN_UUID_LENGTH && !name[strspn(name, "0123456789abcdefABCDEF-")]);

	if (starts_with(name, "dev-disk-by-label-"))
		snprintf(label, DISK_LABEL_SIZE, "%s", name + strlen("dev-disk-by-label-"));
	else if (is_unreadable && mount && strcmp(mount->path, bare) == 0)
		snprintf(label, DISK_LABEL_SIZE, "%s", path_last_part(mount->source));
	else if (is_unreadable)
		snprintf(label, DISK_LABEL_SIZE, "%s", name + strlen(name) - 8);
	else
		snprintf(label, DISK_LABEL_SIZE, "%s", name);
}

/* Of the mounts of one disk, the one with the shortest path stands for it. */
static bool stands_for_its_disk(const struct mounts *mounts, const struct mount *mount)
{
	for (const struct mount *other = mounts->list; other < mounts->list + mounts->count;
	     other++) {
		size_t length = strlen(mount->path), other_length = strlen(other->path);

		if (other == mount || !mounts_are_one_disk(mount, other))
			continue;
		if (other_length < length || (other_length == length && other > mount))
			return false;
	}
	return true;
}

/* NULL if there is no room for it. */
static struct disk *add_disk(struct disk_list *list, const struct mounts *mounts, const char *path)
{
	struct disk *disks = list->count < MAX_DISKS
				     ? reallocarray(list->disks, list->count + 1, sizeof(*disks))
				     : NULL;

	if (!disks) {
		list->is_cut = true;
		return NULL;
	}
	list->disks = disks;
	snprintf(disks[list->count].path, sizeof(disks->path), "%s", path);
	disk_label(disks[list->count].label, mounts, path);
	return &disks[list->count++];
}

static void add_named(struct disk_list *list, const struct mounts *mounts, const char *names)
{
	CLEANUP(freep) char *copy = strdup(names);

	for (char *rest = copy; rest;) {
		const char *path = trim(strsep(&rest, ","));

		if (path[0])
			add_disk(list, mounts, path);
	}
}

static void add_local(struct disk_list *list, const struct mounts *mounts)
{
	const struct mount *root = mounts_find(mounts, "/");

	if (!root || !is_image(root))
		add_disk(list, mounts, "/");
	for (const struct mount *mount = mounts->list; mount < mounts->list + mounts->count;
	     mount++) {
		size_t pool_length = mount_pool_name_length(mount);
		struct disk *disk;

		if (!mount->path[1] || !is_local_disk(mount) || !stands_for_its_disk(mounts, mount))
			continue;
		disk = add_disk(list, mounts, mount->path);
		if (disk && mount_is_zfs(mount) && mount->source[pool_length])
			snprintf(disk->label, sizeof(disk->label), "%.*s", (int)pool_length,
				 mount->source);
	}
}

static void label_with_last_parts(struct disk *disk, int parts)
{
	const char *end = disk->path + strlen(disk->path), *start;

	while (end > disk->path + 1 && end[-1] == '/')
		end--;
	for (start = end; start > disk->path && (start[-1] != '/' || --parts > 0);)
		start--;
	start += MAX(end - start - (DISK_LABEL_SIZE - 1), 0);
	snprintf(disk->label, sizeof(disk->label), "%.*s", (int)(end - start), start);
}

/* Disks of one name get their parent folder too, and more of their path if that is not enough. */
static void tell_apart(struct disk_list *list)
{
	bool has_namesakes = true;

	for (int parts = 2; has_namesakes && parts < DISK_LABEL_SIZE / 2; parts++) {
		bool is_namesake[MAX_DISKS] = { false };

		for (size_t i = 0; i < list->count; i++) {
			for (size_t j = 0; j < i; j++) {
				if (strcasecmp(list->disks[i].label, list->disks[j].label) == 0 &&
				    strcasecmp(list->disks[i].path, list->disks[j].path) != 0)
					is_namesake[i] = is_namesake[j] = true;
			}
		}
		has_namesakes = memchr(is_namesake, true, sizeof(is_namesake));
		for (size_t i = 0; i < list->count; i++) {
			if (is_namesake[i])
				label_with_last_parts(&list->disks[i], parts);
		}
	}
}

/* The same driver serves a chip that is soldered on, whose type is MMC. */
static bool is_on_card(const struct machine *machine, const struct mount *mount)
{
	CLEANUP(buffer_release) struct buffer type = { 0 };
	char path[PROBE_PATH_SIZE];

	if (!mount || !starts_with(mount->source, CARD_DEVICE))
		return false;
	snprintf(path, sizeof(path), "%s/sys/block/mmcblk%lu/device/type", machine->root,
		 strtoul(mount->source + strlen(CARD_DEVICE), NULL, 10));
	return buffer_read_file(&type, path, KIB) >= 0 && starts_with(buffer_text(&type), "SD");
}

void disk_list_read(struct disk_list *list, const struct machine *machine)
{
	CLEANUP(mounts_release) struct mounts mounts = { 0 };

	disk_list_release(list);
	mounts_read(&mounts, machine);
	if (machine->disks)
		add_named(list, &mounts, machine->disks);
	else
		add_local(list, &mounts);
	tell_apart(list);
	list->root_is_card = is_on_card(machine, mounts_find(&mounts, "/"));
}

void disk_list_release(struct disk_list *list)
{
	free(list->disks);
	*list = (struct disk_list){ 0 };
}
