#include "verbs/probe.h"

#include <endian.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

#include "util/buffer.h"
#include "util/dynamic.h"

#define MULTIPLEXER_FIRST 0x70
#define MULTIPLEXER_LAST 0x77

#define LIBRARY "libi2c.so.0"
/* clang-format off */
#define FUNCTIONS(each) \
	each(i2c_smbus_read_byte) \
	each(i2c_smbus_write_byte)
/* clang-format on */
DYNAMIC_LIBRARY(libi2c, LIBRARY, FUNCTIONS)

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

static int open_address(const char *path, int address)
{
	CLEANUP(closep) int fd = -1;

	if (!libi2c_load())
		return -ELIBACC;
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0)
		return negative_errno();
	return take_fd(&fd);
}

int probe_address(const char *path, int address, int *status)
{
	CLEANUP(closep) int fd = open_address(path, address);

	if (fd < 0)
		return fd;
	*status = libi2c.i2c_smbus_read_byte(fd);
	if (*status >= 0)
		return 0;
	*status = PROBE_NO_STATUS;
	/*
	 * Some modules cannot be read. An empty write would prove nothing, since some adapters
	 * report success without sending it, so this is a control byte with no command after it.
	 * A port expander, which would take that for its outputs, has answered the read.
	 */
	if (libi2c.i2c_smbus_write_byte(fd, I2C_CONTROL_COMMANDS) < 0)
		return -ENXIO;
	return 0;
}

int probe_multiplexer(const char *path)
{
	for (int address = MULTIPLEXER_FIRST; address <= MULTIPLEXER_LAST; address++) {
		CLEANUP(closep) int fd = open_address(path, address);

		if (fd >= 0 && libi2c.i2c_smbus_read_byte(fd) >= 0)
			return address;
	}
	return -ENXIO;
}
