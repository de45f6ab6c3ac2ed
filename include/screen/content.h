/*
 * What a layer's content does to its properties. A screen on a named layer is a page, and a
 * notice or a menu lies in front; but what a client has set itself stays as it is.
 */
#pragma once

#include "draw/layer.h"
#include "view/safe_area.h"

#define DEFAULT_PAGE_DURATION (5 * SEC)
#define NOTICE_Z 1000

/* The options replace those that came with the last content. */
void layer_set_content(struct layer *layer, enum content content, struct layer_options options);

/* After the whole layer was erased. */
void layer_forget_content(struct layer *layer);

/* Keeps these options for good, in place of the content's. */
void layer_set_own_options(struct layer *layer, struct layer_options options);

/* Works out ttl, page and the like again, after a change of what they come from. */
void layer_apply_options(struct layer *layer);

/* Puts a notice in its place on the screen. Does nothing to other layers. */
void layer_place_notice(struct layer *layer, struct safe_area screen);
