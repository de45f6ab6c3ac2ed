/* MPRIS players on the system bus and on the session bus. No call waits for its answer. */
#include <ctype.h>
#include <string.h>
#include <systemd/sd-bus.h>

#include "common/output.h"
#include "oled-player/sources/source.h"

#define NAMESPACE "org.mpris.MediaPlayer2"
#define PLAYER_PATH "/org/mpris/MediaPlayer2"
#define PLAYER_INTERFACE NAMESPACE ".Player"
#define PROPERTIES "org.freedesktop.DBus.Properties"
#define BUS_ITSELF "org.freedesktop.DBus"
#define BUS_NAME_SIZE 256
#define MAX_PLAYERS 16
#define MIN_READ_INTERVAL (50 * MSEC)
#define POSITION_INTERVAL (5 * SEC) /* the position sends no signal */
#define TIME_TO_LOAD (500 * MSEC)
#define FILE_SCHEME "file://"

struct bus {
	struct mpris *mpris;
	int (*open)(sd_bus **ret);
	sd_bus *link;
	usec_t next_attempt;
};

struct remote {
	struct bus *bus; /* NULL if this place is free */
	char name[BUS_NAME_SIZE], owner[BUS_NAME_SIZE];
	struct track track;
	char *cover_path;
	sd_bus_slot *reading, *setting;
	usec_t next_read, read_at;
	double wanted_volume;
};

struct mpris {
	struct source source;
	struct bus buses[2];
	struct remote remotes[MAX_PLAYERS], *shown;
};

/* Of one answer. The texts belong to its message. */
struct properties {
	struct track track;
	const char *url, *cover_url;
};

#define FOR_EACH_REMOTE(remote, mpris)                    \
	for (struct remote * (remote) = (mpris)->remotes; \
	     (remote) < (mpris)->remotes + MAX_PLAYERS; (remote)++)

/* Undoes a URL's %20. The result is the caller's to free. */
static char *unescape(const char *text)
{
	char *plain = allocate_or_exit(strlen(text) + 1), *at = plain;

	for (; *text; text++) {
		*at++ = *text;
		if (*text != '%' || !isxdigit((unsigned char)text[1]) ||
		    !isxdigit((unsigned char)text[2]))
			continue;
		at[-1] = (char)strtoul((char[]){ text[1], text[2], '\0' }, NULL, 16);
		text += 2;
	}
	*at = '\0';
	return plain;
}

static void show_best(struct mpris *mpris)
{
	struct source *source = &mpris->source;
	struct remote *best = mpris->shown;

	FOR_EACH_REMOTE (remote, mpris) {
		if (remote->bus && (!best || track_outranks(&remote->track, &best->track)))
			best = remote;
	}
	mpris->shown = best;
	if (!best || best->track.state == STATE_ABSENT) {
		if (source->track.state != STATE_ABSENT)
			source_lose(source, "the player has left the bus; waiting for one");
		return;
	}
	source_publish(source, &best->track);
	/* Each player has its own identity and its own beginning. */
	source->track = best->track;
	if (!best->cover_path || !source->context->wants_cover)
		cover_release(&source->cover);
	else if (cover_choose(&source->cover, best->cover_path))
		cover_load_file(&source->cover, best->cover_path);
}

static void forget(struct remote *remote)
{
	if (remote->bus->mpris->shown == remote)
		remote->bus->mpris->shown = NULL;
	sd_bus_slot_unref(remote->reading);
	sd_bus_slot_unref(remote->setting);
	free(remote->cover_path);
	*remote = (struct remote){ 0 };
}

/* Players differ in the types of their numbers. */
static double read_number(sd_bus_message *message, char type)
{
	union {
		double real;
		int64_t wide;
		int32_t narrow;
	} value;

	if (!strchr("dxtiu", type) || sd_bus_message_read_basic(message, type, &value) <= 0)
		return UNKNOWN;
	if (type == 'd')
		return value.real;
	return type == 'x' || type == 't' ? (double)value.wide : value.narrow;
}

