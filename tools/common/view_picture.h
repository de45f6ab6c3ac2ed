#pragma once

#include <jansson.h>

#include "util/problem.h"

/*
 * Reads a file, or for "-" standard input, as the picture of a dashboard. If it inverts, the black
 * parts are lit. Returns zero or negative errno.
 */
int view_picture_from_file(const char *path, bool inverts, json_t **ret, struct problem *problem);
