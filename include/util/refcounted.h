/* The head of a block that never changes, and so can have several holders. */
#pragma once

#include "util/macro.h"

struct refcounted {
	unsigned references;
	size_t size;   /* the bytes that it takes, with all that it points to */
	uint64_t hash; /* of its content */
	void (*free)(struct refcounted *refcounted);
};

/* Both take NULL too. */
static inline struct refcounted *refcounted_ref(struct refcounted *refcounted)
{
	if (refcounted)
		refcounted->references++;
	return refcounted;
}

static inline void refcounted_unref(struct refcounted *refcounted)
{
	if (refcounted && --refcounted->references == 0)
		refcounted->free(refcounted);
}