static void take_text(struct properties *properties, const char *key, const char *text)
{
	struct track *track = &properties->track;

	if (strcmp(key, "PlaybackStatus") == 0)
		track->state = MAX(play_state_of(text), STATE_STOPPED);
	else if (strcmp(key, "xesam:title") == 0)
		tag_set(track->title, text);
	else if (strcmp(key, "xesam:artist") == 0)
		tag_append(track->artist, text);
	else if (strcmp(key, "xesam:album") == 0)
		tag_set(track->album, text);
	else if (strcmp(key, "xesam:url") == 0)
		properties->url = text;
	else if (strcmp(key, "mpris:artUrl") == 0)
		properties->cover_url = text;
}

static void take_value(struct properties *properties, const char *key, sd_bus_message *message,
		       const char *type)
{
	struct track *track = &properties->track;
	bool is_list = strcmp(type, "as") == 0;
	const char *text;

	if (is_list && sd_bus_message_enter_container(message, 'a', "s") <= 0)
		return;
	while ((is_list || *type == 's') && sd_bus_message_read_basic(message, 's', &text) > 0)
		take_text(properties, key, text);
	if (is_list)
		sd_bus_message_exit_container(message);
	else if (strcmp(key, "Position") == 0)
		track->elapsed = seconds_of(read_number(message, *type) / SEC);
	else if (strcmp(key, "mpris:length") == 0)
		track->duration = seconds_of(read_number(message, *type) / SEC);
	else if (strcmp(key, "Volume") == 0)
		track->volume = volume_of(100 * read_number(message, *type));
}

/* NOLINTNEXTLINE(misc-no-recursion): the bus limits how deep a message is */
static void take_dictionary(struct properties *properties, sd_bus_message *message)
{
	const char *key, *type;

	if (sd_bus_message_enter_container(message, 'a', "{sv}") <= 0)
		return;
	while (sd_bus_message_enter_container(message, 'e', "sv") > 0) {
		if (sd_bus_message_read_basic(message, 's', &key) <= 0 ||
		    sd_bus_message_peek_type(message, NULL, &type) <= 0 ||
		    sd_bus_message_enter_container(message, 'v', type) <= 0)
			return;
		if (strcmp(key, "Metadata") == 0)
			take_dictionary(properties, message);
		else
			take_value(properties, key, message, type);
		if (sd_bus_message_at_end(message, false) == 0)
			sd_bus_message_skip(message, type);
		sd_bus_message_exit_container(message);
		sd_bus_message_exit_container(message);
	}
	sd_bus_message_exit_container(message);
}

/* shairport-sync never sets the position, so we count from where we saw the song begin. */
static double count_elapsed(const struct track *old, const struct track *news)
{
	if (old->state == STATE_ABSENT)
		return UNKNOWN;
	return strcmp(old->title, news->title) == 0 ? track_elapsed(old, news->measured_at) : 0;
}

static void take_properties(struct remote *remote, struct properties *properties, usec_t now)
{
	struct track *news = &properties->track;
	CLEANUP(freep) char *path = unescape(properties->url);

	news->measured_at = now;
	news->duration = MAX(news->duration, 0);
	news->has_controls = news->has_volume_control = true;
	track_complete(news, path);
	if (strstr(remote->name, "ShairportSync") && news->elapsed <= 0)
		news->elapsed = count_elapsed(&remote->track, news);
	track_set_format(news, codec_of_path(path), 0, 0);
	/* A song's times may come a little after its title, and with no signal. */
	if (strcmp(remote->track.title, news->title) != 0)
		remote->next_read = MIN(remote->next_read, now + TIME_TO_LOAD);
	track_update(&remote->track, news, now);
	free(TAKE(remote->cover_path));
	if (strncmp(properties->cover_url, FILE_SCHEME "/", strlen(FILE_SCHEME "/")) == 0)
		remote->cover_path = unescape(properties->cover_url + strlen(FILE_SCHEME));
	if (news->state == STATE_PLAYING)
		remote->next_read = MIN(remote->next_read, now + POSITION_INTERVAL);
}

