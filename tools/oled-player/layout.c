#include "oled-player/layout.h"

#include <string.h>

#include "common/screen_class.h"
#include "util/utf8.h"

#define SMALLEST_LINE 8
#define TALL_SCRIPT_LINE 19
#define HEADER_HEIGHT 14
#define LOWEST_SPECTRUM 10
#define WIDTH_FOR_FORMAT 96
#define BARS_BESIDE_COVER 10
#define SHORT_NAME_BYTES 14
#define WIDE_LINE_BYTES 32
#define AIR_FOR_ALBUM 6

/* The first three are heights of lines. */
static const struct style {
	int title, artist, detail;
	int bars;
	bool has_header, has_status;
} styles[] = {
	[SCREEN_STANDARD] = { 15, 10, 8, 25, true, true },
	[SCREEN_LINE] = { 15, 10, 8, 0, false, false },
	[SCREEN_TINY] = { 10, 8, 8, 0, false, false },
	[SCREEN_SMALL] = { 10, 8, 8, 14, false, false },
	[SCREEN_STRIP] = { 13, 10, 8, 0, false, false },
	[SCREEN_TALL] = { 15, 13, 10, 18, true, true },
	[SCREEN_WIDE] = { 15, 10, 8, 31, true, true },
};

/* From top to bottom. */
enum part {
	PART_TITLE,
	PART_ARTIST,
	PART_ALBUM,
	PART_STATION,
	PART_SPECTRUM,
	PART_PROGRESS,
	PART_STATUS,
	PART_COUNT,
};

struct parts {
	json_t *rows[PART_COUNT];
	int room; /* the height that is left */
};

bool layout_has_cover(int w, int h)
{
	return screen_class_of(w, h) == SCREEN_WIDE || h >= 96;
}

/* Arabic, the scripts of Asia, and emoji cannot be read in a line that suits Latin letters. */
static bool has_tall_script(const char *text)
{
	const char *end = text + strlen(text);

	while (text < end) {
		uint32_t codepoint = utf8_next(&text, end);

		if ((codepoint >= 0x600 && codepoint < 0x1d00) || codepoint >= 0x2e80)
			return true;
	}
	return false;
}

/* Rows that did not all fit would take turns, so one that finds no room is left out. */
static bool add(struct parts *parts, enum part part, int height, json_t *row)
{
	if (height > parts->room && part != PART_TITLE) {
		json_decref(row);
		return false;
	}
	parts->room -= height;
	parts->rows[part] = row;
	return true;
}

static void add_tag(struct parts *parts, enum part part, const char *tag, int size)
{
	if (!tag[0])
		return;
	if (has_tall_script(tag))
		size = TALL_SCRIPT_LINE;
	add(parts, part, size == TALL_SCRIPT_LINE ? size - 2 : size,
	    json_pack("{s:s, s:b, s:i}", "text", tag, "bold", part == PART_TITLE, "size", size));
}

