#include "util/clock.h"

#include <time.h>

static usec_t read_clock(clockid_t id)
{
	struct timespec now;

	clock_gettime(id, &now);
	return (usec_t)now.tv_sec * SEC + (usec_t)now.tv_nsec / 1000;
}

usec_t clock_monotonic(void)
{
	return read_clock(CLOCK_MONOTONIC);
}

usec_t clock_wall(void)
{
	return read_clock(CLOCK_REALTIME);
}

void clock_sleep_until(usec_t monotonic)
{
	struct timespec until = {
		.tv_sec = (time_t)(monotonic / SEC),
		.tv_nsec = (long)(monotonic % SEC * 1000),
	};

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}