static int on_properties(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	struct properties properties = { .track = EMPTY_TRACK, .url = "", .cover_url = "" };
	struct remote *remote = userdata;

	(void)error;
	remote->reading = sd_bus_slot_unref(remote->reading);
	if (sd_bus_message_is_method_error(reply, NULL)) {
		remote->track = EMPTY_TRACK;
		remote->next_read = clock_monotonic() + RETRY_INTERVAL;
	} else {
		snprintf(remote->owner, sizeof(remote->owner), "%s",
			 sd_bus_message_get_sender(reply) ?: "");
		take_dictionary(&properties, reply);
		take_properties(remote, &properties, clock_monotonic());
	}
	show_best(remote->bus->mpris);
	return 0;
}

/* A player may tell of only a part of a change, so all is read again. */
static int on_change(sd_bus_message *message, void *userdata, sd_bus_error *error)
{
	const char *sender = sd_bus_message_get_sender(message) ?: "";
	struct bus *bus = userdata;

	(void)error;
	FOR_EACH_REMOTE (remote, bus->mpris) {
		if (remote->bus == bus && (!remote->owner[0] || strcmp(remote->owner, sender) == 0))
			remote->next_read = remote->read_at + MIN_READ_INTERVAL;
	}
	return 0;
}

static void take_name(struct bus *bus, const char *name, bool is_there)
{
	struct remote *place = NULL;

	if (strncmp(name, NAMESPACE ".", strlen(NAMESPACE ".")) != 0)
		return;
	FOR_EACH_REMOTE (remote, bus->mpris) {
		if (remote->bus == bus && strcmp(remote->name, name) == 0)
			forget(remote);
		if (!remote->bus && !place)
			place = remote;
	}
	if (is_there && !place)
		output_warning("mpris: %s is left out, as there are over %d players", name,
			       MAX_PLAYERS);
	if (is_there && place) {
		*place = (struct remote){ .bus = bus, .track = EMPTY_TRACK };
		snprintf(place->name, sizeof(place->name), "%s", name);
	}
	show_best(bus->mpris);
}

static int on_owner(sd_bus_message *message, void *userdata, sd_bus_error *error)
{
	const char *name, *old_owner, *owner;

	(void)error;
	if (sd_bus_message_read(message, "sss", &name, &old_owner, &owner) > 0)
		take_name(userdata, name, owner[0]);
	return 0;
}

static int on_names(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	const char *name;

	(void)error;
	if (sd_bus_message_enter_container(reply, 'a', "s") <= 0)
		return 0;
	while (sd_bus_message_read_basic(reply, 's', &name) > 0)
		take_name(userdata, name, true);
	return 0;
}

static void close_bus(struct bus *bus)
{
	FOR_EACH_REMOTE (remote, bus->mpris) {
		if (remote->bus == bus)
			forget(remote);
	}
	bus->link = sd_bus_close_unref(bus->link);
}

static int open_bus(struct bus *bus)
{
	int r = bus->open(&bus->link);

	if (r >= 0)
		r = sd_bus_attach_event(bus->link, bus->mpris->source.context->loop, 0);
	if (r >= 0)
		r = sd_bus_add_match_async(bus->link, NULL,
					   "type='signal',sender='" BUS_ITSELF "',"
					   "member='NameOwnerChanged',arg0namespace='" NAMESPACE
					   "'",
					   on_owner, NULL, bus);
	if (r >= 0)
		r = sd_bus_add_match_async(bus->link, NULL, "type='signal',path='" PLAYER_PATH "'",
					   on_change, NULL, bus);
	if (r >= 0)
		r = sd_bus_call_method_async(bus->link, NULL, BUS_ITSELF, "/org/freedesktop/DBus",
					     BUS_ITSELF, "ListNames", on_names, bus, "");
	return r;
}

