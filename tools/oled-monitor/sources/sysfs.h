/* Small files under /sys. Any of this can wait for a slow device. */
#pragma once

#include <glob.h>

#include "oled-monitor/sources/source.h"

#define SYSFS_TEXT_SIZE 64

/* Adds the paths that match a pattern such as "/sys/class/hwmon/hwmon?". Start with all zeroes. */
void sysfs_find(glob_t *paths, const struct machine *machine, const char *pattern);

/* The file's path is a folder, a slash and a name. The text is empty if it cannot be read. */
const char *sysfs_read_text(char out[SYSFS_TEXT_SIZE], const char *folder, const char *name);

/* NAN if it cannot be read. With no name, the folder is the file's whole path. */
double sysfs_read_number(const char *folder, const char *name);
