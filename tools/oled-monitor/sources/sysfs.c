#include "oled-monitor/sources/sysfs.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "util/parse.h"

void sysfs_find(glob_t *paths, const struct machine *machine, const char *pattern)
{
	char whole[PROBE_PATH_SIZE];

	snprintf(whole, sizeof(whole), "%s%s", machine->root, pattern);
	glob(whole, paths->gl_pathv ? GLOB_APPEND : 0, NULL, paths);
}

const char *sysfs_read_text(char out[SYSFS_TEXT_SIZE], const char *folder, const char *name)
{
	CLEANUP(closep) int fd = -1;
	char path[PATH_MAX], text[SYSFS_TEXT_SIZE] = "";

	snprintf(path, sizeof(path), "%s%s%s", folder, name ? "/" : "", name ? name : "");
	fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	if (fd >= 0 && read(fd, text, sizeof(text) - 1) < 0)
		text[0] = '\0';
	snprintf(out, SYSFS_TEXT_SIZE, "%s", trim(text));
	return out;
}

double sysfs_read_number(const char *folder, const char *name)
{
	char text[SYSFS_TEXT_SIZE];
	double number = NAN;

	parse_number(sysfs_read_text(text, folder, name), &number);
	return number;
}
