/* test-card: a picture in which each wrong setting leaves its own mark. */
#include "common/options.h"
#include "verb.h"

#define LAYER "test-card"
#define IN_FRONT 2000
#define DEFAULT_SECONDS 60
#define TICK_SPACING 8
#define CORNER 7

static const struct field ttl_option = {
	"ttl", TYPE_SECONDS,
	"Keep it for this long, or with off until it is removed (default: 60).", .min = 0.001,
	.max = MAX_SECONDS
};

static void add_line(json_t *batch, int x1, int y1, int x2, int y2)
{
	batch_add(batch, LAYER, "{s:s, s:i, s:i, s:i, s:i}", "cmd", "line", "x1", x1, "y1", y1,
		  "x2", x2, "y2", y2);
}

/* A frame shows an offset, its ticks how far; and one filled corner shows the way up. */
static void add_frame(json_t *batch, struct box screen)
{
	batch_add(batch, LAYER, "{s:s}", "cmd", "rect");
	for (int x = TICK_SPACING; x < screen.w - 1; x += TICK_SPACING) {
		add_line(batch, x, 0, x, 1);
		add_line(batch, x, screen.h - 2, x, screen.h - 1);
	}
	for (int y = TICK_SPACING; y < screen.h - 1; y += TICK_SPACING) {
		add_line(batch, 0, y, 1, y);
		add_line(batch, screen.w - 2, y, screen.w - 1, y);
	}
	batch_add(batch, LAYER, "{s:s, s:[[i,i],[i,i],[i,i]], s:b}", "cmd", "polygon", "points", 0,
		  0, CORNER, 0, 0, CORNER, "fill", true);
}

/* A disc shows rows that are missing, doubled or out of order. Returns the room beside it. */
static struct box add_disc(json_t *batch, struct box screen)
{
	bool is_wide = screen.w >= screen.h;
	int side = is_wide ? MIN(screen.h, screen.w * 3 / 8) : MIN(screen.w, screen.h / 2);
	int x = is_wide ? screen.w - side / 2 - 1 : screen.w / 2;
	int y = is_wide ? screen.h / 2 : screen.h - side / 2 - 1;

	batch_add(batch, LAYER, "{s:s, s:i, s:i, s:i}", "cmd", "circle", "x", x, "y", y, "r",
		  side / 2 - 3);
	batch_add(batch, LAYER, "{s:s, s:i, s:i, s:i, s:b}", "cmd", "circle", "x", x, "y", y, "r",
		  side / 4 - 1, "fill", true);
	if (is_wide)
		return (struct box){ 5, 3, screen.w - side - 5, screen.h - 6 };
	return (struct box){ 2, CORNER, screen.w - 4, screen.h - side - CORNER };
}

static int test_card(struct run *run)
{
	struct box screen, box;
	char caption[32];
	json_t *batch, *text;
	int r = run_room(run, NULL, &screen);

	if (r < 0)
		return r;
	batch = json_array();
	batch_add(batch, NULL, "{s:s, s:s, s:i, s:b, s:f}", "cmd", "layer", "name", LAYER, "z",
		  IN_FRONT, "opaque", true, "ttl",
		  option_number(run, &ttl_option, DEFAULT_SECONDS));
	batch_add(batch, LAYER, "{s:s}", "cmd", "clear");
	box = add_disc(batch, screen);
	snprintf(caption, sizeof(caption), screen.w >= 32 ? "Top %dx%d" : "Top %d x %d", screen.w,
		 screen.h);
	text = batch_add(batch, LAYER, "{s:s, s:s, s:s}", "cmd", "text", "text", caption, "size",
			 "fit");
	command_set_box(text, box);
	command_set_text(text, "overflow", "wrap");
	command_set_text(text, "align", "center");
	command_set_text(text, "valign", "middle");
	add_frame(batch, screen);
	batch_add(batch, NULL, "{s:s}", "cmd", "wake");
	/* A refresh uses page addressing, which is legible even on a chip that was mistaken. */
	batch_add(batch, NULL, "{s:s}", "cmd", "refresh");
	return run_do(run, batch);
}

const struct verb test_card_verb = {
	.name = "test-card",
	.help = "Show a picture in which a wrong setting is easy to see.",
	.run = test_card,
	.options = { &ttl_option },
};
