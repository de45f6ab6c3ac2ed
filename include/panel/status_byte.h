/* The byte that a controller answers an I2C read with. It hints at the chip, but unreliably. */
#pragma once

#include "util/macro.h"

#define STATUS_CHIP_BITS 0x0f

static inline bool status_is_like_sh1106(int status)
{
	return (status & STATUS_CHIP_BITS) == 8;
}

static inline bool status_is_like_ssd1306(int status)
{
	int chip = status & STATUS_CHIP_BITS;

	return chip == 3 || chip == 4 || chip == 6 || chip == 7;
}
