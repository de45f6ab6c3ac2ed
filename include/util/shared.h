/* The head of a block that never changes, and so can have several holders. */
#pragma once

#include "util/macro.h"

struct shared {
	unsigned references;
	size_t size;   /* the bytes that it takes, with all that it points to */
	uint64_t hash; /* of its content */
	void (*free)(struct shared *shared);
};

/* Both take NULL too. */
static inline struct shared *shared_ref(struct shared *shared)
{
	if (shared)
		shared->references++;
	return shared;
}

static inline void shared_unref(struct shared *shared)
{
	if (shared && --shared->references == 0)
		shared->free(shared);
}
