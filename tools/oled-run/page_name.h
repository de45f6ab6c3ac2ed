/* The name that a program's page has by default. */
#pragma once

#include "protocol/schema.h"

/* That of the program, or of the script that it interprets. The words end with NULL. */
void page_name_of_command(char name[NAME_MAX_BYTES + 1], char *const *words);
