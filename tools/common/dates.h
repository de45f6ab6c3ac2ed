/* Dates and times as programs print them, only so that their digits can be passed over. */
#pragma once

/* Where the date or time that starts there ends; NULL if none does. */
const char *date_or_time_end(const char *text);
