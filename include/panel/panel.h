/* The controllers and the modules built on them. A new one is a row in panel.c. */
#pragma once

#include "bus/bus.h"
#include "panel/opcodes.h"

#define PANEL_DEFAULT "ssd1306-128x64"
#define SCROLL_INTERVALS 8

enum pump {
	PUMP_NONE,
	PUMP_CHARGE, /* OP_PUMP */
	PUMP_DC_DC,  /* OP_DC_DC, which may only be sent with the display off */
};

struct controller {
	const char *name;
	int columns;
	enum pump pump;
	int spi_safe, spi_limit; /* Hz */
	int lowest_contrast;
	bool windows; /* horizontal and vertical addressing */
	bool effects; /* fade, blink and zoom */
	bool iref;
	bool lock;
	bool scrolls;
	bool scroll_columns; /* a set-up names its columns, and can be vertical only */
	bool scroll_padded;  /* a sideways set-up has one more zero before the columns */
	uint16_t scroll_frames[SCROLL_INTERVALS];
};

struct panel {
	const char *name;
	const struct controller *controller;
	int width, height;
	int column_offset;
	int com_pins, contrast, clock, precharge, vcomh;
	bool internal_iref;
	const char *alias;

	/* These come from the configuration alone. */
	int row_offset;
	bool external_vcc;
	bool page_only;
	bool is_guess; /* no panel was named, so the chip may be one with page mode alone */
};

/* Ends with a NULL name. */
extern const struct panel panels[];

/* By name or alias, in any letter case. NULL if there is none. */
const struct panel *panel_find(const char *name);

bool panel_has_windows(const struct panel *panel);
bool panel_can_zoom(const struct panel *panel);

/* Advice if a status byte is that of another controller, else NULL. It is no more than a hint. */
const char *panel_hint(const struct panel *panel, uint8_t status);

/* The module that these settings are right for. */
struct sim_module panel_as_sim_module(const struct panel *panel);
