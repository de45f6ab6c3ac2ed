/* monitor: hands the command line over to the program oled-monitor. */
#include <string.h>

#include "common/monitor_options.h"
#include "common/output.h"
#include "programs.h"
#include "verb.h"

#define PROGRAM "oled-monitor"

static int monitor(struct run *run)
{
	/* The verb takes no bare words, so they are still oledctl's arguments as they were given.
	 */
	char **arguments = run->words;
	char path[PATH_MAX];
	size_t count = 1;

	arguments[0] = PROGRAM;
	for (size_t i = 1; arguments[i]; i++) {
		if (arguments[i] != run->verb_word)
			arguments[count++] = arguments[i];
	}
	arguments[count] = NULL;
	execvp(program_path(path, PROGRAM), arguments);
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
