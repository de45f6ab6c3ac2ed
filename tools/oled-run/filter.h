/* The seccomp filter, which traps the ioctls of i2c-dev and no other call. */
#pragma once

#include <linux/seccomp.h>

#include "util/macro.h"

#define WARNING_NOT_DIVERTED                                                                    \
	"the program's calls cannot be diverted, so it may draw over other pages: %s; see man " \
	"oled-run"

/* Filters this process and all that it starts. Returns the listener, or negative errno. */
int filter_install(void);

/* Tries in a child whether calls can be diverted here. Returns NULL if so, and else why not. */
const char *filter_find_obstacle(void);

/* The size of a pointer in the program that made a trapped call; 0 if that is not known. */
size_t filter_pointer_size(const struct seccomp_data *call);
