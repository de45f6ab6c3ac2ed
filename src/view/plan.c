/* Plans a dashboard: decides each row's kind, and shares the screen out. */
#include <string.h>

#include "view/dashboard.h"

#define NARROWEST_ROWS 32 /* beside a picture */
#define SMALLEST_PICTURE 12
#define NARROWEST_TILE 28
#define WIDEST_SIDE_TILE 46
#define WIDTH_FOR_SIDE_TILE 90
#define LOW_SCREEN 32

/* Rows are set as loosely as lets them all fit. */
enum density {
	DENSITY_ROOMY, /* two rows take the next size up */
	DENSITY_USUAL,
	DENSITY_CLOSE,
	DENSITY_LINES_OF_8,
	DENSITY_TO_THE_EDGE, /* the same, and in the free pixels at the bottom too */
};

struct planner {
	struct layout_context *context;
	struct dashboard_plan *plan;
	struct row_block *blocks; /* with room for two for each row */
	struct body body;
	size_t side_count; /* 1 if the first block stands where a picture would */
	bool is_cramped;   /* a block had to be made lower than it needs */
	bool has_marks, has_header_alone;
};

static struct theme theme_at(struct theme theme, enum density density, int w)
{
	if (density == DENSITY_ROOMY)
		theme.row = capital_at_most(theme.row + 2);
	if (density >= DENSITY_CLOSE) {
		theme.row = density == DENSITY_CLOSE ? MIN(theme.row, 8) : MIN_CAPITAL;
		theme.gap = 2;
		/* On the narrowest screens, a label and its value cannot share a line. */
		theme.card = w < 2 * NARROWEST_TILE ? theme.card : 0;
	}
	if (density >= DENSITY_LINES_OF_8)
		theme.top = 0;
	return theme;
}

static struct box below(struct box box, int h)
{
	return (struct box){ box.x, box.y + h, box.w, box.h - h };
}

static struct box right_of(struct box box, int w)
{
	return (struct box){ box.x + w, box.y, box.w - w, box.h };
}

static void place_header(struct planner *planner, enum density density)
{
	struct layout_context *context = planner->context;
	struct safe_area whole = context->layout->area, area = safe_area_with_margin(whole);

	if (density == DENSITY_TO_THE_EDGE) {
		area.body.h = whole.body.h;
		area.band.h = whole.band.h;
	}
	planner->body = (struct body){ .blocks = planner->blocks, .box = below(area.body, 1) };
	planner->plan->header = (struct header){ 0 };
	if (view_has_header(context->view))
		planner->plan->header = header_place(context, area);
	else if (!box_is_empty(area.band))
		planner->body.band = below(area.band, 1);
	if (view_has_header(context->view) && box_is_empty(area.band) && !planner->has_header_alone)
		planner->body.box =
			below(area.body, MAX(context->theme.top, planner->plan->header.box.h + 1));
	/* Under a header in the band, the edge between the colours parts them enough. */
	if (view_has_header(context->view) && !box_is_empty(area.band) && area.band.y < area.body.y)
		planner->body.box = area.body;
	if (planner->has_marks)
		planner->plan->marks = marks_place(&planner->body.box);
}

static void place_picture(struct planner *planner)
{
	const struct theme *theme = &planner->context->theme;
	struct box *box = &planner->body.box, *picture = &planner->plan->picture;
	int side = MIN(box->h, box->w * 3 / 8);

	*picture = (struct box){ 0 };
	if (!planner->context->view->picture)
		return;
	if (planner->context->view->row_count == 0) {
		side = MIN(box->w, box->h);
		*picture = (struct box){ box->x + (box->w - side) / 2, box->y + (box->h - side) / 2,
					 side, side };
	} else if (theme->is_tall) {
		side = MIN((box->w - theme->beside) / 2, box->h * 5 / 8);
		*picture = (struct box){ box->x, box->y, side, side };
		planner->body.beside = right_of((struct box){ box->x, box->y, box->w, side },
						side + theme->beside);
		*box = below(*box, side + theme->gap);
	} else if (box->h > box->w) {
		side = MIN(box->w, box->h * 3 / 8);
		*picture = (struct box){ box->x + (box->w - side) / 2, box->y, side, side };
		*box = below(*box, side + theme->gap);
	} else if (side >= SMALLEST_PICTURE && box->w - side - theme->beside >= NARROWEST_ROWS) {
		*picture = (struct box){ box->x, box->y + (box->h - side) / 2, side, side };
		*box = right_of(*box, side + theme->beside);
	}
}

