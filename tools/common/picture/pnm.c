/* PBM, PGM and PPM, plain and raw. Nothing past the picture is read, since another may follow. */
#include <ctype.h>

#include "common/picture/scaler.h"

#define MAX_NUMBER 1000000000
#define MAX_SAMPLE 65535

struct pnm {
	FILE *file;
	bool is_plain, is_bitmap;
	int channels;
	int64_t w, h, white;
	int bits; /* the byte that raw PBM is in the middle of */
};

static int next_mark(FILE *file)
{
	for (;;) {
		int byte = getc_unlocked(file);

		while (byte == '#') {
			do
				byte = getc_unlocked(file);
			while (byte != '\n' && byte != '\r' && byte != EOF);
		}
		if (!isspace(byte))
			return byte;
	}
}

/* Negative if there is none. Takes the one blank that ends it. */
static int64_t read_number(FILE *file)
{
	int byte = next_mark(file);
	int64_t number = 0;

	if (!isdigit(byte))
		return -1;
	for (; isdigit(byte); byte = getc_unlocked(file))
		number = MIN(number * 10 + byte - '0', MAX_NUMBER);
	if (!isspace(byte))
		ungetc(byte, file);
	return number;
}

static int64_t read_bit(struct pnm *pnm, int64_t x)
{
	if (pnm->is_plain) {
		int digit = next_mark(pnm->file);

		return digit == '0' || digit == '1' ? digit == '0' : -1;
	}
	if (x % 8 == 0)
		pnm->bits = getc_unlocked(pnm->file);
	return pnm->bits == EOF ? -1 : !(pnm->bits & 0x80 >> x % 8);
}

static int64_t read_sample(struct pnm *pnm, int64_t x)
{
	int high, low;

	if (pnm->is_bitmap)
		return read_bit(pnm, x);
	if (pnm->is_plain)
		return read_number(pnm->file);
	if (pnm->white > UINT8_MAX)
		high = getc_unlocked(pnm->file);
	else
		high = 0;
	low = getc_unlocked(pnm->file);
	return high == EOF || low == EOF ? -1 : high << 8 | low;
}

static bool read_row(struct pnm *pnm, struct scaler *scaler)
{
	unsigned white = (unsigned)pnm->white;

	for (int64_t x = 0; x < pnm->w; x++) {
		unsigned levels[3] = { 0 };

		for (int i = 0; i < pnm->channels; i++) {
			int64_t sample = read_sample(pnm, x);

			if (sample < 0 || sample > white)
				return false;
			if (white == UINT8_MAX)
				levels[i] = (unsigned)sample;
			else
				levels[i] = ((unsigned)sample * UINT8_MAX + white / 2) / white;
		}
		scaler->row[x] = pixel_of(
			pnm->channels == 1 ? levels[0] : grey_of(levels[0], levels[1], levels[2]),
			OPAQUE);
	}
	return true;
}

static int read_header(struct pnm *pnm, struct picture *picture)
{
	int byte = getc(pnm->file);
	int kind = getc(pnm->file) - '1';

	if (byte != 'P' || kind < 0 || kind > 5)
		return picture_unknown(picture);
	pnm->is_plain = kind < 3;
	pnm->is_bitmap = kind % 3 == 0;
	pnm->channels = kind % 3 == 2 ? 3 : 1;
	pnm->w = read_number(pnm->file);
	pnm->h = read_number(pnm->file);
	if (pnm->is_bitmap)
		pnm->white = 1;
	else
		pnm->white = read_number(pnm->file);
	if (pnm->w < 0 || pnm->h < 0 || pnm->white < 1 || pnm->white > MAX_SAMPLE)
		return picture_damaged(picture, "its header is wrong");
	return 0;
}

int pnm_read(struct picture *picture)
{
	CLEANUP(scaler_release) struct scaler scaler = { 0 };
	struct pnm pnm = { .file = picture->file };
	int r = read_header(&pnm, picture);

	if (r >= 0)
		r = scaler_init(&scaler, picture, pnm.w, pnm.h, ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	for (int64_t y = 0; y < pnm.h; y++) {
		if (!read_row(&pnm, &scaler))
			return picture_damaged(picture,
					       "a sample is no number, or above the maximum");
		scaler_add_row(&scaler, y);
	}
	picture->next_frame = NEXT_FRAME_ANY;
	return scaler_finish(&scaler, 0);
}

int pnm_write(const struct bitmap *bitmap, struct buffer *out, struct problem *problem)
{
	size_t size = bitmap_row_bytes(bitmap->w) * (size_t)bitmap->h;
	CLEANUP(freep) struct bitmap *ink = bitmap_clone(bitmap);
	CLEANUP(freep) uint8_t *rows = malloc(size);
	char header[32];

	if (!ink || !rows)
		return problem_no_memory(problem);
	/* In PBM a set bit is black. */
	bitmap_fill(ink, bitmap_box(ink), INK_XOR);
	bitmap_to_rows(ink, rows);
	snprintf(header, sizeof(header), "P4\n%d %d\n", bitmap->w, bitmap->h);
	if (buffer_append_text(out, header) < 0 || buffer_append(out, rows, size) < 0)
		return problem_no_memory(problem);
	return 0;
}
