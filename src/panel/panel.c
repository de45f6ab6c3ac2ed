#include "panel/panel.h"

#include "panel/controller_ops.h"
#include "panel/status_byte.h"
#include "util/names.h"

#define MHZ 1000000
#define PAGED .ops = &ssd1306_ops, .rows = 64, .longest_arguments = 7, .vdd_time = 20 * MSEC
#define SOLOMON                                                                             \
	PAGED, .columns = 128, .spi_safe = 8 * MHZ, .spi_limit = 10 * MHZ, .windows = true, \
		.answer = ANSWERS_LIKE_SSD1306
#define LIKE_SSD1306                                                                    \
	SOLOMON, .pump = PUMP_CHARGE, .effects = true, .scrolling = SCROLLS_DIAGONALLY, \
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 }
#define LIKE_SSD1315                                                                       \
	SOLOMON, .pump = PUMP_CHARGE, .effects = true, .iref = true, .lowest_contrast = 1, \
		.scrolling = SCROLLS_VERTICALLY, .scroll_columns = true,                   \
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 }
#define GREY                                                                                 \
	.rows = 128, .longest_arguments = 15, .vdd_time = 300 * MSEC, .on_time = 200 * MSEC, \
	.lock = true

static const struct controller ssd1306 = { "SSD1306", LIKE_SSD1306 };
static const struct controller ssd1306b = { "SSD1306B", LIKE_SSD1306, .iref = true };
static const struct controller ssd1315 = { "SSD1315", LIKE_SSD1315 };
static const struct controller st7315 = { "ST7315", LIKE_SSD1315 };

static const struct controller ssd1309 = {
	"SSD1309",
	SOLOMON,
	.pump = PUMP_NONE,
	.lock = true,
	.scrolling = SCROLLS_VERTICALLY,
	.scroll_columns = true,
	.scroll_padded = true,
	.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
};

static const struct controller ssd1305 = {
	"SSD1305",
	.ops = &ssd1306_ops,
	.columns = 132,
	.rows = 64,
	.longest_arguments = 5,
	.vdd_time = 20 * MSEC,
	.spi_safe = 4 * MHZ,
	.spi_limit = 4 * MHZ,
	.windows = true,
	.area_colours = true,
	.scrolling = SCROLLS_DIAGONALLY,
	.scroll_step = 1,
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 2 },
};

static const struct controller sh1106 = {
	"SH1106",
	PAGED,
	.columns = 132,
	.answer = ANSWERS_LIKE_SH1106,
	.pump = PUMP_DC_DC,
	.spi_safe = 4 * MHZ,
	.spi_limit = 4 * MHZ,
};

static const struct controller sh1107 = {
	"SH1107",
	.ops = &sh1107_ops,
	.columns = 128,
	.rows = 128,
	.longest_arguments = 1,
	.vdd_time = 20 * MSEC,
	.on_time = 100 * MSEC,
	.pump = PUMP_DC_DC,
	.answer = ANSWERS_LIKE_SSD1306,
	.spi_safe = 4 * MHZ,
	.spi_limit = 4 * MHZ,
};

#define LIKE_SSD1327                                                                          \
	.ops = &ssd1327_ops, .columns = 128, GREY, .spi_safe = 6 * MHZ, .spi_limit = 6250000, \
	.scrolling = SCROLLS_SIDEWAYS, .scroll_columns = true,                                \
	.scroll_frames = { 6, 32, 64, 256, 3, 4, 5, 2 }

static const struct controller ssd1327 = { "SSD1327", LIKE_SSD1327 };
static const struct controller ssd1327_with_converter = { "SSD1327", LIKE_SSD1327,
							  .pump = PUMP_ON_GPIO };

static const struct controller ssd1322 = {
	"SSD1322",	     .ops = &ssd1322_ops,   .columns = 480,    GREY,
	.max_rows = 64, /* as each row of the glass hangs on two commons */
	.spi_safe = 8 * MHZ, .spi_limit = 10 * MHZ, .lacks_i2c = true,
};

/*
 * The first five rows keep their makers' values even where those look like slips (a precharge
 * of 0x1f, a VCOMH of 0x40), since the modules' brightness was measured with them.
 */
