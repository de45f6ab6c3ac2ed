/* The monitor's pages. A new one is a name here and a row in pages.c. */
#pragma once

#include "monitor/sheet.h"

#define PAGE_NAMES "address", "load", "temperature", "memory", "disks", "traffic", "clock"

enum page {
	PAGE_ADDRESS,
	PAGE_LOAD,
	PAGE_TEMPERATURE,
	PAGE_MEMORY,
	PAGE_DISKS,
	PAGE_TRAFFIC,
	PAGE_CLOCK,
	PAGE_COUNT,
};

/* Reads the page's figures, and draws it. */
void page_draw(enum page page, struct sheet *sheet, struct figures *figures);
