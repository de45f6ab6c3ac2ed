#include "terminal.h"

#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>

#define ESCAPE '\033'
#define SEQUENCE_GAP_MS 50 /* an escape with nothing after it for this long is the key */

static struct termios usual;

static void give_back(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &usual);
}

static void on_fatal_signal(int number)
{
	give_back();
	raise(number);
}

bool terminal_take(void)
{
	static const int fatal[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	struct sigaction action = { .sa_handler = on_fatal_signal, .sa_flags = SA_RESETHAND };
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	struct termios keywise;

	/* In the background, reading would get us stopped. */
	if (tcgetattr(STDIN_FILENO, &usual) < 0 || (foreground > 0 && foreground != getpgrp()))
		return false;
	atexit(give_back);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++) {
		if (signal(fatal[i], SIG_IGN) != SIG_IGN)
			sigaction(fatal[i], &action, NULL);
	}
	keywise = usual;
	keywise.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	keywise.c_cc[VMIN] = 1;
	keywise.c_cc[VTIME] = 0;
	keywise.c_cc[VSUSP] = _POSIX_VDISABLE;
	return tcsetattr(STDIN_FILENO, TCSANOW, &keywise) == 0;
}

static int read_byte(int timeout)
{
	unsigned char byte;

	if (poll(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, timeout) <= 0)
		return EOF;
	return read(STDIN_FILENO, &byte, 1) == 1 ? byte : EOF;
}

int terminal_read_key(void)
{
	int byte = read_byte(-1);

	if (byte != ESCAPE)
		return byte;
	byte = read_byte(SEQUENCE_GAP_MS);
	if (byte != '[' && byte != 'O')
		return byte == EOF || byte == ESCAPE ? ESCAPE : TERMINAL_OTHER;
	/* Its parameters, if any, are all below '@'. */
	do
		byte = read_byte(SEQUENCE_GAP_MS);
	while (byte != EOF && byte < '@');
	return byte >= 'A' && byte <= 'D' ? TERMINAL_UP + byte - 'A' : TERMINAL_OTHER;
}

void terminal_get_size(struct terminal_size *size)
{
	struct winsize window;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 &&
	    window.ws_row > 0)
		*size = (struct terminal_size){ window.ws_col, window.ws_row };
}
