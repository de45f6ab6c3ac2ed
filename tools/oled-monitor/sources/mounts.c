#include "oled-monitor/sources/mounts.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>

#include "util/names.h"

#define MAX_TABLE_SIZE (4 * MIB)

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

/* The kernel marks its table when that changes. A copy of /proc on a disk has no such mark. */
bool mounts_may_have_changed(const struct machine *machine)
{
	static struct pollfd table = { .fd = -1, .events = POLLPRI };

	if (table.fd >= 0)
		return poll(&table, 1, 0) != 0;
	if (!machine->root[0])
		table.fd = open("/proc/self/mountinfo", O_RDONLY | O_CLOEXEC);
	return true;
}

void mounts_release(struct mounts *mounts)
{
	buffer_release(&mounts->text);
	free(mounts->list);
}

bool path_lies_under(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	return starts_with(path, folder) && (length == 1 || !path[length] || path[length] == '/');
}

const struct mount *mounts_find(const struct mounts *mounts, const char *path)
{
	const struct mount *found = NULL;

	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->list[i];

		if (path_lies_under(path, mount->path) &&
		    (!found || strlen(mount->path) >= strlen(found->path)))
			found = mount;
	}
	return found;
}

bool mount_is_zfs(const struct mount *mount)
{
	return strcmp(mount->type, "zfs") == 0;
}

size_t mount_pool_name_length(const struct mount *mount)
{
	return strcspn(mount->source, "/@");
}

bool mounts_are_one_disk(const struct mount *one, const struct mount *other)
{
	if (mount_is_zfs(one) && mount_is_zfs(other))
		return mount_pool_name_length(one) == mount_pool_name_length(other) &&
		       strncmp(one->source, other->source, mount_pool_name_length(one)) == 0;
	if (one->device[0] && strcmp(one->device, other->device) == 0)
		return true;
	return starts_with(one->source, "/dev/") && strcmp(one->source, other->source) == 0;
}
