#include "oled-monitor/built_in.h"

#include <string.h>

#define HEADER "\n[page "

/* The files conf/pages.conf and conf/screens/NAME.conf. */
extern const char standard_pages[], line_pages[], tiny_pages[], small_pages[], strip_pages[],
	tall_pages[], wide_pages[];

/* Up to the blank line before the next page. */
static size_t length_of_part(const char *text)
{
	const char *next = strstr(text + 1, HEADER);

	return next ? (size_t)(next - text) : strlen(text);
}

void built_in_pages(struct buffer *text, enum screen_class screen)
{
	static const char *const replacements[] = {
		[SCREEN_STANDARD] = "",	      [SCREEN_LINE] = line_pages,
		[SCREEN_TINY] = tiny_pages,   [SCREEN_SMALL] = small_pages,
		[SCREEN_STRIP] = strip_pages, [SCREEN_TALL] = tall_pages,
		[SCREEN_WIDE] = wide_pages,
	};
	const char *own = replacements[screen];

	for (const char *part = standard_pages; *part; part += length_of_part(part)) {
		const char *chosen = memmem(own, strlen(own), part, 1 + strcspn(part + 1, "\n"));

		if (!chosen)
			chosen = part;
		buffer_append(text, chosen, length_of_part(chosen));
	}
}
