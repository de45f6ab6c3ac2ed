/* Small helpers that every module uses. */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)
#define DIV_ROUND_UP(value, divisor) (((value) + (divisor) - 1) / (divisor))
#define KIB ((size_t)1024)
#define MIB (KIB * KIB)

#define CLEANUP(function) __attribute__((cleanup(function)))
#define PRINTF(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))

/* Defines FUNCTIONp, for CLEANUP() on a variable that may be NULL. */
#define DEFINE_CLEANUP(type, function)                            \
	static inline void function##p(__typeof__(type) *pointer) \
	{                                                         \
		if (*pointer)                                     \
			function(*pointer);                       \
	}

/* Moves a pointer out of a CLEANUP() variable. */
#define TAKE(pointer)                                  \
	__extension__({                                \
		__typeof__(pointer) taken = (pointer); \
		(pointer) = NULL;                      \
		taken;                                 \
	})

DEFINE_CLEANUP(FILE *, fclose)

static inline void freep(void *pointer)
{
	free(*(void **)pointer);
}

static inline void closep(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static inline int take_fd(int *fd)
{
	int taken = *fd;

	*fd = -1;
	return taken;
}

/* The failure of the last system call as a return value: always negative. */
static inline int negative_errno(void)
{
	int code = -errno;

	return code < 0 ? code : -EIO;
}

static inline int round_to_int(double value)
{
	return (int)(value < 0 ? value - 0.5 : value + 0.5);
}
