/* monitor: hands the command line over to the program oled-monitor. */
#include <limits.h>
#include <string.h>

#include "common/monitor_options.h"
#include "common/output.h"
#include "verb.h"

#define PROGRAM "oled-monitor"

/* The one that was installed with this oledctl is the one that matches it. */
static void exec_from_own_folder(char **arguments)
{
	char own[PATH_MAX], path[PATH_MAX + sizeof(PROGRAM)];
	ssize_t length = readlink("/proc/self/exe", own, sizeof(own));
	const char *slash = length > 0 ? memrchr(own, '/', (size_t)length) : NULL;

	if (!slash)
		return;
	snprintf(path, sizeof(path), "%.*s/" PROGRAM, (int)(slash - own), own);
	execv(path, arguments);
}

static int monitor(struct run *run)
{
	/* The verb takes no bare words, so they are still oledctl's arguments as they were given.
	 */
	char **arguments = run->words;
	size_t count = 1;

	arguments[0] = PROGRAM;
	for (size_t i = 1; arguments[i]; i++) {
		if (arguments[i] != run->verb_word)
			arguments[count++] = arguments[i];
	}
	arguments[count] = NULL;
	exec_from_own_folder(arguments);
	execvp(PROGRAM, arguments);
	return problem_set(&run->problem, -ENOENT,
			   "cannot run " PROGRAM ": %s; install it beside oledctl, or on the PATH",
			   strerror(errno));
}

const struct verb monitor_verb = {
	.name = "monitor",
	.help = MONITOR_HELP,
	.run = monitor,
	.options = { MONITOR_OPTIONS },
};
