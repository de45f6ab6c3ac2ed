#include "common/monitor_options.h"

const struct field file_option = { "file", TYPE_TEXT,
				   .help = "of pages (" DEFAULT_PAGES_FILE ", if it exists)" };
const struct field pages_option = { "pages", TYPE_TEXT,
				    .help = "their names in order, with commas between" };
const struct field seconds_option = { "seconds", TYPE_SECONDS, "for each page (5)", .min = 0.1,
				      .max = 86400 };
const struct field interval_option = { "interval", TYPE_SECONDS, "between readings (2)", .min = 0.1,
				       .max = 3600 };
const struct field interface_option = { "interface", TYPE_NAME,
					.help = "for addresses and traffic (the default route's)" };
const struct field disks_option = {
	"disks", TYPE_TEXT, .help = "mount points, with commas between (every local disk)"
};
const struct field sensor_option = { "sensor", TYPE_NAME,
				     .help = "for the temperature (the processor's)" };
const struct field clock_option = { "clock", TYPE_CHOICE,
				    "hours on the clock (as the locale has it)",
				    ONE_OF("12", "24") };
const struct field fahrenheit_option = { "fahrenheit", TYPE_BOOLEAN, .help = "instead of Celsius" };
const struct field root_option = { "root", TYPE_TEXT,
				   .help = "where /proc and /sys are, as in a container (/)" };
const struct field reload_option = { "reload", TYPE_BOOLEAN,
				     .help = "SIGHUP looks for the file even if there was none" };
const struct field check_option = { "check", TYPE_BOOLEAN,
				    .help = "only check the file and the options" };
const struct field print_option = { "print-pages", TYPE_BOOLEAN,
				    .help = "print the built-in pages, as a start for a file" };
const struct field sensors_option = { "list-sensors", TYPE_BOOLEAN,
				      .help = "print the temperature sensors' names" };
