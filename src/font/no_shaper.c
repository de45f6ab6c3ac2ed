#include "font/shaper.h"

const struct shaper *shaper_get(void)
{
	return NULL;
}

void shaper_forget(const void *font)
{
	(void)font;
}
