/* Whatever file of pages is accepted must render. Nothing in it is run or read. */
#include "fuzz.h"
#include "oled-monitor/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct machine machine = { .root = "" };
	static const struct disk_rows no_disks;
	CLEANUP(book_release) struct book book = { .values.machine = &machine };
	struct problem_list mistakes = { 0 };

	require(book_add_built_in(&book, &mistakes) == 0);
	if (book_add_file(&book, "folder/pages", (const char *)data, size, &mistakes) < 0)
		return 0;
	for (struct value *value = book.values.first; value; value = value->next)
		reading_set_line(&value->probe.reading, value->name);
	for (size_t i = 0; i < book.page_count; i++) {
		if (book.pages[i].line > 0)
			json_decref(page_render(&book.pages[i], &no_disks, &machine));
	}
	return 0;
}
