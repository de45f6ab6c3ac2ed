#include "common/monitor_options.h"

#include "build_facts.h"
#include "util/host.h"

const struct field file_option = { "file", TYPE_TEXT,
				   .help = "Read the pages from this file (default: " CONFIG_DIR
					   "/pages.conf, if it exists).",
				   .placeholder = "FILE" };
const struct field pages_option = {
	"pages", TYPE_TEXT, .help = "Show the pages of these names, with commas between them.",
	.placeholder = "NAME,..."
};
const struct field seconds_option = { "seconds", TYPE_SECONDS,
				      "Let each page's turn last this long (default: 5).",
				      .min = 0.1, .max = 86400 };
const struct field interval_option = { "interval", TYPE_SECONDS,
				       "Wait this long between readings (default: 2).", .min = 0.1,
				       .max = 3600 };
const struct field interface_option = {
	"interface", TYPE_NAME,
	.help = "Show this link's address and traffic (default: that of the default route)."
};
const struct field disks_option = {
	"disks", TYPE_TEXT,
	.help = "Show these mount points, with commas between them (default: every local disk).",
	.placeholder = "PATH,..."
};
const struct field sensor_option = {
	"sensor", TYPE_NAME, .help = "Show this sensor's temperature (default: the processor's)."
};
const struct field clock_option = { "clock", TYPE_CHOICE,
				    "Use a clock of this many hours (default: the locale's).",
				    ONE_OF("12", "24") };
const struct field fahrenheit_option = { "fahrenheit", TYPE_BOOLEAN,
					 .help = "Give temperatures in Fahrenheit." };
const struct field root_option = { "root", TYPE_TEXT,
				   .help = "Look for /proc and /sys in this folder (default: /).",
				   .placeholder = "FOLDER" };
const struct field reload_option = {
	"reload", TYPE_BOOLEAN,
	.help = "Look for the default file on SIGHUP, even if there was none at first."
};
const struct field once_option = {
	"once", TYPE_BOOLEAN,
	.help = "Draw every page once, even one whose condition does not hold, and exit."
};
const struct field check_option = { "check", TYPE_BOOLEAN,
				    .help = "Check the file and the options, and exit." };
const struct field print_option = { "print-pages", TYPE_BOOLEAN,
				    .help = "Print the built-in pages as a file, and exit." };
const struct field sensors_option = {
	"list-sensors", TYPE_BOOLEAN,
	.help = "Print the names of the temperature sensors, and exit."
};

const char *default_pages_file(char out[PATH_MAX], const char *display)
{
	snprintf(out, PATH_MAX, "%s/pages%s%s.conf", host_config_folder(), display ? "-" : "",
		 display ? display : "");
	return out;
}
