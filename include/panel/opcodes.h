/* The command bytes of the SSD1306 and its kin. Other families share a few of them. */
#pragma once

#define PAGED_ROWS 64
#define PAGED_PAGES 8
#define PAGED_MAX_COLUMNS 132

enum opcode {
	OP_COLUMN_LOW = 0x00,  /* plus the low nibble */
	OP_COLUMN_HIGH = 0x10, /* plus the high nibble */
	OP_ADDRESSING = 0x20,
	OP_COLUMN_WINDOW = 0x21,
	OP_PAGE_WINDOW = 0x22,
	OP_FADE = 0x23,
	OP_SCROLL_RIGHT = 0x26,
	OP_SCROLL_LEFT = 0x27,
	OP_SCROLL_UP_RIGHT = 0x29,
	OP_SCROLL_UP_LEFT = 0x2a,
	OP_SCROLL_STOP = 0x2e,
	OP_SCROLL_START = 0x2f,
	OP_PUMP_VOLTAGE = 0x30, /* the SH1106's; plus the level */
	OP_START_LINE = 0x40,	/* plus the line */
	OP_CONTRAST = 0x81,
	OP_PUMP = 0x8d,
	OP_PULSE_WIDTHS = 0x91, /* the SSD1305's */
	OP_COLUMNS_FORWARD = 0xa0,
	OP_COLUMNS_REVERSED = 0xa1,
	OP_SCROLL_AREA = 0xa3,
	OP_SHOW_RAM = 0xa4,
	OP_ALL_ON = 0xa5,
	OP_NORMAL = 0xa6,
	OP_INVERTED = 0xa7,
	OP_MULTIPLEX = 0xa8,
	OP_IREF = 0xad,
	OP_DC_DC = 0xad,  /* the SH1106's pump */
	OP_SUPPLY = 0xad, /* the SSD1305's */
	OP_DISPLAY_OFF = 0xae,
	OP_DISPLAY_ON = 0xaf,
	OP_PAGE = 0xb0, /* plus the page */
	OP_ROWS_FORWARD = 0xc0,
	OP_ROWS_REVERSED = 0xc8,
	OP_ROW_OFFSET = 0xd3,
	OP_CLOCK = 0xd5,
	OP_ZOOM = 0xd6,
	OP_AREA_COLOUR = 0xd8, /* the SSD1305's */
	OP_PRECHARGE = 0xd9,
	OP_COM_PINS = 0xda,
	OP_VCOMH = 0xdb,
	OP_NO_OP = 0xe3,
	OP_LOCK = 0xfd,
};

/* The arguments of OP_ADDRESSING. */
enum addressing {
	ADDRESSING_HORIZONTAL,
	ADDRESSING_VERTICAL,
	ADDRESSING_PAGE,
};

enum argument {
	PUMP_OFF = 0x10,
	PUMP_ON = 0x14,
	DC_DC_OFF = 0x8a,
	DC_DC_ON = 0x8b,
	SUPPLY_EXTERNAL = 0x8e,
	MONOCHROME_LOW_POWER = 0x05,
	PULSE_WIDEST = 0x3f,
	PUMP_VOLTAGE_DEFAULT = 2,
	IREF_EXTERNAL = 0x00,
	IREF_INTERNAL = 0x30,
	FADE_OFF = 0x00,
	FADE_OUT = 0x20, /* plus (frames a step) / 8 - 1 */
	FADE_BLINK = 0x30,
	LOCK_OPEN = 0x12,
	COM_PINS_ALTERNATE = 0x10, /* bits of OP_COM_PINS's argument */
	COM_PINS_SWAPPED = 0x20,
};

#define FADE_FRAMES_UNIT 8
