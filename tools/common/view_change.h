/* The commands that take a dashboard from what the daemon has to what it should have. Pure. */
#pragma once

#include <jansson.h>

/* The views are the fields of "rows". The old one is NULL if the layer has none. */
void view_change_append(json_t *batch, const char *layer, const json_t *old, json_t *view);
