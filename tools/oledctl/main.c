#include <string.h>

#include "build_facts.h"
#include "help.h"
#include "options.h"
#include "output.h"

#define EXIT_USAGE 2
#define EXIT_NO_DAEMON 3

static void run_release(struct run *run)
{
	json_decref(run->options);
	connection_close(&run->connection);
}

static int act(struct run *run)
{
	if (run->wants_version)
		puts("oledctl " PROJECT_VERSION);
	else if (run->wants_help && run->verb.name)
		help_print_verb(&run->verb);
	else if (run->wants_all_verbs)
		help_print_all_verbs();
	else if (run->wants_help)
		help_print_summary();
	else if (run->verb.name)
		return run->verb.run(run);
	else
		return problem_set(&run->problem, ERROR_USAGE,
				   "no verb; try oledctl show Hello, or oledctl --help");
	return 0;
}

int main(int argc, char **argv)
{
	CLEANUP(run_release) struct run run = { .connection.fd = -1 };
	int r;

	json_set_alloc_funcs(allocate_or_exit, free);
	/* Only the daemon's replies are hashed, so the seed need not come from the kernel. */
	json_object_seed(1);
	run.options = json_object();
	r = options_parse(&run, argc, argv);
	if (r >= 0)
		r = act(&run);
	if (r >= 0 && (fflush(stdout) != 0 || ferror(stdout)))
		r = problem_set(&run.problem, -EIO, "cannot write the output; check where it goes");
	if (r >= 0)
		return EXIT_SUCCESS;
	if (r != ERROR_QUIET)
		output_complaint("%s", run.problem.text);
	if (r == ERROR_USAGE)
		return EXIT_USAGE;
	return r == ERROR_NO_DAEMON ? EXIT_NO_DAEMON : EXIT_FAILURE;
}
