/* Lines on standard error, with their level where the journal reads it. */
#pragma once

#include <syslog.h>

#include "util/macro.h"

/* Lines of debugging are left out until this is switched on. */
void log_set_debug(bool on);
bool log_is_debugging(void);

/* Control characters in the text are replaced, so one call is always one line. */
void log_line(int level, const char *format, ...) PRINTF(2, 3);

#define log_debug(...) log_line(LOG_DEBUG, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
