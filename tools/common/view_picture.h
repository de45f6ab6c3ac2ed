#pragma once

#include <jansson.h>

#include "util/problem.h"

/* Reads a file, or for "-" standard input, as the picture of a dashboard. Zero or negative errno.
 */
int view_picture_from_file(const char *path, json_t **ret, struct problem *problem);
