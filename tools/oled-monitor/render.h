/* From a page and its values to the command "rows". */
#pragma once

#include "oled-monitor/page_config.h"

/* One section of a page, with neither cmd nor layer. NULL if it has nothing to show. */
json_t *page_render(const struct page *section);

/* Adds the row's graph to its object. */
void render_graph(json_t *object, const struct page_row *row);
