/* What sysfs tells of I2C adapters, and how a controller frames its I2C messages. */
#pragma once

#include "util/problem.h"

#define I2C_ADDRESS_LOW 0x3c
#define I2C_ADDRESS_HIGH 0x3d
#define I2C_DEFAULT_ADAPTER 1
#define I2C_DEFAULT_DEVICE "/dev/i2c-1"
#define I2C_MAX_ADAPTERS 64
#define I2C_ENABLE_ADVICE \
	"enable I2C (on a Raspberry Pi: raspi-config nonint do_i2c 0) and run modprobe i2c-dev"

enum i2c_control {
	I2C_CONTROL_COMMANDS = 0x00,
	I2C_CONTROL_DATA = 0x40,
	I2C_CONTROL_ONE_COMMAND = 0x80,
};

struct i2c_adapter {
	int number;
	char name[64];
};

/* The adapters that i2c-dev offers, in order of number. sysfs is normally "/sys". */
size_t i2c_adapter_list(const char *sysfs, struct i2c_adapter adapters[I2C_MAX_ADAPTERS]);

/* Whether the adapter leads to a monitor, whose 0x3c is none of our business. */
bool i2c_adapter_is_monitors(const char *sysfs, const struct i2c_adapter *adapter);

/* The adapter of that number. Its name is empty if sysfs does not have it. */
struct i2c_adapter i2c_adapter_get(const char *sysfs, int number);

/* Turns a path, a number, a name or the start of just one name into a path. */
int i2c_adapter_resolve(const char *sysfs, const char *device, char *path, size_t size,
			struct problem *problem);
