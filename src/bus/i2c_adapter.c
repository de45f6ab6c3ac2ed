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

size_t i2c_adapter_list(const char *sysfs, struct i2c_adapter adapters[I2C_MAX_ADAPTERS])
{
	CLEANUP(globfree) glob_t found = { 0 };
	char pattern[PATH_MAX];
	size_t count = 0;

	snprintf(pattern, sizeof(pattern), "%s/class/i2c-dev/i2c-*/name", sysfs);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && count < I2C_MAX_ADAPTERS; i++) {
		CLEANUP(buffer_release) struct buffer name = { 0 };
		struct i2c_adapter *adapter = &adapters[count];

		if (buffer_read_file(&name, found.gl_pathv[i], KIB) < 0)
			continue;
		adapter->number = (int)strtol(strrchr(found.gl_pathv[i], '-') + 1, NULL, 10);
		snprintf(adapter->name, sizeof(adapter->name), "%s", trim(name.data));
		count++;
	}
	qsort(adapters, count, sizeof(*adapters), by_number);
	return count;
}

static int find_by_name(const char *sysfs, const char *name, struct problem *problem)
{
	struct i2c_adapter adapters[I2C_MAX_ADAPTERS];
	size_t count = i2c_adapter_list(sysfs, adapters);
	int number = -1;

	for (size_t i = 0; i < count; i++) {
		if (strcasecmp(adapters[i].name, name) != 0)
			continue;
		if (number >= 0)
			return problem_set(problem, -ENOTUNIQ,
					   "both /dev/i2c-%d and /dev/i2c-%d are named \"%s\"; set "
					   "device to one of these paths",
					   number, adapters[i].number, name);
		number = adapters[i].number;
	}
	if (number < 0)
		return problem_set(problem, -ENOENT,
				   "no I2C adapter is named \"%s\"; plug it in, or find the panel "
				   "with oledctl detect",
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
