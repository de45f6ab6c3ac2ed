/* XBM: a C array, as u8g2 and Arduino sketches have their logos. A set bit is lit.
 * Adafruit's sketches have "WIDTH" in capitals and their bits the other way round, and are no XBM.
 */
#include <ctype.h>
#include <string.h>

#include "common/picture/scaler.h"

/* The number of the first "#define NAME NUMBER" whose name ends so; 0 if there is none. */
static int64_t defined_number(const char *text, const char *ending)
{
	for (const char *at = strstr(text, "#define"); at; at = strstr(at + 1, "#define")) {
		const char *name = at + strlen("#define") + strspn(at + strlen("#define"), " \t");
		size_t length = strcspn(name, " \t\r\n");

		if (length >= strlen(ending) &&
		    strncmp(name + length - strlen(ending), ending, strlen(ending)) == 0)
			return strtol(name + length, NULL, 0);
	}
	return 0;
}

static const char *skip_to_number(const char *text)
{
	for (;;) {
		text += strspn(text, " \t\r\n,");
		if (strncmp(text, "//", 2) == 0)
			text += strcspn(text, "\r\n");
		else if (strncmp(text, "/*", 2) == 0 && strstr(text + 2, "*/"))
			text = strstr(text + 2, "*/") + 2;
		else
			return text;
	}
}

static int read_rows(struct scaler *scaler, const char *text, int unit_bits)
{
	unsigned long bits = 0;

	for (int64_t y = 0; y < scaler->y.source; y++) {
		for (int64_t x = 0; x < scaler->x.source; x++, bits >>= 1) {
			if (x % unit_bits == 0) {
				char *end;

				text = skip_to_number(text);
				if (!isdigit((unsigned char)*text) && *text && *text != '}')
					return problem_set(
						&scaler->picture->problem, -EINVAL,
						"the picture is damaged (its array holds something "
						"that is no number); fetch or save it again");
				if (!isdigit((unsigned char)*text))
					return picture_cut_short(scaler->picture);
				bits = strtoul(text, &end, 0);
				text = end;
			}
			scaler->row[x] = pixel_of(bits & 1 ? UINT8_MAX : 0, OPAQUE);
		}
		scaler_add_row(scaler, y);
	}
	return scaler_finish(scaler, 0);
}

int xbm_decode(struct picture *picture, const char *text)
{
	CLEANUP(scaler_release) struct scaler scaler = { 0 };
	const char *array = strchr(text, '{'), *short_type = strstr(text, " short ");
	int r;

	if (!array)
		return picture_cut_short(picture);
	clearerr(picture->file);
	r = scaler_init(&scaler, picture, defined_number(text, "width"),
			defined_number(text, "height"), ORIENTATION_UPRIGHT);
	if (r < 0)
		return r;
	return read_rows(&scaler, array + 1, short_type && short_type < array ? 16 : 8);
}
