/* What the verbs row and rows share. */
#pragma once

#include "common/run.h"

/* The fields of a row that both have as options. */
#define ROW_STYLE_OPTIONS                                                           \
	&fields[FIELD_ROW_ALIGN], &fields[FIELD_ROW_BOLD], &fields[FIELD_ROW_SIZE], \
		&fields[FIELD_ROW_VALUE_ICON]

/* A row's string, as an object with those further fields; as it is if there are none. */
json_t *row_with_fields(json_t *string, json_t *more);

/* Takes the options that are fields of a row, but for the one named, out of a command. */
json_t *command_take_row_fields(json_t *command, const char *kept);
