/* The kinds of screen for which the monitor and the player have layouts of their own. */
#pragma once

enum screen_class {
	SCREEN_STANDARD, /* 128x64, and any narrow screen that stands upright */
	SCREEN_LINE,	 /* 96x16 */
	SCREEN_TINY,	 /* 64x32 */
	SCREEN_SMALL,	 /* 72x40 and 64x48 */
	SCREEN_STRIP,	 /* 128x32 */
	SCREEN_TALL,	 /* 128x128 */
	SCREEN_WIDE,	 /* 256x64 */
};

enum screen_class screen_class_of(int w, int h);
