/* Saves a screen as PNG or PBM, as the name's ending says. The name "-" is standard output. */
#pragma once

#include "common/run.h"

/* Both return zero, or negative errno with run->problem. The name must be checked first. */
int picture_file_check_name(struct run *run, const char *path);
int picture_file_save(struct run *run, const struct bitmap *picture, int scale, const char *path);
