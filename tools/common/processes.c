#include "common/processes.h"

#include <dirent.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

int process_read_number(pid_t pid, const char *file, const char *label)
{
	CLEANUP(fclosep) FILE *lines = NULL;
	char text[128];

	snprintf(text, sizeof(text), "/proc/%d/%s", pid, file);
	lines = fopen(text, "re");
	if (!lines)
		return negative_errno();
	while (fgets(text, sizeof(text), lines)) {
		if (strncmp(text, label, strlen(label)) == 0)
			return (int)strtol(text + strlen(label), NULL, 0);
	}
	return -ENOENT;
}

bool processes_kill_children(void)
{
	DIR *all = opendir("/proc");
	const struct dirent *entry;
	bool has_killed = false;

	if (!all)
		return false;
	while ((entry = readdir(all))) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && process_read_number(pid, "status", "PPid:") == getpid())
			has_killed |= kill(pid, SIGKILL) == 0;
	}
	closedir(all);
	return has_killed;
}

void processes_kill_descendants(void)
{
	while (processes_kill_children())
		wait(NULL);
}
