#include "common/screen_class.h"

enum screen_class screen_class_of(int w, int h)
{
	if (h < 24)
		return SCREEN_LINE;
	if (w < 96 && h >= 96)
		return SCREEN_STANDARD;
	if (w < 96)
		return h < 40 ? SCREEN_TINY : SCREEN_SMALL;
	if (h < 48)
		return SCREEN_STRIP;
	if (h >= 96)
		return SCREEN_TALL;
	return w >= 192 ? SCREEN_WIDE : SCREEN_STANDARD;
}
