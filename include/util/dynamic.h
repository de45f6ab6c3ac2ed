/*
 * Libraries that are loaded on first use, so that a run which does not need one does not pay
 * for it: mapping the picture libraries alone takes longer than all of "oledctl text".
 */
#pragma once

#include "util/macro.h"

/*
 * Given a macro that applies its argument to each function's name, defines a struct of
 * pointers with those names, and NAME_load(), which is false if the library cannot be had.
 */
#define DYNAMIC_LIBRARY(name, file, FUNCTIONS)                                           \
	static struct {                                                                  \
		FUNCTIONS(DYNAMIC_POINTER)                                               \
	}(name);                                                                         \
	static bool name##_load(void)                                                    \
	{                                                                                \
		static const char *const symbols[] = { FUNCTIONS(DYNAMIC_SYMBOL) NULL }; \
		static bool is_loaded;                                                   \
                                                                                         \
		is_loaded = is_loaded || dynamic_load(file, symbols, &(name));           \
		return is_loaded;                                                        \
	}

#define DYNAMIC_POINTER(function) __typeof__(function) *(function);
#define DYNAMIC_SYMBOL(function) #function,

#define TEXT_OF(macro) LITERALLY(macro)
#define LITERALLY(words) #words

/* Fills a row of function pointers from a list of symbols that ends with NULL. */
bool dynamic_load(const char *file, const char *const *symbols, void *pointers);
