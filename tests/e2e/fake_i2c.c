/*
 * Preloaded, this stands in for i2c-dev and its part of sysfs, which lie under $FAKE_I2C. A chip
 * is a file there, dev/i2c-N.ADDRESS: it holds its status byte, or nothing if it cannot be read.
 * Each write is noted in the file "writes". An empty one succeeds, as on a Pi's HDMI adapters.
 */
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "util/macro.h"

#define ADAPTER_PATH "/dev/i2c-"
#define SYSFS_PATH "/sys/class/i2c-dev/"

static char adapter[64], chip[PATH_MAX];
static int adapter_fd = -1;

static int open_below(const char *path, int flags, int mode)
{
	char whole[PATH_MAX];

	snprintf(whole, sizeof(whole), "%s%s", getenv("FAKE_I2C"), path);
	return openat(AT_FDCWD, whole, flags, mode);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int open(const char *path, int flags, ...)
{
	if (strncmp(path, ADAPTER_PATH, strlen(ADAPTER_PATH)) == 0) {
		snprintf(adapter, sizeof(adapter), "%s", path);
		adapter_fd = open_below(path, flags, 0);
		return adapter_fd;
	}
	if (strncmp(path, SYSFS_PATH, strlen(SYSFS_PATH)) == 0)
		return open_below(path, flags, 0);
	return openat(AT_FDCWD, path, flags, 0600);
}

static int acknowledge(bool answers, int result)
{
	errno = EREMOTEIO;
	return answers ? result : -1;
}

static int read_from_chip(uint8_t *status)
{
	CLEANUP(closep) int fd = open_below(chip, O_RDONLY, 0);

	return acknowledge(fd >= 0 && read(fd, status, 1) == 1, 0);
}

static int write_to_chip(int result)
{
	CLEANUP(closep) int log = open_below("/writes", O_WRONLY | O_CREAT | O_APPEND, 0600);
	CLEANUP(closep) int fd = open_below(chip, O_RDONLY, 0);

	dprintf(log, "%s\n", chip);
	return acknowledge(fd >= 0, result);
}

static int run_smbus(const struct i2c_smbus_ioctl_data *call)
{
	if (call->size == I2C_SMBUS_QUICK)
		return 0;
	return call->read_write == I2C_SMBUS_READ ? read_from_chip(&call->data->byte)
						  : write_to_chip(0);
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	switch (fd == adapter_fd ? request : 0) {
	case I2C_FUNCS:
		*(unsigned long *)argument = I2C_FUNC_I2C;
		return 0;
	case I2C_SLAVE:
		snprintf(chip, sizeof(chip), "%s.%02x", adapter, (unsigned)(uintptr_t)argument);
		return 0;
	case I2C_RDWR:
		return write_to_chip(1);
	case I2C_SMBUS:
		return run_smbus(argument);
	default:
		return (int)syscall(SYS_ioctl, fd, request, argument);
	}
}
