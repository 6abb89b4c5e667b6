// SPDX-License-Identifier: MIT
/* A full-screen view on an ANSI terminal, redrawn row by row. */
#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "screen.h"
#include "system.h"

/* The alternate screen, no cursor and no wrapping */
#define ENTER		"\033[?1049h\033[?25l\033[?7l"
#define LEAVE		"\033[m\033[?7h\033[?25h\033[?1049l"

static const struct {
	const char *colour;
	const char *mono;
} styles[] = {
	{ "0", "0" },		/* STYLE_PLAIN */
	{ "0;1", "0;1" },	/* STYLE_BOLD */
	{ "0;30;42", "0;7" },	/* STYLE_LIT */
	{ "0;1;31", "0;1" },	/* STYLE_ALARM */
};

static void measure(struct screen *screen)
{
	struct winsize size = {};

	/* A serial terminal does not know its size. */
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	screen->rows = size.ws_row ?: 24;
	screen->columns = size.ws_col ?: 80;
}

static void take(struct screen *screen)
{
	struct termios keys = screen->saved;

	keys.c_lflag &= ~(ICANON | ECHO);
	keys.c_cc[VMIN] = 1;
	keys.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSADRAIN, &keys);
	fputs(ENTER, stdout);
	measure(screen);
}

static void give_back(const struct screen *screen)
{
	fputs(LEAVE, stdout);
	fflush(stdout);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &screen->saved);
}

int screen_open(struct screen *screen)
{
	static char frame[1 << 16];
	const char *type = getenv("TERM");
	sigset_t signals;

	if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &screen->saved) ||
	    (type && !strcmp(type, "dumb")))
		return rt_fail(EINVAL, "this needs a terminal; use 'retrotty monitor' in scripts");

	block_stop_signals(&signals);
	sigaddset(&signals, SIGWINCH);
	sigaddset(&signals, SIGTSTP);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	screen->signals = signalfd(-1, &signals, SFD_CLOEXEC);
	if (screen->signals < 0)
		return rt_fail(EIO, "cannot watch for signals: %m");

	/* A frame in one write does not flicker. */
	setvbuf(stdout, frame, _IOFBF, sizeof(frame));
	screen->row = 0;
	take(screen);
	return 0;
}

void screen_close(struct screen *screen)
{
	give_back(screen);
	close(screen->signals);
}

void screen_row(struct screen *screen, const char *format, ...)
{
	const char *no_colour = getenv("NO_COLOR");
	unsigned int width = 0;
	char text[1024];
	va_list args;

	if (screen->row >= screen->rows)
		return;
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	printf("\033[%u;1H", ++screen->row);
	for (const char *c = text; *c && width < screen->columns; c++) {
		size_t style = (size_t)(*c - STYLE_PLAIN[0]);

		if (style < ARRAY_SIZE(styles)) {
			printf("\033[%sm", no_colour && *no_colour ? styles[style].mono :
								     styles[style].colour);
		} else {
			putchar(*c);
			width++;
		}
	}
	/* In the last column, erasing would take the character there too. */
	fputs(width < screen->columns ? "\033[m\033[K" : "\033[m", stdout);
}

static bool handle_signal(struct screen *screen)
{
	struct signalfd_siginfo info;

	if (read(screen->signals, &info, sizeof(info)) != sizeof(info))
		return false;
	if (info.ssi_signo == SIGTSTP) {
		give_back(screen);
		raise(SIGSTOP);
		take(screen);
	}
	return info.ssi_signo == SIGTSTP || info.ssi_signo == SIGWINCH;
}

static bool handle_key(const struct screen *screen)
{
	unsigned char key;

	return read(STDIN_FILENO, &key, 1) == 1 && key != 'q' && key != 'Q' &&
	       key != screen->saved.c_cc[VEOF];
}

bool screen_show(struct screen *screen, int ms)
{
	struct pollfd fds[] = {
		{ .fd = screen->signals, .events = POLLIN },
		{ .fd = STDIN_FILENO, .events = POLLIN },
	};

	while (screen->row < screen->rows)
		screen_row(screen, "%s", "");
	screen->row = 0;
	if (fflush(stdout))
		return false;

	poll(fds, ARRAY_SIZE(fds), ms);
	measure(screen);
	if (fds[0].revents)
		return handle_signal(screen);
	return !fds[1].revents || handle_key(screen);
}
