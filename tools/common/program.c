#include "common/program.h"

#include "build_facts.h"
#include "common/options.h"
#include "common/usage.h"

static void print_help(const struct verb *program)
{
	printf("Usage: %s [OPTION]...%s%s\n", program->name, program->words ? " " : "",
	       program->words ? program->words : "");
	usage_print_description(program);
	usage_print_options(common_options);
	printf("\nSee man %s.\n", program->name);
}

static int act(struct run *run)
{
	if (run->wants_version)
		printf("%s " PROJECT_VERSION "\n", run->verb.name);
	else if (run->wants_help)
		print_help(&run->verb);
	else
		return run->verb.run(run);
	return 0;
}

int program_main(const struct verb *program, int argc, char **argv)
{
	struct run run;
	int r;

	run_init(&run);
	run.verb = *program;
	r = options_parse(&run, argc, argv);
	return run_finish(&run, r < 0 ? r : act(&run));
}