static const struct row_kind *kind_of(const struct layout_context *context, const struct row *row)
{
	bool is_lone_pair = context->view->row_count == 1 && row->label.count > 0 &&
			    row->value.count > 0 && !row->graph && row->size == 0;

	if (row->is_tile)
		return &tile_kind;
	if (row->is_large || is_lone_pair)
		return &large_kind;
	if (context->theme.card > 0 && row->label.count > 0 && row->size == 0)
		return &card_kind;
	return &line_kind;
}

/* A run of tiles is dealt evenly into as few blocks as will hold it. */
static size_t count_tiles(const struct planner *planner, size_t first)
{
	const struct view *view = planner->context->view;
	size_t most = (size_t)CLAMP(planner->body.box.w / NARROWEST_TILE, 1,
				    planner->context->theme.tiles),
	       run = 1;

	while (first + run < view->row_count && view->rows[first + run].is_tile)
		run++;
	return DIV_ROUND_UP(run, DIV_ROUND_UP(run, most));
}

/* Returns how many rows it took. What is too tall for the screen becomes a line. */
static size_t add_block(struct planner *planner, struct row_block model)
{
	struct row_block *block = &planner->blocks[planner->body.count++];
	struct box box = planner->body.box;

	*block = model;
	block->kind->measure(planner->context, block, box.w);
	if (block->h > box.h && block->kind != &graph_kind) {
		*block = model;
		block->kind = &line_kind;
		block->count = 1;
		block->kind->measure(planner->context, block, box.w);
	}
	if (block->h + block->descent > box.h || block->kind != model.kind)
		planner->is_cramped = true;
	block->h = MIN(block->h, box.h);
	block->descent = MIN(block->descent, box.h - block->h);
	return block->count;
}

/* If one label is in a script that needs taller lines, the values may well be too. */
static void measure_script(struct layout_context *context, struct row_block *model)
{
	int size = context->theme.row;

	for (size_t i = 0; i < context->view->row_count; i++) {
		struct extent label = label_measure(context, &context->view->rows[i].label, size);

		if (extent_ink_height(label) > label.ascent + label.descent) {
			model->ascent = MAX(model->ascent, label.above);
			model->depth = MAX(model->depth, label.below);
		}
	}
}

static void make_blocks(struct planner *planner)
{
	const struct view *view = planner->context->view;
	struct row_block model = { .is_alone = view->row_count == 1, .box = planner->body.box };

	measure_script(planner->context, &model);
	planner->is_cramped = false;
	while (model.first < view->row_count) {
		const struct row *row = &view->rows[model.first];
		size_t taken = 1;

		model.kind = kind_of(planner->context, row);
		model.count = row->is_tile ? count_tiles(planner, model.first) : 1;
		if (!row->graph || row_has_line(row))
			taken = add_block(planner, model);
		model.kind = &graph_kind;
		if (row->graph)
			add_block(planner, model);
		model.first += taken;
	}
}

/* A lone first tile stands where a picture would. */
static void place_side_tile(struct planner *planner)
{
	const struct theme *theme = &planner->context->theme;
	struct body *body = &planner->body;
	struct box side = body->box;

	planner->side_count = 0;
	if (body->count < 2 || body->blocks->kind != &tile_kind || body->blocks->count > 1 ||
	    theme->is_tall || side.w < WIDTH_FOR_SIDE_TILE || !box_is_empty(planner->plan->picture))
		return;
	side.w = MIN(side.w * 3 / 8, WIDEST_SIDE_TILE);
	column_place(planner->context, body->blocks, 1, side);
	body->box = right_of(body->box, side.w + theme->beside);
	body->band = (struct box){ 0 };
	body->blocks++;
	body->count--;
	planner->side_count = 1;
}

/* Does all but place the blocks of the subpages. */
static void prepare(struct planner *planner, enum density density)
{
	struct layout_context *context = planner->context;
	struct body *body = &planner->body;

	context->theme =
		theme_at(theme_for(context->layout->area), density, context->layout->area.body.w);
	place_header(planner, density);
	place_picture(planner);
	body->box.h = MAX(body->box.h, 0);
	make_blocks(planner);
	place_side_tile(planner);
	/* With nothing below them, a picture and its rows go to the middle. */
	if (body->count > 0 && body_count_beside(context, body, 0) == body->count) {
		body->beside.y += body->box.h / 2;
		planner->plan->picture.y += body->box.h / 2;
	}
}

