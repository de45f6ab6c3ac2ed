/* Lines on standard error, with their level where the journal reads it. */
#pragma once

#include <syslog.h>

#include "util/macro.h"

/* Control characters in the text are replaced, so one call is always one line. */
void log_line(int level, const char *format, ...) PRINTF(2, 3);

#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
