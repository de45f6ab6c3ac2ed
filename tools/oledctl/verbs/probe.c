#include "verbs/probe.h"

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <i2c/smbus.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

#include "util/buffer.h"
#include "util/dynamic.h"

#define LIBRARY "libi2c.so.0"
/* clang-format off */
#define FUNCTIONS(each) \
	each(i2c_smbus_read_byte) \
	each(i2c_smbus_write_byte) \
	each(i2c_smbus_write_quick)
/* clang-format on */
DYNAMIC_LIBRARY(libi2c, LIBRARY, FUNCTIONS)

/* Parts of the names that graphics drivers give their adapters. */
static const char *const graphics_names[] = { "ddc",	"hdmi",	  "gmbus",  "aux ", "dpmst", "nvkm",
					      "nvidia", "amdgpu", "radeon", "i915", NULL };

static bool is_linked_to_connector(const char *sysfs, int number)
{
	CLEANUP(globfree) glob_t found = { 0 };
	char pattern[PATH_MAX], target[PATH_MAX], name[32];

	snprintf(name, sizeof(name), "/i2c-%d", number);
	snprintf(pattern, sizeof(pattern), "%s/class/drm/*/{ddc,i2c-*}", sysfs);
	glob(pattern, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (realpath(found.gl_pathv[i], target) && strcmp(strrchr(target, '/'), name) == 0)
			return true;
	}
	return false;
}

bool probe_is_ddc(const char *sysfs, const struct i2c_adapter *adapter)
{
	for (const char *const *part = graphics_names; *part; part++) {
		if (strcasestr(adapter->name, *part))
			return true;
	}
	return is_linked_to_connector(sysfs, adapter->number);
}

unsigned probe_rate(const char *sysfs, const struct i2c_adapter *adapter)
{
	CLEANUP(buffer_release) struct buffer content = { 0 };
	char path[PATH_MAX];
	uint32_t rate;

	snprintf(path, sizeof(path), "%s/bus/i2c/devices/i2c-%d/of_node/clock-frequency", sysfs,
		 adapter->number);
	if (buffer_read_file(&content, path, sizeof(rate)) < 0 || content.size != sizeof(rate))
		return 0;
	memcpy(&rate, content.data, sizeof(rate));
	return be32toh(rate);
}

int probe_address(const char *path, int address, int *status)
{
	CLEANUP(closep) int fd = -1;
	int r;

	if (!libi2c_load())
		return -ELIBACC;
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0)
		return negative_errno();
	r = libi2c.i2c_smbus_read_byte(fd);
	*status = r < 0 ? PROBE_NO_STATUS : r;
	/* Some modules cannot be read. An empty write harms no chip, a port expander included. */
	if (r < 0)
		r = libi2c.i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE);
	if (r == -EOPNOTSUPP)
		r = libi2c.i2c_smbus_write_byte(fd, I2C_CONTROL_COMMANDS);
	return r < 0 ? -ENXIO : 0;
}
