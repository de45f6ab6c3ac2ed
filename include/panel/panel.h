/* The controllers and the modules built on them. A new one is a row in panel.c. */
#pragma once

#include "bus/bus.h"
#include "panel/opcodes.h"

#define PANEL_DEFAULT "ssd1306-128x64"
#define PANEL_MAX_PIXELS 16384
#define SCROLL_INTERVALS 8
#define PAGE_ROWS 8

enum pump {
	PUMP_NONE,
	PUMP_CHARGE,  /* OP_PUMP */
	PUMP_DC_DC,   /* OP_DC_DC, which may only be sent with the display off */
	PUMP_ON_GPIO, /* a converter on the module, which the chip's own GPIO pin switches */
};

/* Each can do what those before it can. */
enum scrolling {
	SCROLLS_NOT,
	SCROLLS_SIDEWAYS,
	SCROLLS_DIAGONALLY,
	SCROLLS_VERTICALLY,
};

/* What its status byte looks like, if that is known. */
enum answer {
	ANSWERS_UNKNOWN,
	ANSWERS_LIKE_SSD1306,
	ANSWERS_LIKE_SH1106,
};

/* How the glass lies to the chip's commons, which are the rows of its RAM. */
enum mounting {
	MOUNTED_UPRIGHT,
	MOUNTED_BOTTOM_UP,  /* the first common is the last row */
	MOUNTED_TRANSPOSED, /* the commons are columns */
};

struct controller {
	const char *name;
	const struct controller_ops *ops;
	int columns, rows; /* of its RAM, in pixels */
	int max_rows;	   /* that it can drive, if those are fewer */
	int longest_arguments;
	usec_t vdd_time; /* from VDD until it listens */
	usec_t on_time;	 /* from display on until it is lit and takes data */
	enum pump pump;
	enum answer answer;
	int spi_safe, spi_limit; /* Hz */
	int lowest_contrast;
	bool windows; /* horizontal and vertical addressing */
	bool effects; /* fade, blink and zoom */
	bool iref;
	bool area_colours; /* has registers for them, which must say monochrome */
	bool lock;
	bool lacks_i2c;
	enum scrolling scrolling;
	bool scroll_columns; /* a set-up names its columns */
	bool scroll_padded;  /* a sideways set-up has one more zero before the columns */
	int scroll_step;     /* columns a step, if a set-up starts with that and has no padding */
	uint16_t scroll_frames[SCROLL_INTERVALS]; /* 0 ends them early */
};

struct panel {
	const char *name;
	const struct controller *controller;
	int width, height;
	int column_offset;
	int com_pins, contrast, clock, precharge, vcomh;
	bool internal_iref;
	const char *alias;
	enum mounting mounting;
	int row_offset;
	bool external_vcc;

	/* These come from the configuration alone. */
	bool page_only;
	bool is_guess; /* no panel was named, so the chip may be one with page mode alone */
};

/* Ends with a NULL name. */
extern const struct panel panels[];

/* By name or alias, in any letter case. NULL if there is none. */
const struct panel *panel_find(const char *name);

/* How many of the chip's commons and segments lead to the glass. */
int panel_commons(const struct panel *panel);
int panel_segments(const struct panel *panel);

/* How many pages of eight rows the RAM has. */
int panel_pages(const struct panel *panel);

bool panel_has_windows(const struct panel *panel);
bool panel_can_zoom(const struct panel *panel);

/* Advice if a status byte is that of another controller, else NULL. It is no more than a hint. */
const char *panel_hint(const struct panel *panel, uint8_t status);

/* The module that these settings are right for. */
struct sim_module panel_as_sim_module(const struct panel *panel);