static bool has_only_lines(const struct planner *planner)
{
	for (size_t i = 0; i < planner->side_count + planner->body.count; i++) {
		if (planner->blocks[i].kind != &line_kind)
			return false;
	}
	return true;
}

static enum density choose_density(struct planner *planner)
{
	struct layout_context *context = planner->context;
	const struct view *view = context->view;
	struct box screen = box_union(context->layout->area.body, context->layout->area.band);
	bool may_be_roomy =
		view->row_count == 2 && !view->picture && screen.w >= WIDTH_FOR_SIDE_TILE;

	for (enum density density = may_be_roomy ? DENSITY_ROOMY : DENSITY_USUAL;
	     density <= DENSITY_TO_THE_EDGE; density++) {
		prepare(planner, density);
		if (!planner->is_cramped && (density != DENSITY_ROOMY || has_only_lines(planner)) &&
		    body_place(context, &planner->body, 0) == planner->body.count)
			return density;
	}
	/* They take turns, in the usual type unless that would leave very few to each subpage. */
	prepare(planner, DENSITY_USUAL);
	if (planner->is_cramped || (screen.h <= LOW_SCREEN && has_only_lines(planner)))
		return DENSITY_TO_THE_EDGE;
	return DENSITY_USUAL;
}

/* Places all blocks, and notes which the subpage has. Returns how many subpages there are. */
static int place_subpages(struct planner *planner, int subpage, size_t *first, size_t *end)
{
	int count = planner->has_header_alone ? 1 : 0;
	size_t at = 0;

	*first = *end = 0;
	do {
		size_t start = at;

		at = body_place(planner->context, &planner->body, start);
		if (count == 0 || count == subpage) {
			*first = start;
			*end = at;
		}
		count++;
	} while (at < planner->body.count);
	return count;
}

static void plan_free(struct refcounted *refcounted)
{
	free(refcounted);
}

struct dashboard_plan *dashboard_plan_copy(const struct dashboard_plan *model,
					   const struct row_block *blocks)
{
	struct dashboard_plan *plan = malloc(sizeof(*plan) + model->count * sizeof(*blocks));

	if (!plan)
		return NULL;
	*plan = *model;
	plan->refcounted = (struct refcounted){ .references = 1, .free = plan_free };
	memcpy(plan->blocks, blocks, model->count * sizeof(*blocks));
	return plan;
}

struct dashboard_plan *dashboard_plan_new(struct layout_context *context)
{
	const struct layout *layout = context->layout;
	CLEANUP(freep) struct row_block *blocks =
		calloc(2 * context->view->row_count + 1, sizeof(*blocks));
	struct dashboard_plan plan = { .shape = context->view->shape, .area = layout->area };
	struct planner planner = { .context = context, .plan = &plan, .blocks = blocks };
	enum density density;
	size_t first, end;

	if (!blocks)
		return NULL;
	density = choose_density(&planner);
	prepare(&planner, density);
	planner.has_header_alone = view_has_header(context->view) && planner.body.count > 0 &&
				   planner.body.box.h < MAX(MIN_CAPITAL, blocks->ascent - 2);
	if (!view_has_header(context->view))
		planner.has_marks = place_subpages(&planner, 0, &first, &end) > 1;
	prepare(&planner, density);
	plan.subpages = place_subpages(&planner, layout->subpage, &first, &end);
	plan.subpage = layout->subpage < plan.subpages ? layout->subpage : 0;
	plan.theme = context->theme;
	plan.divider = planner.body.divider;
	if (planner.has_header_alone && plan.subpage > 0)
		plan.header.box = (struct box){ 0 };
	else if (planner.has_header_alone)
		plan.picture = plan.divider = (struct box){ 0 };

	memmove(planner.body.blocks, planner.body.blocks + first, (end - first) * sizeof(*blocks));
	plan.count = box_is_empty(plan.header.box) || !planner.has_header_alone
			     ? planner.side_count + end - first
			     : 0;
	return dashboard_plan_copy(&plan, blocks);
}
