/* detect: finds I2C panels with no daemon, and prints their configuration. */
#include <glob.h>
#include <limits.h>
#include <string.h>

#include "common/options.h"
#include "common/output.h"
#include "panel/status_byte.h"
#include "util/host.h"
#include "verb.h"
#include "verbs/probe.h"

#define FAST_RATE 400000
#define ADDRESSES 2
#define PATH_SIZE 32

struct search {
	const char *sysfs;
	json_t *panels;
	struct i2c_adapter adapters[I2C_MAX_ADAPTERS]; /* all but those of monitors */
	size_t count;
	struct problem obstacle; /* the likeliest reason for finding nothing */
};

static const struct field sysfs_option = { "sysfs", TYPE_TEXT,
					   .help = "Look for sysfs in this folder (default: /sys).",
					   .placeholder = "FOLDER" };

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

static bool is_channel_of(const struct i2c_adapter *channel, const struct i2c_adapter *parent)
{
	char start[32];

	snprintf(start, sizeof(start), "i2c-%d-mux", parent->number);
	return strncmp(channel->name, start, strlen(start)) == 0;
}

static const char *path_of(const struct i2c_adapter *adapter, char path[PATH_SIZE])
{
	snprintf(path, PATH_SIZE, "/dev/i2c-%d", adapter->number);
	return path;
}

/* Whether the adapter has a multiplexer with a channel on which nothing answers. */
static bool has_silent_channel(const struct search *search, const struct i2c_adapter *parent,
			       const bool *answers)
{
	for (size_t i = 0; i < search->count; i++) {
		if (is_channel_of(&search->adapters[i], parent) && !answers[i])
			return true;
	}
	return false;
}

/*
 * A panel in front of a multiplexer also answers on all of its channels, and one behind it also
 * answers in front while its channel happens to be selected.
 */
static bool is_echo(const struct search *search, size_t index, const bool *answers)
{
	const struct i2c_adapter *adapter = &search->adapters[index];

	for (size_t i = 0; i < search->count; i++) {
		const struct i2c_adapter *parent = &search->adapters[i];

		if (answers[i] && is_channel_of(adapter, parent) &&
		    !has_silent_channel(search, parent, answers))
			return true;
	}
	return has_silent_channel(search, adapter, answers);
}

static void add_panel(struct search *search, const struct i2c_adapter *adapter, int address,
		      int status)
{
	bool is_sh1106 = status != PROBE_NO_STATUS && status_is_like_sh1106(status);
	char path[PATH_SIZE];

	json_array_append_new(search->panels,
			      json_pack("{s:s, s:i, s:s, s:i}", "device", path_of(adapter, path),
					"address", address, "panel",
					is_sh1106 ? "sh1106-128x64" : "ssd1306-128x64", "rate",
					(int)probe_rate(search->sysfs, adapter)));
}

static void try_adapters(struct search *search)
{
	bool answers[ADDRESSES][I2C_MAX_ADAPTERS] = { 0 };
	int statuses[ADDRESSES][I2C_MAX_ADAPTERS] = { 0 };
	char path[PATH_SIZE];

	for (size_t i = 0; i < search->count; i++) {
		path_of(&search->adapters[i], path);
		for (int n = 0; n < ADDRESSES; n++) {
			int r = probe_address(path, I2C_ADDRESS_LOW + n, &statuses[n][i]);

			answers[n][i] = r >= 0;
			if (r < 0)
				note_obstacle(search, path, I2C_ADDRESS_LOW + n, r);
		}
	}
	for (size_t i = 0; i < search->count; i++) {
		for (int n = 0; n < ADDRESSES; n++) {
			if (answers[n][i] && !is_echo(search, i, answers[n]))
				add_panel(search, &search->adapters[i], I2C_ADDRESS_LOW + n,
					  statuses[n][i]);
		}
	}
}

static bool explain_multiplexer(const struct search *search, struct problem *problem)
{
	for (size_t i = 0; i < search->count; i++) {
		char path[PATH_SIZE];
		int address = probe_multiplexer(path_of(&search->adapters[i], path));

		if (address < 0)
			continue;
		problem_describe(problem, -ENODEV,
				 "nothing answers at 0x3c or 0x3d, but 0x%02x on %s may be a "
				 "multiplexer. If the panel is behind it, give it its driver (on a "
				 "Raspberry Pi: dtoverlay=i2c-mux,pca9548,addr=0x%02x) and try "
				 "again; if not, check the panel's wires",
				 address, path, address);
		return true;
	}
	return false;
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
	if (explain_multiplexer(search, problem))
		return problem->code;
	if (search->count > 0)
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
		printf("# For %s/oleddisplayd.conf:\n", host_config_folder());
	else
		puts("\n# Another panel, for NAME.conf and oleddisplayd@NAME:");
	printf("device = %s\naddress = 0x%02x\npanel = %s\n", member_text(panel, "device"),
	       member_int(panel, "address"), member_text(panel, "panel"));
	puts("# The chip is a guess, and the size cannot be read: check with oledctl test-card.");
	puts("# Larger panels answer alike; oleddisplayd --list-panels has their names.");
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
		if (!i2c_adapter_is_monitors(search.sysfs, &adapters[i]))
			search.adapters[search.count++] = adapters[i];
	}
	try_adapters(&search);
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
	.help = "Find an I2C panel, and print its configuration.",
	.run = detect,
	.options = { &sysfs_option },
};