static json_t *time_text(double seconds)
{
	int whole = (int)seconds;

	if (whole >= 3600)
		return json_sprintf("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
	return json_sprintf("%d:%02d", whole / 60, whole % 60);
}

static json_t *progress_row(const struct scene *scene, int size)
{
	double duration = scene->track->duration;
	json_t *row = json_pack("{s:o, s:s, s:n, s:b, s:i}", "label", time_text(scene->elapsed),
				"value", "", "icon", "bold", false, "size", size);

	if (duration <= 0)
		return row;
	json_object_set_new(row, "value", time_text(duration));
	/* From whole seconds, so that the bar and the time change in one frame. */
	json_object_set_new(row, "bar", json_real(100 * (int)scene->elapsed / duration));
	return row;
}

static void set_volume(json_t *row, const struct track *track)
{
	json_object_set_new(row, "value", json_sprintf("%d%%", track->volume));
	json_object_set_new(row, "value_icon", json_string("volume"));
}

static json_t *status_row(const struct scene *scene, int size, bool shows_volume)
{
	const struct track *track = scene->track;
	const char *state = track->state == STATE_PLAYING ? "Playing" : "Paused";
	const char *label = track->format[0] ? track->format : state;
	json_t *row = json_pack("{s:s, s:s, s:s, s:n, s:b, s:i}", "icon",
				track->state == STATE_PLAYING ? "play" : "pause", "label",
				scene->w >= WIDTH_FOR_FORMAT ? label : "", "value", "", "bar",
				"bold", false, "size", size);

	if (shows_volume && track->volume != UNKNOWN)
		set_volume(row, track);
	return row;
}

/* A label is cut where a text would move, so only a short name can share its line. */
static void put_volume_beside_artist(json_t *row, const struct track *track)
{
	if (track->volume == UNKNOWN || strlen(track->artist) > SHORT_NAME_BYTES)
		return;
	json_object_del(row, "text");
	json_object_update_new(row,
			       json_pack("{s:s, s:n, s:n}", "label", track->artist, "icon", "bar"));
	set_volume(row, track);
}

/* Only if the two are short enough not to move. */
static void put_album_after_artist(json_t *row, const struct track *track)
{
	if (track->album[0] && !has_tall_script(track->album) &&
	    strlen(track->artist) + strlen(track->album) <= WIDE_LINE_BYTES)
		json_object_set_new(row, "text",
				    json_sprintf("%s · %s", track->artist, track->album));
}

static json_t *spectrum_row(int bars)
{
	json_t *values = json_array();

	for (int i = 0; i < bars; i++)
		json_array_append_new(values, json_integer(0));
	return json_pack("{s:o, s:s, s:i, s:i}", "graph", values, "style", "bars", "min", 0, "max",
			 SPECTRUM_TOP);
}

static void add_header(json_t *view, const struct track *track)
{
	json_object_set_new(view, "title", json_string(track->title[0] ? track->station : "Radio"));
	json_object_set_new(view, "icon",
			    json_string(track->state == STATE_PLAYING ? "radio" : "pause"));
	if (track->volume != UNKNOWN)
		json_object_set_new(view, "aside",
				    json_pack("{s:o, s:s}", "text",
					      json_sprintf("%d%%", track->volume), "icon",
					      "volume"));
}

static const char *headline_of(const struct track *track)
{
	if (track->title[0])
		return track->title;
	return track->station[0] ? track->station : "No title";
}

/* Takes the rows. */
static json_t *in_order(struct parts *parts, bool spectrum_is_first)
{
	json_t *rows = json_array();

	if (spectrum_is_first && parts->rows[PART_SPECTRUM])
		json_array_append_new(rows, TAKE(parts->rows[PART_SPECTRUM]));
	for (enum part part = 0; part < PART_COUNT; part++) {
		if (parts->rows[part])
			json_array_append_new(rows, TAKE(parts->rows[part]));
	}
	return rows;
}

json_t *layout_track(const struct scene *scene, int *bars)
{
	const struct track *track = scene->track;
	enum screen_class screen = screen_class_of(scene->w, scene->h);
	const struct style *style = &styles[screen];
	bool has_header = track->station[0] && style->has_header;
	bool has_cover = scene->cover && !has_header && layout_has_cover(scene->w, scene->h);
	bool is_beside_cover = has_cover && screen == SCREEN_TALL;
	struct parts parts = { .room = scene->h - (has_header ? HEADER_HEIGHT : 0) };
	json_t *view = json_object();

	if (has_header)
		add_header(view, track);
	if (has_cover)
		json_object_set(view, "picture", scene->cover);
	if (has_cover && screen == SCREEN_STANDARD)
		parts.room -= scene->h * 3 / 8;

	/* From what matters most to what matters least. */
	add_tag(&parts, PART_TITLE, headline_of(track), style->title);
	add_tag(&parts, PART_ARTIST, track->artist, style->artist);
	if (screen == SCREEN_STRIP && parts.rows[PART_ARTIST])
		put_volume_beside_artist(parts.rows[PART_ARTIST], track);
	if (!has_header && track->title[0])
		add_tag(&parts, PART_STATION, track->station, style->detail);
	if (!track->station[0] && scene->elapsed >= 0)
		add(&parts, PART_PROGRESS, style->detail, progress_row(scene, style->detail));
	if (style->has_status && (!has_header || screen == SCREEN_TALL))
		add(&parts, PART_STATUS, style->detail,
		    status_row(scene, style->detail, !has_header));
	*bars = is_beside_cover || scene->w < scene->h ? BARS_BESIDE_COVER : style->bars;
	if (!scene->has_spectrum || style->bars == 0 ||
	    !add(&parts, PART_SPECTRUM, LOWEST_SPECTRUM, spectrum_row(*bars)))
		*bars = 0;
	parts.room -= AIR_FOR_ALBUM;
	if (style->has_status && !track->station[0] && !(is_beside_cover && *bars > 0))
		add_tag(&parts, PART_ALBUM, track->album, style->artist);
	if (screen == SCREEN_WIDE && parts.rows[PART_ARTIST] && !parts.rows[PART_ALBUM] &&
	    !has_header)
		put_album_after_artist(parts.rows[PART_ARTIST], track);

	if (!style->has_status && !has_header && track->state == STATE_PAUSED)
		json_object_set_new(parts.rows[PART_TITLE], "icon", json_string("pause"));
	json_object_set_new(view, "rows", in_order(&parts, is_beside_cover));
	return view;
}

json_t *layout_clock(int w, int h, enum clock_hours hours)
{
	enum screen_class screen = screen_class_of(w, h);
	char time[TAG_SIZE], date[TAG_SIZE], text[TAG_SIZE];
	json_t *rows;

	tag_set(time, format_now(text, sizeof(text), time_format(hours)));
	tag_set(date, format_now(text, sizeof(text), short_date_format()));
	rows = json_pack("[{s:s, s:b}]", "text", time, "large", true);
	if (screen != SCREEN_LINE && screen != SCREEN_STRIP)
		json_array_append_new(rows, json_pack("{s:s}", "text", date));
	return json_pack("{s:o}", "rows", rows);
}
