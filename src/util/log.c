#include "util/log.h"

#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

#include "util/utf8.h"

static bool debugging;

void log_set_debug(bool on)
{
	debugging = on;
}

bool log_is_debugging(void)
{
	return debugging;
}

/* The variable is inherited, so it only counts if it names the stream that we have. */
static bool writes_to_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	char ours[48];
	struct stat file;

	if (!stream || fstat(STDERR_FILENO, &file) < 0)
		return false;
	snprintf(ours, sizeof(ours), "%llu:%llu", (unsigned long long)file.st_dev,
		 (unsigned long long)file.st_ino);
	return strcmp(stream, ours) == 0;
}

void log_line(int level, const char *format, ...)
{
	char line[KIB];
	va_list arguments;

	if (level == LOG_DEBUG && !debugging)
		return;
	va_start(arguments, format);
	utf8_format_printable(line, sizeof(line), format, arguments);
	va_end(arguments);
	if (writes_to_journal())
		fprintf(stderr, "<%d>%s\n", level, line);
	else
		fprintf(stderr, "oleddisplayd: %s\n", line);
}
