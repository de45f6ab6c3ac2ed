#include "view/row_string.h"

#include <string.h>

struct row_string row_string_take_icon(const char *text, size_t size)
{
	struct row_string row = { .value = text, .value_size = size };
	char name[sizeof(icons[0].name)];
	const char *closing = memchr(text, ']', MIN(size, sizeof(name) + 1));
	size_t length;

	if (!closing || text[0] != '[')
		return row;
	length = (size_t)(closing - text) + 1;
	if (length < size && text[length] != ' ' && text[length] != '\t')
		return row;
	snprintf(name, sizeof(name), "%.*s", (int)length - 2, text + 1);
	row.icon = icon_find(name);
	if (row.icon) {
		row.value += MIN(length + 1, size);
		row.value_size -= MIN(length + 1, size);
	}
	return row;
}

struct row_string row_string_take_label(struct row_string row)
{
	const char *tab = memchr(row.value, '\t', row.value_size);
	const char *separator = tab ? tab : memmem(row.value, row.value_size, ": ", 2);

	if (!separator)
		return row;
	row.label = row.value;
	row.label_size = (size_t)(separator - row.label);
	row.value = separator + 1;
	row.value_size -= row.label_size + 1;
	while (tab && row.label_size > 0 && row.label[row.label_size - 1] == ' ')
		row.label_size--;
	/* As in /proc/meminfo, a colon may come before the tab. */
	if (tab && row.label_size > 0 && row.label[row.label_size - 1] == ':')
		row.label_size--;
	return row;
}

struct row_string row_string_split(const char *text, size_t size)
{
	return row_string_take_label(row_string_take_icon(text, size));
}
