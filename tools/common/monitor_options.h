/* oled-monitor's options. oledctl needs them too, for the help and completion of its verb. */
#pragma once

#include <limits.h>

#include "protocol/schema.h"

extern const struct field file_option, pages_option, seconds_option, interval_option,
	interface_option, disks_option, sensor_option, clock_option, fahrenheit_option, root_option,
	reload_option, once_option, check_option, print_option, sensors_option;

#define MONITOR_HELP "Show status pages, built in or from a file of your own."
/* Those that say what is shown, which the verb preview passes on. */
#define PAGE_OPTIONS                                                                       \
	&file_option, &pages_option, &seconds_option, &interval_option, &interface_option, \
		&disks_option, &sensor_option, &clock_option, &fahrenheit_option, &root_option
#define MONITOR_OPTIONS \
	PAGE_OPTIONS, &reload_option, &once_option, &check_option, &print_option, &sensors_option

/* The file of pages for a display of that name, or for NULL the one that all may use. */
const char *default_pages_file(char out[PATH_MAX], const char *display);
