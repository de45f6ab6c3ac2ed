#include "panel/row_planner.h"

#include <string.h>

#define WHITE 0x0f

struct cell_run row_take_run(uint64_t *cells, int gap)
{
	int first = __builtin_ctzll(*cells), end = first;

	while (*cells && __builtin_ctzll(*cells) - end <= gap) {
		/* Adding its lowest bit carries through a run of ones, to the zero after them. */
		uint64_t carried = *cells + (*cells & -*cells);

		if (carried)
			end = __builtin_ctzll(carried);
		else
			end = ROW_PLANNER_CELLS;
		*cells &= carried;
	}
	return (struct cell_run){ first, end - first };
}

static int cell_bytes(const struct row_planner *self)
{
	return self->addressing->cell_pixels / self->addressing->byte_pixels;
}

static const uint64_t *line_of(const struct row_planner *self, const struct frame *frame, int line)
{
	return &frame->words[(size_t)line * (size_t)self->shape.words];
}

/* The first bit of each cell in which a word has any. */
static uint64_t mark_cells(const struct row_planner *self, uint64_t word)
{
	for (int shift = 1; shift < self->addressing->cell_pixels; shift *= 2)
		word |= word >> shift;
	return word & self->cell_marks;
}

static uint64_t changed_cells(const struct row_planner *self, const uint64_t *line, int row)
{
	int cell_shift = __builtin_ctz((unsigned)self->addressing->cell_pixels);
	uint64_t cells = self->unknown[row];

	for (int word = 0; word < self->shape.words; word++) {
		uint64_t marks = mark_cells(self, line[word] ^ self->ram[row][word]);

		for (; marks; marks &= marks - 1) {
			int pixel = word * FRAME_WORD_BITS + __builtin_ctzll(marks);

			cells |= UINT64_C(1) << (pixel >> cell_shift);
		}
	}
	return cells;
}

static void find_patches(const struct row_planner *self, const struct frame *frame, int start_line,
			 const struct bus_costs *costs, struct patches *patches)
{
	struct row_damage damage = { 0 };

	for (int line = 0; line < self->shape.lines; line++) {
		int row = (line + start_line) % ROW_PLANNER_ROWS;

		damage.cells[row] = changed_cells(self, line_of(self, frame, line), row);
	}
	patches->price = 0;
	patches->count = 0;
	self->addressing->find_patches(self, &damage, costs, patches);
}

/* How many cells would differ with that start line. It stops counting at the limit. */
static int count_changes(const struct row_planner *self, const struct frame *frame, int start_line,
			 int limit)
{
	int cells = 0;

	for (int line = 0; line < self->shape.lines && cells < limit; line++) {
		int row = (line + start_line) % ROW_PLANNER_ROWS;
		const uint64_t *words = line_of(self, frame, line);

		/* A row is trusted as a whole or not at all. */
		if (self->unknown[row]) {
			cells += self->shape.pixels / self->addressing->cell_pixels;
			continue;
		}
		for (int word = 0; word < self->shape.words; word++)
			cells += __builtin_popcountll(
				mark_cells(self, words[word] ^ self->ram[row][word]));
	}
	return cells;
}

/* A move shows a torn picture for a moment, so it must save at least a third. */
static void consider_moving(struct row_planner *self, const struct frame *frame,
			    const struct bus_costs *costs)
{
	int limit = count_changes(self, frame, self->planner.start_line, INT32_MAX) * 3 / 4;
	int best = self->planner.start_line;
	struct patches patches;

	if (limit * cell_bytes(self) < MIN_BYTES_TO_MOVE)
		return;
	for (int line = 0; line < ROW_PLANNER_ROWS; line++) {
		int cells = count_changes(self, frame, line, limit);

		if (cells < limit) {
			limit = cells;
			best = line;
		}
	}
	if (best == self->planner.start_line)
		return;
	find_patches(self, frame, best, costs, &patches);
	if (patches.price > self->patches.price / 3 * 2)
		return;
	memcpy(&self->patches, &patches,
	       offsetof(struct patches, each) + patches.count * sizeof(struct patch));
	self->planner.start_line = best;
}

static void plan(struct planner *planner, const struct plan_goal *goal,
		 const struct bus_costs *costs)
{
	struct row_planner *self = (struct row_planner *)planner;

	find_patches(self, goal->frame, planner->start_line, costs, &self->patches);
	if (goal->may_move_start_line)
		consider_moving(self, goal->frame, costs);
	planner->area_count = self->patches.count;

	for (int line = 0; line < self->shape.lines; line++) {
		int row = (line + planner->start_line) % ROW_PLANNER_ROWS;

		memcpy(self->ram[row], line_of(self, goal->frame, line),
		       (size_t)self->shape.words * sizeof(uint64_t));
		self->unknown[row] = 0;
	}
}

/* The only place where a pixel becomes a level of grey. */
static uint8_t byte_at(const struct row_planner *self, int row, int byte)
{
	static const uint8_t grey_pairs[] = { 0, WHITE << 4, WHITE, WHITE << 4 | WHITE };
	int pixel = byte * self->addressing->byte_pixels;
	uint64_t bits = self->ram[row][pixel / FRAME_WORD_BITS] >> pixel % FRAME_WORD_BITS;

	return self->addressing->byte_pixels == 8 ? (uint8_t)bits : grey_pairs[bits & 3];
}

static int fill(struct planner *planner, const struct bus_costs *costs, struct message *message)
{
	struct row_planner *self = (struct row_planner *)planner;
	const struct patch *patch = &self->patches.each[planner->next_area];
	int first = patch->cell * cell_bytes(self), width = patch->cells * cell_bytes(self);
	int row = patch->row + planner->sent / width, byte = planner->sent % width;
	int wanted = MIN(patch->rows * width - planner->sent, costs->max_data);

	message->data_count =
		(size_t)self->addressing->seek(self, patch, wanted, &message->commands);
	for (size_t i = 0; i < message->data_count; i++) {
		message->data[i] = byte_at(self, row, first + byte);
		if (++byte == width) {
			byte = 0;
			row++;
		}
	}
	return patch->rows * width;
}

static void distrust(struct planner *planner, unsigned pages)
{
	struct row_planner *self = (struct row_planner *)planner;
	int cells = self->shape.pixels / self->addressing->cell_pixels;

	for (int row = 0; row < ROW_PLANNER_ROWS; row++) {
		if (pages >> row / PAGE_ROWS & 1)
			self->unknown[row] = UINT64_MAX >> (ROW_PLANNER_CELLS - cells);
	}
}

static void forget(struct planner *planner)
{
	struct row_planner *self = (struct row_planner *)planner;

	self->addressing->forget(self);
}

struct planner *row_planner_new(size_t size, const struct panel *panel,
				const struct row_addressing *addressing)
{
	static const struct planner_ops ops = { plan, fill, distrust, forget, forget };
	struct row_planner *self = calloc(1, size);

	if (!self)
		return NULL;
	self->planner = (struct planner){ .ops = &ops, .panel = panel };
	self->addressing = addressing;
	self->shape = frame_shape_of(panel);
	for (int bit = 0; bit < FRAME_WORD_BITS; bit += addressing->cell_pixels)
		self->cell_marks |= UINT64_C(1) << bit;
	return &self->planner;
}
