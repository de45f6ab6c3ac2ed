#include "oled-monitor/sources/mounts.h"

#include <string.h>

#include "util/names.h"
#include "util/parse.h"

#define MAX_TABLE_SIZE (4 * MIB)
#define MIN_UUID_LENGTH 16

static bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

/* The kernel writes a blank in a path as \040. */
static const char *take_field(char **rest)
{
	char *field = *rest ? strsep(rest, " ") : NULL, *out = field;

	if (!field)
		return "";
	for (const char *in = field; *in; out++) {
		if (in[0] == '\\' && strspn(in + 1, "01234567") >= 3) {
			*out = (char)((in[1] - '0') * 64 + (in[2] - '0') * 8 + in[3] - '0');
			in += 4;
		} else {
			*out = *in++;
		}
	}
	*out = '\0';
	return field;
}

static bool says_read_only(const char *options)
{
	return strcmp(options, "ro") == 0 || starts_with(options, "ro,");
}

/* ID PARENT DEVICE ROOT PATH OPTIONS [TAG]... - TYPE SOURCE OPTIONS */
static struct mount parse_mountinfo(char *line)
{
	struct mount mount;

	take_field(&line);
	take_field(&line);
	mount.device = take_field(&line);
	take_field(&line);
	mount.path = take_field(&line);
	while (line && strcmp(take_field(&line), "-") != 0)
		;
	mount.type = take_field(&line);
	mount.source = take_field(&line);
	mount.is_read_only = says_read_only(take_field(&line));
	return mount;
}

/* SOURCE PATH TYPE OPTIONS */
static struct mount parse_mounts(char *line)
{
	struct mount mount = { .device = "" };

	mount.source = take_field(&line);
	mount.path = take_field(&line);
	mount.type = take_field(&line);
	mount.is_read_only = says_read_only(take_field(&line));
	return mount;
}

static bool read_table(struct mounts *mounts, const struct machine *machine, const char *name)
{
	char path[PROBE_PATH_SIZE];

	snprintf(path, sizeof(path), "%s/proc/%s", machine->root, name);
	buffer_clear(&mounts->text);
	return buffer_read_file(&mounts->text, path, MAX_TABLE_SIZE) >= 0 && mounts->text.size > 0;
}

/* Only mountinfo tells a read-only disk from one that a sandbox shows as read-only. */
void mounts_read(struct mounts *mounts, const struct machine *machine)
{
	bool has_info = read_table(mounts, machine, "self/mountinfo");
	size_t lines = 1;
	char *rest, *line;

	if (!has_info && !read_table(mounts, machine, "mounts"))
		return;
	rest = mounts->text.data;
	for (const char *at = strchr(buffer_text(&mounts->text), '\n'); at;
	     at = strchr(at + 1, '\n'))
		lines++;
	mounts->count = 0;
	mounts->list = calloc(lines, sizeof(*mounts->list));
	while (mounts->list && (line = strsep(&rest, "\n"))) {
		struct mount mount = has_info ? parse_mountinfo(line) : parse_mounts(line);

		if (mount.path[0] == '/')
			mounts->list[mounts->count++] = mount;
	}
}

void mounts_release(struct mounts *mounts)
{
	buffer_release(&mounts->text);
	free(mounts->list);
}

static bool lies_under(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	return starts_with(path, folder) && (length == 1 || !path[length] || path[length] == '/');
}

const struct mount *mounts_find(const struct mounts *mounts, const char *path)
{
	const struct mount *found = NULL;

	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->list[i];

		if (lies_under(path, mount->path) &&
		    (!found || strlen(mount->path) >= strlen(found->path)))
			found = mount;
	}
	return found;
}

bool mount_is_zfs(const struct mount *mount)
{
	return strcmp(mount->type, "zfs") == 0;
}

static size_t pool_name_length(const struct mount *mount)
{
	return strcspn(mount->source, "/@");
}

bool mounts_are_one_disk(const struct mount *one, const struct mount *other)
{
	if (mount_is_zfs(one) && mount_is_zfs(other))
		return pool_name_length(one) == pool_name_length(other) &&
		       strncmp(one->source, other->source, pool_name_length(one)) == 0;
	if (one->device[0] && strcmp(one->device, other->device) == 0)
		return true;
	return starts_with(one->source, "/dev/") && strcmp(one->source, other->source) == 0;
}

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

	if (is_image(mount) || lies_under(mount->path, "/boot"))
		return false;
	if (starts_with(mount->source, "/dev/zram") || starts_with(mount->source, "/dev/ram"))
		return false;
	return starts_with(mount->source, "/dev/") || names_find(without_device, mount->type) >= 0;
}

static const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash && slash[1] ? slash + 1 : path;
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
	name = last_part(bare);
	is_unreadable =
		starts_with(name, "dev-disk-by-") ||
		(strlen(name) >= MIN_UUID_LENGTH && !name[strspn(name, "0123456789abcdefABCDEF-")]);

	if (starts_with(name, "dev-disk-by-label-"))
		snprintf(label, DISK_LABEL_SIZE, "%s", name + strlen("dev-disk-by-label-"));
	else if (is_unreadable && mount && strcmp(mount->path, bare) == 0)
		snprintf(label, DISK_LABEL_SIZE, "%s", last_part(mount->source));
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

static struct disk disk_at(const struct mounts *mounts, const char *path)
{
	struct disk disk;

	snprintf(disk.path, sizeof(disk.path), "%s", path);
	disk_label(disk.label, mounts, path);
	return disk;
}

void disks_list(const struct machine *machine, void (*take)(void *context, const struct disk *disk),
		void *context)
{
	CLEANUP(mounts_release) struct mounts mounts = { 0 };
	CLEANUP(freep) char *named = machine->disks ? strdup(machine->disks) : NULL;
	const struct mount *root;
	struct disk disk;

	mounts_read(&mounts, machine);
	for (char *rest = named; rest;) {
		disk = disk_at(&mounts, trim(strsep(&rest, ",")));
		if (disk.path[0])
			take(context, &disk);
	}
	if (machine->disks)
		return;

	root = mounts_find(&mounts, "/");
	disk = disk_at(&mounts, "/");
	if (!root || !is_image(root))
		take(context, &disk);
	for (const struct mount *mount = mounts.list; mount < mounts.list + mounts.count; mount++) {
		if (!mount->path[1] || !is_local_disk(mount) ||
		    !stands_for_its_disk(&mounts, mount))
			continue;
		disk = disk_at(&mounts, mount->path);
		if (mount_is_zfs(mount) && mount->source[pool_name_length(mount)])
			snprintf(disk.label, sizeof(disk.label), "%.*s",
				 (int)pool_name_length(mount), mount->source);
		take(context, &disk);
	}
}
