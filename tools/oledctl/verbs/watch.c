/* watch: the screen in the terminal, and the keyboard as the board's keys. */
#include "verbs/watch.h"

#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>

#include "common/output.h"
#include "terminal.h"
#include "terminal_picture.h"
#include "util/utf8.h"
#include "verb.h"

#define CURSOR_HOME "\033[H"
#define ERASE_BELOW "\033[J"
#define ERASE_LINE "\r\033[K"

#define ATTEND_EVERY_MS 100
#define MAX_MESSAGE_ROWS 8

#define USUAL_HINT "Keys: arrows, Enter, Escape, a, b, c, w (wake); capitals are long; q quits"
#define DENIED_HINT "Only root may press keys: run sudo oledctl watch. q quits"

struct watcher {
	struct run *run;
	struct watch_companion *companion;
	const char *hint; /* NULL if there is no keyboard */
	bool is_done;
};

static void print_hint(const struct watcher *watcher)
{
	struct terminal_size size = { 80, 24 };

	/* A line that wrapped would push the picture's top out. */
	terminal_get_size(&size);
	if (watcher->hint && isatty(STDOUT_FILENO))
		printf(ERASE_LINE "%.*s", size.columns - 1, watcher->hint);
	fflush(stdout);
}

/* Goes through the rows that the messages fill, and returns how many there are. */
static int lay_out_messages(const struct watcher *watcher, bool prints)
{
	const char *at = watcher->companion ? buffer_text(&watcher->companion->messages) : "";
	struct terminal_size size = { 80, 24 };
	int rows = 0;

	terminal_get_size(&size);
	for (; *at && rows < MAX_MESSAGE_ROWS; rows++) {
		size_t length =
			MIN(strcspn(at, "\n"), (size_t)CLAMP(size.columns - 1, UTF8_MAX, 255));
		char row[256], printable[UTF8_MAX * sizeof(row)];

		for (int i = 1; i < UTF8_MAX && length > 1 && utf8_is_continuation(at[length]); i++)
			length--;
		snprintf(row, sizeof(row), "%.*s", (int)length, at);
		utf8_copy_printable(printable, sizeof(printable), row);
		if (prints)
			puts(printable);
		at += length + (at[length] == '\n');
	}
	return rows;
}

static int draw(const struct watcher *watcher, const json_t *line)
{
	CLEANUP(freep) struct bitmap *picture = NULL;
	int r = run_read_picture(watcher->run, line, &picture);

	if (r < 0)
		return r;
	if (watcher->run->json) {
		output_json(line);
		return 0;
	}
	if (isatty(STDOUT_FILENO))
		fputs(CURSOR_HOME ERASE_BELOW, stdout);
	terminal_picture_print(picture, TERMINAL_MUST_FIT, lay_out_messages(watcher, false));
	lay_out_messages(watcher, true);
	print_hint(watcher);
	return 0;
}

/* Of the frames that have come together, only the newest is drawn. */
static int take_lines(struct watcher *watcher)
{
	struct run *run = watcher->run;
	CLEANUP(json_decrefp) json_t *newest = NULL;

	do {
		CLEANUP(json_decrefp) json_t *line = NULL;
		int r = connection_receive(&run->connection, true, &line, &run->problem);

		if (r < 0)
			return r;
		if (json_object_get(line, "data")) {
			json_decref(newest);
			newest = TAKE(line);
		} else if (strcmp(member_text(line, "error"), "denied") == 0) {
			watcher->hint = DENIED_HINT;
			print_hint(watcher);
		}
	} while (connection_line_length(&run->connection) > 0);
	if (!newest)
		return 0;
	return draw(watcher, newest);
}

static int take_key(struct watcher *watcher)
{
	static const struct {
		int typed;
		const char *key, *press;
	} keys[] = {
		{ TERMINAL_UP, "up", "short" },
		{ TERMINAL_DOWN, "down", "short" },
		{ TERMINAL_LEFT, "left", "short" },
		{ TERMINAL_RIGHT, "right", "short" },
		{ '\n', "select", "short" },
		{ '\r', "select", "short" },
		{ '\033', "back", "short" },
		{ 'S', "select", "long" },
		{ 'a', "a", "short" },
		{ 'A', "a", "long" },
		{ 'b', "b", "short" },
		{ 'B', "b", "long" },
		{ 'c', "c", "short" },
		{ 'C', "c", "long" },
		{ 'w', "wake", "short" },
		{ 'W', "wake", "long" },
	};
	int typed = terminal_read_key();

	watcher->is_done = typed == 'q' || typed == 'Q' || typed == EOF;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (keys[i].typed == typed)
			return connection_send(&watcher->run->connection,
					       json_pack("{s:s, s:s, s:s}", "cmd", "press", "key",
							 keys[i].key, "press", keys[i].press),
					       &watcher->run->problem);
	}
	return 0;
}

/* Its reply has the fields of a frame event, and may come after one. */
static int ask_for_picture(struct run *run)
{
	return connection_send(&run->connection, json_pack("{s:s}", "cmd", "screenshot"),
			       &run->problem);
}

/* Returns a descriptor that is readable when the terminal has been resized, or -1. */
static int watch_resizing(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC);
}

static int attend_companion(struct watcher *watcher)
{
	struct watch_companion *companion = watcher->companion;

	companion->has_news = false;
	companion->attend(companion);
	watcher->is_done = watcher->is_done || companion->is_done;
	return companion->has_news ? ask_for_picture(watcher->run) : 0;
}

int watch_screen(struct run *run, struct watch_companion *companion)
{
	static char whole_frame[64 * KIB]; /* one write, so that the erasing is not seen */
	CLEANUP(json_decrefp) json_t *reply = NULL;
	CLEANUP(closep) int resizing = run->json ? -1 : watch_resizing();
	struct watcher watcher = { .run = run, .companion = companion };
	int r = run_ask(run, json_pack("{s:s, s:[s]}", "cmd", "subscribe", "events", "frame"),
			&reply);

	setvbuf(stdout, whole_frame, _IOFBF, sizeof(whole_frame));
	if (r >= 0)
		r = ask_for_picture(run);
	if (r >= 0 && !run->json && isatty(STDOUT_FILENO) && terminal_take())
		watcher.hint = USUAL_HINT;
	while (r >= 0 && !watcher.is_done) {
		struct pollfd watched[] = { { .fd = run->connection.fd, .events = POLLIN },
					    { .fd = watcher.hint ? STDIN_FILENO : -1,
					      .events = POLLIN },
					    { .fd = resizing, .events = POLLIN } };
		struct signalfd_siginfo resized;

		poll(watched, ARRAY_SIZE(watched), companion ? ATTEND_EVERY_MS : -1);
		if (watched[0].revents)
			r = take_lines(&watcher);
		if (r >= 0 && watched[1].revents)
			r = take_key(&watcher);
		if (r >= 0 && watched[2].revents && read(resizing, &resized, sizeof(resized)) > 0)
			r = ask_for_picture(run);
		if (r >= 0 && companion)
			r = attend_companion(&watcher);
	}
	if (watcher.hint)
		putchar('\n');
	return r;
}

static int watch(struct run *run)
{
	return watch_screen(run, NULL);
}

const struct verb watch_verb = {
	.name = "watch",
	.help = "Draw the screen in the terminal, with the keyboard as its keys.",
	.run = watch,
};
