/* Looking for a panel on an I2C adapter, without changing its picture. */
#pragma once

#include "bus/i2c_adapter.h"

#define PROBE_NO_STATUS (-1)

/* The bus's rate in Hz where a device tree gives it, else 0. */
unsigned probe_rate(const char *sysfs, const struct i2c_adapter *adapter);

/*
 * Zero if something answers, with its status byte if that can be read. -ENXIO: nothing does;
 * -EBUSY: a kernel driver has the address; or the error of opening the adapter.
 */
int probe_address(const char *path, int address, int *status);

/* The address of what may be a multiplexer that has no driver, or -ENXIO. It only reads. */
int probe_multiplexer(const char *path);