static usec_t attend_bus(struct bus *bus, usec_t now)
{
	if (bus->link && sd_bus_is_open(bus->link) > 0)
		return NEVER;
	if (bus->link) {
		close_bus(bus);
		show_best(bus->mpris);
	}
	if (now < bus->next_attempt)
		return bus->next_attempt;
	bus->next_attempt = now + RETRY_INTERVAL;
	if (open_bus(bus) < 0)
		close_bus(bus);
	return bus->next_attempt;
}

static usec_t attend_mpris(struct source *source, usec_t now)
{
	struct mpris *mpris = (struct mpris *)source;
	usec_t system = attend_bus(&mpris->buses[0], now),
	       session = attend_bus(&mpris->buses[1], now);
	usec_t deadline = MIN(system, session);

	if (!mpris->buses[0].link && !mpris->buses[1].link && !source->context->is_searching &&
	    !source->loss_is_logged)
		source_lose(source,
			    "there is neither a system bus nor a session bus; install dbus");
	FOR_EACH_REMOTE (remote, mpris) {
		if (!remote->bus || remote->reading)
			continue;
		if (now < remote->next_read) {
			deadline = MIN(deadline, remote->next_read);
			continue;
		}
		remote->read_at = now;
		remote->next_read = NEVER;
		sd_bus_call_method_async(remote->bus->link, &remote->reading, remote->name,
					 PLAYER_PATH, PROPERTIES, "GetAll", on_properties, remote,
					 "s", PLAYER_INTERFACE);
	}
	return deadline;
}

static int on_control_reply(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	(void)userdata, (void)error;
	if (sd_bus_message_is_method_error(reply, NULL))
		output_warning("mpris: the player did not obey the key: %s",
			       sd_bus_message_get_error(reply)->name);
	return 0;
}

/* shairport-sync has a method for it, and refuses the property. */
static int on_volume_reply(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	struct remote *remote = userdata;

	(void)error;
	remote->next_read = 0;
	if (sd_bus_message_is_method_error(reply, NULL))
		sd_bus_call_method_async(remote->bus->link, NULL, remote->name, PLAYER_PATH,
					 PLAYER_INTERFACE, "SetVolume", on_control_reply, NULL, "d",
					 remote->wanted_volume);
	return 0;
}

static void control_mpris(struct source *source, enum control control, int volume)
{
	static const char *const methods[] = { [CONTROL_TOGGLE] = "PlayPause",
					       [CONTROL_NEXT] = "Next",
					       [CONTROL_PREVIOUS] = "Previous" };
	struct remote *remote = ((struct mpris *)source)->shown;

	if (control != CONTROL_VOLUME) {
		sd_bus_call_method_async(remote->bus->link, NULL, remote->name, PLAYER_PATH,
					 PLAYER_INTERFACE, methods[control], on_control_reply, NULL,
					 "");
		return;
	}
	remote->wanted_volume = volume / 100.0;
	remote->setting = sd_bus_slot_unref(remote->setting);
	sd_bus_call_method_async(remote->bus->link, &remote->setting, remote->name, PLAYER_PATH,
				 PROPERTIES, "Set", on_volume_reply, remote, "ssv",
				 PLAYER_INTERFACE, "Volume", "d", remote->wanted_volume);
}

static int open_mpris(struct source *source, struct problem *problem)
{
	struct mpris *mpris = (struct mpris *)source;

	(void)problem;
	mpris->buses[0] = (struct bus){ .mpris = mpris, .open = sd_bus_open_system };
	mpris->buses[1] = (struct bus){ .mpris = mpris, .open = sd_bus_open_user };
	return 0;
}

static void close_mpris(struct source *source)
{
	struct mpris *mpris = (struct mpris *)source;

	for (size_t i = 0; i < ARRAY_SIZE(mpris->buses); i++)
		close_bus(&mpris->buses[i]);
}

const struct source_ops mpris_source = {
	.name = "mpris",
	.size = sizeof(struct mpris),
	.open = open_mpris,
	.close = close_mpris,
	.attend = attend_mpris,
	.control = control_mpris,
};
