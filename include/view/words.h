/* From the UTF-8 that clients write to the texts of a view. These return zero or -ENOMEM. */
#pragma once

#include "view/view.h"

/* One line with no blanks at its ends: line breaks become spaces. */
int words_as_line(struct characters *out, const char *text, size_t size, struct budget *budget);

/* Reads "[icon] LABEL: VALUE", and guesses the rest. */
int row_from_string(struct row *row, const char *text, size_t size, struct budget *budget);

/* Reads "[icon] TEXT". */
int row_from_item(struct row *row, const char *text, size_t size, struct budget *budget);

/* From a label that names an icon, and from a value that is a percentage. */
void row_guess_icon(struct row *row);
void row_guess_bar(struct row *row);

#define NO_PERCENTAGE (-1)

/* That of its bar, or else of its value, even if it declines a bar. */
double row_percentage(const struct row *row);

/* Where a number such as -1.5 or 12:30 ends. The start itself if none begins there. */
size_t number_end(const struct characters *text, size_t start);

/* Sets the text of several lines, without the blanks round it and with its tabs as columns. */
int view_set_lines(struct view *view, const char *text, size_t size, struct budget *budget);

/* Copies lines with only one space left of each gap that runs through them all. */
int columns_squeeze(struct characters *out, const struct characters *text);
