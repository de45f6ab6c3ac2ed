/* The two ioctls of i2c-dev that carry data, with the kernel's own limits and errors. */
#pragma once

#include <linux/i2c-dev.h>

#include "oled-run/caller.h"
#include "oled-run/chip.h"

#define I2C_MAX_MESSAGE 8192

/* The argument of I2C_RDWR. */
struct message_list {
	size_t count, chip_count; /* all, and those for the chip */
	struct listed_message {
		uint16_t address, flags, length, padding;
		uint64_t buffer; /* in the caller's memory */
	} messages[I2C_RDWR_IOCTL_MAX_MSGS];
};

/* Zero or negative errno. */
int i2c_read_list(const struct caller *caller, uint64_t argument, struct message_list *list);

/*
 * These return what the ioctl should, or negative errno. Messages for other addresses go to the
 * adapter first, all in one call.
 */
int i2c_run_list(const struct caller *caller, const struct message_list *list, struct chip *chip,
		 int adapter);
int i2c_run_smbus(const struct caller *caller, uint64_t argument, struct chip *chip);
