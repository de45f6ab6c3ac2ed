/* A file of pages, whose values are given by hand instead of being read. */
#pragma once

#include "oled-monitor/render.h"

struct page_config *pages_new(const char *text);
void pages_free(struct page_config *config);
DEFINE_CLEANUP(struct page_config *, pages_free)

/* The first mistake of a file, or an empty text. Valid until the next call. */
const char *pages_mistake(const char *text);

/* As if the value's command had printed that. In it, ' stands for ". */
void pages_answer(struct page_config *config, const char *name, const char *output);

/* The first page's view as JSON, with ' for "; "none" if it has none. Valid until the next call. */
const char *pages_render(struct page_config *config);
