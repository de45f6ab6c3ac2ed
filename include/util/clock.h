/* Time in microseconds. Modules that wait take a clock, so that tests can run on virtual time. */
#pragma once

#include <stdint.h>

typedef uint64_t usec_t;
typedef usec_t (*clock_fn)(void);

#define MSEC ((usec_t)1000)
#define SEC (1000 * MSEC)
#define MINUTE (60 * SEC)
#define HOUR (60 * MINUTE)
#define NEVER UINT64_MAX

usec_t clock_monotonic(void);
usec_t clock_wall(void);

/* For programs with no event loop. Returns early on a signal. */
void clock_sleep_until(usec_t monotonic);
