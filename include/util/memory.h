/* Advice for glibc's allocator. Others, such as musl's, give freed memory back by themselves. */
#pragma once

#include <malloc.h>
#include <stdlib.h>

/* Up to this much freed memory is kept for the next request; more goes back to the system. */
static inline void memory_keep_at_most(int bytes)
{
#ifdef __GLIBC__
	mallopt(M_MMAP_THRESHOLD, bytes);
	mallopt(M_TRIM_THRESHOLD, bytes);
#else
	(void)bytes;
#endif
}

/* Also gives back what was freed between other blocks. */
static inline void memory_return_unused(void)
{
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}
