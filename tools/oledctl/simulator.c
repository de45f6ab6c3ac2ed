#include "simulator.h"

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "common/supervisor.h"
#include "programs.h"
#include "util/clock.h"

#define PATIENCE (30 * SEC)

static bool has_ended(pid_t *pid, int *status)
{
	int raw;

	if (*pid > 0 && waitpid(*pid, &raw, WNOHANG) == *pid) {
		*status = WIFEXITED(raw) ? WEXITSTATUS(raw) : STATUS_OF_SIGNAL + WTERMSIG(raw);
		*pid = 0;
	}
	return *pid <= 0;
}

static int make_folder(struct simulator *simulator)
{
	struct run *run = simulator->run;
	const char *parent = getenv("TMPDIR");
	char folder[SOCKET_PATH_SIZE - sizeof("/socket")];

	/* A socket's path is short. */
	if (!parent || !parent[0] || strlen(parent) + sizeof("/oled-XXXXXX") > sizeof(folder))
		parent = "/tmp";
	snprintf(folder, sizeof(folder), "%s/oled-XXXXXX", parent);
	if (!mkdtemp(folder))
		return problem_set(&run->problem, -EIO,
				   "cannot make a folder in %s: %s; set TMPDIR to another", parent,
				   strerror(errno));
	snprintf(simulator->folder, sizeof(simulator->folder), "%s", folder);
	snprintf(run->connection.path, sizeof(run->connection.path), "%s/socket", folder);
	return setenv("OLEDDISPLAYD_SOCKET", run->connection.path, true);
}

/* The daemon's own words say best what is wrong, such as which panels there are. */
static int explain_failure(struct run *run, int log_fd, int status)
{
	char log[sizeof(run->problem.text)] = "";
	int code = status == STATUS_NOT_FOUND ? -ENOENT : ERROR_USAGE;

	if (pread(log_fd, log, sizeof(log) - 1, 0) <= 0)
		return problem_set(&run->problem, -EIO,
				   "the simulated panel did not start; try again");
	log[strcspn(log, "\n")] = '\0';
	return problem_set(&run->problem, code, "%s", log);
}

static int await_daemon(struct simulator *simulator, int log_fd)
{
	struct run *run = simulator->run;
	int status = 0;

	for (usec_t end = clock_monotonic() + PATIENCE;
	     clock_monotonic() < end && !has_ended(&simulator->daemon, &status);) {
		if (connection_open(&run->connection, &run->problem) >= 0)
			return 0;
		clock_sleep_until(clock_monotonic() + 5 * MSEC);
	}
	return explain_failure(run, log_fd, status);
}

static int start_process(struct run *run, const struct supervised *program, pid_t *pid)
{
	*pid = supervisor_start(program);
	if (*pid < 0)
		return problem_set(&run->problem, -EIO, "cannot start %s: %s",
				   program->arguments[0], strerror(-*pid));
	return 0;
}

int simulator_start(struct simulator *simulator, struct run *run, const char *panel)
{
	CLEANUP(closep) int log_fd = memfd_create("log", MFD_CLOEXEC);
	char path[PATH_MAX];
	char *arguments[] = { program_path(path, "oleddisplayd"),
			      "--config=/dev/null",
			      "--bus=sim",
			      "--socket",
			      run->connection.path,
			      "--panel",
			      (char *)panel,
			      NULL };
	int r;

	simulator->run = run;
	signal(SIGCHLD, SIG_DFL);
	r = make_folder(simulator);
	if (r >= 0)
		r = start_process(run, &(struct supervised){ arguments, -1, log_fd, log_fd },
				  &simulator->daemon);
	if (r < 0)
		return r;
	return await_daemon(simulator, log_fd);
}

static void stop_process(pid_t pid)
{
	if (pid > 0 && kill(pid, SIGTERM) == 0)
		waitpid(pid, NULL, 0);
}

void simulator_stop(struct simulator *simulator)
{
	if (!simulator->folder[0])
		return;
	stop_process(simulator->command);
	connection_close(&simulator->run->connection);
	stop_process(simulator->daemon);
	unlink(simulator->run->connection.path);
	rmdir(simulator->folder);
	*simulator = (struct simulator){ 0 };
}

int simulator_start_command(struct simulator *simulator, char *const *arguments, int input_fd,
			    int output_fd)
{
	return start_process(simulator->run,
			     &(struct supervised){ arguments, input_fd, output_fd, output_fd },
			     &simulator->command);
}

bool simulator_command_runs(struct simulator *simulator)
{
	return !has_ended(&simulator->command, &simulator->command_status);
}
