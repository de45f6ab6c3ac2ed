#include "build_facts.h"
#include "config/boards.h"
#include "daemon/daemon.h"
#include "daemon/report.h"
#include "util/help.h"
#include "util/log.h"
#include "util/memory.h"
#include "util/utf8.h"

#define EXIT_USAGE 2
#define HELP_COLUMN 20
#define MAX_KEPT_MEMORY (1024 * 1024)

static void print_help(void)
{
	static const char *const flags[][2] = {
		{ "--config FILE", "Read this file (default: " CONFIG_DIR "/oleddisplayd.conf)." },
		{ "--instance NAME", "Read NAME.conf, and listen at /run/oleddisplayd-NAME.sock." },
		{ "--default-state-file FILE", "Use this state_file if none is set." },
		{ "--check", "Check the configuration, and exit." },
		{ "--list-panels", "List the panels, and exit." },
		{ "--list-boards", "List the boards and what each sets, and exit." },
		{ "--print-input-device", "Print input_device for the udev rule, and exit." },
		{ "--power-off", "Power the panel down, as after a crash, and exit." },
		{ "--version", "Print the version, and exit." },
	};

	puts("Usage: oleddisplayd [OPTION]... [--SETTING=VALUE]...\n"
	     "Drive a small OLED panel, and draw what clients send to the socket.\n");
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++)
		help_print_entry(flags[i][0], HELP_COLUMN, flags[i][1]);
	puts("\nEach setting of the file is also a flag, as in --reset-gpio=GPIO25. Flags win.\n");
	config_print_keys();
	puts("\nSee oleddisplayd(8) and oleddisplayd.conf(5).");
}

static void list_panels(void)
{
	printf("%-21s %-9s %-7s %s\n", "NAME", "CHIP", "SIZE", "ALSO CALLED");
	for (const struct panel *panel = panels; panel->name; panel++) {
		printf("%-21s %-9s %3dx%d", panel->name, panel->controller->name, panel->width,
		       panel->height);
		if (panel->alias)
			printf("  %s", panel->alias);
		putchar('\n');
	}
}

static void print_summary(const struct config *config)
{
	char device[BUS_DEVICE_SIZE];

	utf8_copy_printable(device, sizeof(device), config->screen.bus.device);
	printf("The configuration is valid: %s, %dx%d, on %s%s%s\n", config->screen.panel.name,
	       config->screen.panel.width, config->screen.panel.height, bus_names[config->bus],
	       device[0] ? " " : "", device);
	if (config->board && config->board->maker_runs_fan)
		puts(BOARD_FAN_ADVICE);
}

static int act(const struct options *options)
{
	struct problem_list mistakes;
	struct config config;

	if (options_load_config(options, &config, &mistakes) < 0) {
		for (size_t i = 0; i < mistakes.count; i++)
			log_error("%s", mistakes.problems[i].text);
		return EXIT_USAGE;
	}
	if (options->action == ACTION_PRINT_INPUT_DEVICE)
		return puts(config.input.device) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
	report_configuration(&config);
	if (options->action == ACTION_POWER_OFF)
		return daemon_power_off(&config);
	if (options->action == ACTION_RUN)
		return daemon_run(options, &config);
	print_summary(&config);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct options options;
	struct problem problem;

	memory_keep_at_most(MAX_KEPT_MEMORY);
	if (options_parse(&options, argc, argv, &problem) < 0) {
		log_error("%s", problem.text);
		return EXIT_USAGE;
	}
	if (options.action == ACTION_HELP)
		print_help();
	else if (options.action == ACTION_VERSION)
		puts("oleddisplayd " PROJECT_VERSION);
	else if (options.action == ACTION_LIST_PANELS)
		list_panels();
	else if (options.action == ACTION_LIST_BOARDS)
		boards_print(stdout);
	else
		return act(&options);
	return EXIT_SUCCESS;
}
