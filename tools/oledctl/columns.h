/* A line as columns, between tabs, semicolons, commas or blanks. Pure. */
#pragma once

#include "util/macro.h"

#define COLUMN_SIZE 128

/* Whether its commas separate columns, as some of them can be no part of a number. */
bool columns_have_commas(const char *line);

/* Copies the column with that number, from 1. False if there is none. */
bool column_at(const char *line, int number, char column[COLUMN_SIZE]);

/* The number of the column that holds just that name, or 0. */
int column_named(const char *line, const char *name);