/* clang-format off */
const struct panel panels[] = {
	/* name, chip, width, height, column offset, COM pins, contrast, clock, precharge, VCOMH */
	{ "zjy096-2864ksweg01", &ssd1306,  128, 64,  0, 0x12, 0xcf, 0x80, 0xf1, 0x30,
	  .alias = "ssd1306-128x64" },
	{ "2864klweg01",        &ssd1315,  128, 64,  0, 0x12, 0xb0, 0x90, 0x22, 0x30,
	  .alias = NULL },
	{ "zjy096-2864kswpg06", &ssd1315,  128, 64,  0, 0x12, 0xb0, 0x90, 0x22, 0x30,
	  .alias = "ssd1315-128x64" },
	{ "hg-7240hw04216p01",  &st7315,    72, 40, 28, 0x12, 0x1f, 0xf0, 0x1f, 0x20,
	  .alias = "st7315-72x40", .internal_iref = true },
	{ "qg-6432tsweg02",     &ssd1306,   64, 32, 32, 0x12, 0x4f, 0x80, 0x1f, 0x40,
	  .alias = "ssd1306-64x32" },
	{ "ssd1306-128x32",     &ssd1306,  128, 32,  0, 0x02, 0x8f, 0x80, 0xf1, .vcomh = 0x30 },
	{ "ssd1306-96x16",      &ssd1306,   96, 16,  0, 0x02, 0xaf, 0x80, 0xf1, .vcomh = 0x20 },
	{ "ssd1306-72x40",      &ssd1306b,  72, 40, 28, 0x12, 0xaf, 0x80, 0x22, .vcomh = 0x20,
	  .internal_iref = true },
	{ "ssd1306-64x48",      &ssd1306,   64, 48, 32, 0x12, 0xcf, 0x80, 0x22, .vcomh = 0x20 },
	{ "ssd1309-128x64",     &ssd1309,  128, 64,  0, 0x12, 0x6f, 0xa0, 0xd3, .vcomh = 0x34,
	  .external_vcc = true },
	{ "sh1106-128x64",      &sh1106,   128, 64,  2, 0x12, 0x80, 0x50, 0x22, .vcomh = 0x35 },
	{ "ssd1305-128x32",     &ssd1305,  128, 32,  4, 0x12, 0x80, 0x80, 0xd2, .vcomh = 0x34,
	  .external_vcc = true },
	{ "sh1107-128x128",     &sh1107,   128, 128, 0,    0, 0x4f, 0x51, 0x22, .vcomh = 0x35,
	  .mounting = MOUNTED_TRANSPOSED },
	{ "sh1107-128x64",      &sh1107,   128, 64,  0,    0, 0x4f, 0x51, 0x22, .vcomh = 0x35,
	  .mounting = MOUNTED_BOTTOM_UP, .row_offset = 0x60 },
	{ "ssd1327-128x128",    &ssd1327,  128, 128, 0,    0, 0x80, 0x00, 0x08, .vcomh = 0x07,
	  .external_vcc = true },
	{ "ssd1327-zjy-128x128", &ssd1327_with_converter,
	                                   128, 128, 0,    0, 0x80, 0x00, 0x08, .vcomh = 0x07 },
	{ "ssd1322-256x64",     &ssd1322,  256, 64, 112,   0, 0x9f, 0x91, 0x1f, .vcomh = 0x07,
	  .external_vcc = true },
	{ 0 },
};
/* clang-format on */

const struct panel *panel_find(const char *name)
{
	for (const struct panel *panel = panels; panel->name; panel++) {
		if (names_match(panel->name, name) ||
		    (panel->alias && names_match(panel->alias, name)))
			return panel;
	}
	return NULL;
}

int panel_commons(const struct panel *panel)
{
	return panel->mounting == MOUNTED_TRANSPOSED ? panel->width : panel->height;
}

int panel_segments(const struct panel *panel)
{
	return panel->mounting == MOUNTED_TRANSPOSED ? panel->height : panel->width;
}

int panel_pages(const struct panel *panel)
{
	return panel->controller->rows / PAGE_ROWS;
}

bool panel_has_windows(const struct panel *panel)
{
	return panel->controller->windows && !panel->page_only;
}

bool panel_can_zoom(const struct panel *panel)
{
	return panel->controller->effects && (panel->com_pins & COM_PINS_ALTERNATE);
}

const char *panel_hint(const struct panel *panel, uint8_t status)
{
	if (panel->controller->answer == ANSWERS_LIKE_SSD1306 && status_is_like_sh1106(status))
		return "this chip answers as an SH1106 does; if the picture is shifted or garbled, "
		       "set panel = sh1106-128x64";
	if (panel->controller->answer == ANSWERS_LIKE_SH1106 && status_is_like_ssd1306(status))
		return "this chip answers as an SSD1306 does; if the panel is dark or the picture "
		       "shifted, set panel = ssd1306-128x64; if it is on its side, the chip is an "
		       "SH1107";
	return NULL;
}

struct sim_module panel_as_sim_module(const struct panel *panel)
{
	struct sim_module module = {
		.width = panel->width,
		.height = panel->height,
		.column = panel->column_offset,
		.com_pins = panel->com_pins,
		.row_offset = panel->row_offset,
		.commons_are_columns = panel->mounting == MOUNTED_TRANSPOSED,
		.is_bottom_up = panel->mounting == MOUNTED_BOTTOM_UP,
		.external_vcc = panel->external_vcc,
		.lacks_i2c = panel->controller->lacks_i2c,
	};

	snprintf(module.chip, sizeof(module.chip), "%s", panel->controller->name);
	return module;
}
