/* The layout of --help: a term, and beside it a sentence that is wrapped to fit a terminal. */
#pragma once

/* The sentence starts at that column, or on the next line if the term reaches it. */
void help_print_entry(const char *term, int column, const char *sentence);
