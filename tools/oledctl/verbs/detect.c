/* detect: finds I2C panels with no daemon, and prints their configuration. */
#include <glob.h>
#include <limits.h>
#include <string.h>

#include "build_facts.h"
#include "options.h"
#include "output.h"
#include "panel/status_byte.h"
#include "verbs/probe.h"

#define FAST_RATE 400000

struct search {
	const char *sysfs;
	json_t *panels;
	size_t tried;
	struct problem obstacle; /* the likeliest reason for finding nothing */
};

static const struct field sysfs_option = { "sysfs", TYPE_TEXT,
					   .help = "where sysfs is mounted (/sys)" };

static void note_obstacle(struct search *search, const char *path, int address, int r)
{
	if (r == -EBUSY)
		problem_describe(&search->obstacle, r,
				 "%s: a kernel driver has address 0x%02x; remove its overlay, or "
				 "unload ssd1307fb or ssd130x_i2c",
				 path, address);
	else if (search->obstacle.code == -EBUSY || r == -ENXIO)
		return;
	else if (r == -EACCES || r == -EPERM)
		problem_describe(&search->obstacle, r,
				 "%s: no permission to use it; run sudo oledctl detect", path);
	else if (search->obstacle.code == 0)
		problem_describe(&search->obstacle, r, "%s: %s; " I2C_ENABLE_ADVICE, path,
				 strerror(-r));
}

static void try_adapter(struct search *search, const struct i2c_adapter *adapter)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", adapter->number);
	search->tried++;
	for (int address = I2C_ADDRESS_LOW; address <= I2C_ADDRESS_HIGH; address++) {
		int status = PROBE_NO_STATUS, r = probe_address(path, address, &status);
		bool is_sh1106 = status != PROBE_NO_STATUS && status_is_like_sh1106(status);

		if (r < 0)
			note_obstacle(search, path, address, r);
		else
			json_array_append_new(
				search->panels,
				json_pack("{s:s, s:i, s:s, s:i}", "device", path, "address",
					  address, "panel",
					  is_sh1106 ? "sh1106-128x64" : "ssd1306-128x64", "rate",
					  (int)probe_rate(search->sysfs, adapter)));
	}
}

static bool kernel_has_adapters(const char *sysfs)
{
	CLEANUP(globfree) glob_t found = { 0 };
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "%s/bus/i2c/devices/i2c-*", sysfs);
	return glob(pattern, 0, NULL, &found) == 0;
}

static int explain_nothing(const struct search *search, size_t adapters, struct problem *problem)
{
	if (search->obstacle.code < 0)
		return problem_set(problem, -ENODEV, "%s", search->obstacle.text);
	if (search->tried > 0)
		return problem_set(problem, -ENODEV,
				   "nothing answers at 0x3c or 0x3d; check the power and that SDA "
				   "and SCL are not swapped, and hold a reset pin high");
	if (adapters == 0 && kernel_has_adapters(search->sysfs))
		return problem_set(problem, -ENODEV,
				   "i2c-dev is not loaded; run sudo modprobe i2c-dev");
	return problem_set(problem, -ENODEV, "I2C is not enabled%s; " I2C_ENABLE_ADVICE,
			   adapters > 0 ? ", but for monitors" : "");
}

static void print_panel(const json_t *panel, bool is_first)
{
	int rate = member_int(panel, "rate");

	if (is_first)
		puts("# For " CONFIG_DIR "/oleddisplayd.conf:");
	else
		puts("\n# Another panel, for NAME.conf and oleddisplayd@NAME:");
	printf("device = %s\naddress = 0x%02x\npanel = %s\n", member_text(panel, "device"),
	       member_int(panel, "address"), member_text(panel, "panel"));
	puts("# The chip is a guess, and the size cannot be read: check with oledctl test-card.");
	if (rate > 0 && rate < FAST_RATE)
		printf("# This bus runs at %d kHz, and the panel can take 400. On a Raspberry Pi, "
		       "add\n"
		       "# dtparam=i2c_arm_baudrate=400000 to config.txt.\n",
		       rate / 1000);
}

static int detect(struct run *run)
{
	CLEANUP(json_decrefp) json_t *reply = json_pack("{s:b, s:[]}", "ok", true, "panels");
	struct search search = { .sysfs = option_text(run, &sysfs_option, "/sys"),
				 .panels = json_object_get(reply, "panels") };
	struct i2c_adapter adapters[I2C_MAX_ADAPTERS];
	size_t count = i2c_adapter_list(search.sysfs, adapters);

	for (size_t i = 0; i < count; i++) {
		if (!probe_is_ddc(search.sysfs, &adapters[i]))
			try_adapter(&search, &adapters[i]);
	}
	if (json_array_size(search.panels) == 0)
		return explain_nothing(&search, count, &run->problem);
	if (run->json)
		output_json(reply);
	for (size_t i = 0; !run->json && i < json_array_size(search.panels); i++)
		print_panel(json_array_get(search.panels, i), i == 0);
	return 0;
}

const struct verb detect_verb = {
	.name = "detect",
	.help = "find an I2C panel and print its configuration; needs no daemon",
	.run = detect,
	.options = { &sysfs_option },
};
