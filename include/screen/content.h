/*
 * What a layer's content does to its properties. A screen on a named layer is a page, and a
 * notice or a menu lies in front; but what a client has set itself stays as it is.
 */
#pragma once

#include "draw/layer.h"
#include "view/glass.h"

#define DEFAULT_PAGE_DURATION (5 * SEC)
#define NOTICE_Z 1000

/* The times replace those that came with the last content. */
void layer_set_content(struct layer *layer, enum content content, struct layer_times times);

/* After the whole layer was erased. */
void layer_forget_content(struct layer *layer);

/* Works out ttl and page again, after a change of what they come from. */
void layer_settle_times(struct layer *layer);

/* Puts a notice in its place on the screen. Does nothing to other layers. */
void layer_place_notice(struct layer *layer, struct glass screen);
