#include "bus/i2c_adapter.h"

#include <glob.h>
#include <limits.h>
#include <string.h>

#include "util/buffer.h"
#include "util/parse.h"

static int by_number(const void *one, const void *other)
{
	return ((const struct i2c_adapter *)one)->number -
	       ((const struct i2c_adapter *)other)->number;
}

struct i2c_adapter i2c_adapter_get(const char *sysfs, int number)
{
	CLEANUP(buffer_release) struct buffer name = { 0 };
	struct i2c_adapter adapter = { .number = number };
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/class/i2c-dev/i2c-%d/name", sysfs, number);
	if (buffer_read_file(&name, path, KIB) >= 0)
		snprintf(adapter.name, sizeof(adapter.name), "%s", trim(name.data));
	return adapter;
}

size_t i2c_adapter_list(const char *sysfs, struct i2c_adapter adapters[I2C_MAX_ADAPTERS])
{
	CLEANUP(globfree) glob_t found = { 0 };
	char pattern[PATH_MAX];
	size_t count;

	snprintf(pattern, sizeof(pattern), "%s/class/i2c-dev/i2c-*/name", sysfs);
	glob(pattern, 0, NULL, &found);
	count = MIN(found.gl_pathc, I2C_MAX_ADAPTERS);
	for (size_t i = 0; i < count; i++)
		adapters[i] = i2c_adapter_get(
			sysfs, (int)strtol(strrchr(found.gl_pathv[i], '-') + 1, NULL, 10));
	qsort(adapters, count, sizeof(*adapters), by_number);
	return count;
}

/* Whether a display connector has an entry like that which leads to the adapter. */
static bool is_linked_to_connector(const char *sysfs, const char *entry, int number)
{
	CLEANUP(globfree) glob_t found = { 0 };
	char pattern[PATH_MAX], target[PATH_MAX], name[32];

	snprintf(name, sizeof(name), "/i2c-%d", number);
	snprintf(pattern, sizeof(pattern), "%s/class/drm/*/%s", sysfs, entry);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (realpath(found.gl_pathv[i], target) && strcmp(strrchr(target, '/'), name) == 0)
			return true;
	}
	return false;
}

bool i2c_adapter_is_monitors(const char *sysfs, const struct i2c_adapter *adapter)
{
	/* Parts of the names that graphics drivers give, and a Raspberry Pi 4's two HDMI ports. */
	static const char *const parts[] = { "ddc",    "hdmi", "gmbus",	       "aux ",
					     "dpmst",  "nvkm", "nvidia",       "amdgpu",
					     "radeon", "i915", "fef04500.i2c", "fef09500.i2c" };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (strcasestr(adapter->name, parts[i]))
			return true;
	}
	return is_linked_to_connector(sysfs, "ddc", adapter->number) ||
	       is_linked_to_connector(sysfs, "i2c-*", adapter->number);
}

/* A USB bridge's name ends in a number that changes each time it is plugged in. */
static int find_by_name(const char *sysfs, const char *name, struct problem *problem)
{
	struct i2c_adapter adapters[I2C_MAX_ADAPTERS];
	size_t count = i2c_adapter_list(sysfs, adapters);
	size_t compared = strlen(name);
	int number = -1;

	/* A whole name beats the names that only start with it. */
	for (size_t i = 0; i < count; i++) {
		if (strcasecmp(adapters[i].name, name) == 0)
			compared = sizeof(adapters[i].name);
	}
	for (size_t i = 0; i < count; i++) {
		if (strncasecmp(adapters[i].name, name, compared) != 0)
			continue;
		if (number >= 0)
			return problem_set(
				problem, -ENOTUNIQ,
				"the names of both /dev/i2c-%d and /dev/i2c-%d start with "
				"\"%s\"; set device to one of these paths",
				number, adapters[i].number, name);
		number = adapters[i].number;
	}
	if (number < 0)
		return problem_set(problem, -ENOENT,
				   "no I2C adapter's name starts with \"%s\"; plug it in, or find "
				   "the panel with oledctl detect",
				   name);
	return number;
}

int i2c_adapter_resolve(const char *sysfs, const char *device, char *path, size_t size,
			struct problem *problem)
{
	const char *digits = strncasecmp(device, "i2c-", 4) == 0 ? device + 4 : device;
	int number;

	if (device[0] == '/') {
		snprintf(path, size, "%s", device);
		return 0;
	}
	if (!parse_integer(digits, 0, INT_MAX, &number))
		number = find_by_name(sysfs, device, problem);
	if (number < 0)
		return number;
	snprintf(path, size, "/dev/i2c-%d", number);
	return 0;
}
