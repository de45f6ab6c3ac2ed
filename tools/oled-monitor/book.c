#include "oled-monitor/book.h"

#include <string.h>

#include "common/output.h"
#include "util/names.h"

struct allocation {
	struct allocation *next;
	max_align_t content[];
};

void *book_allocate(struct book *book, size_t size)
{
	struct allocation *allocation = allocate_or_exit(sizeof(*allocation) + size);

	allocation->next = book->allocations;
	book->allocations = allocation;
	return memset(allocation->content, 0, size);
}

char *book_copy(struct book *book, const char *text, size_t length)
{
	return memcpy(book_allocate(book, length + 1), text, length);
}

void book_release(struct book *book)
{
	values_release(&book->values);
	while (book->allocations) {
		struct allocation *next = book->allocations->next;

		free(book->allocations);
		book->allocations = next;
	}
}

struct page *book_find_page(struct book *book, const char *name)
{
	for (size_t i = 0; i < book->page_count; i++) {
		if (names_match(book->pages[i].name, name))
			return &book->pages[i];
	}
	return NULL;
}

bool condition_holds(const struct condition *condition)
{
	const struct reading *reading;

	if (!condition->value)
		return true;
	reading = &condition->value->probe.reading;
	if (reading->state != READING_GOOD || !reading->text[0])
		return false;
	if (condition->comparison == '<')
		return reading->number < condition->limit;
	return condition->comparison != '>' || reading->number > condition->limit;
}
