/* Whatever a program prints, plot gets only finite numbers out of it. */
#include <math.h>

#include "common/lines.h"
#include "common/numbers.h"
#include "fuzz.h"

static void take_number(void *context, const struct number *number)
{
	(void)context;
	require(isfinite(number->written * number->scale));
}

static void take_line(struct lines *lines, enum line_end end)
{
	struct number_reader readers[] = {
		{ 0 }, { .column.number = 2 }, { .name = "time" }, { .wants_all = true }
	};

	(void)end;
	for (size_t i = 0; i < ARRAY_SIZE(readers); i++) {
		readers[i].take = take_number;
		numbers_read_line(&readers[i], lines->text);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct lines lines = { .take = take_line };

	lines_feed(&lines, (const char *)data, size);
	lines_finish(&lines);
	return 0;
}
