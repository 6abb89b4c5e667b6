// SPDX-License-Identifier: MIT
/* The Atari's keyboard, made from standard input. */
#include <ctype.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

/* Taken before "atari.h" gives the name its Atari value */
static const unsigned long linux_fionread = FIONREAD;

#include "atari.h"

#define KEY(scan, character)	((long)(scan) << 16 | (character))
#define ESCAPE			0x1b
#define SCAN_SPACE		0x39
/* With Alternate, the top row has codes of its own. */
#define SCAN_EQUALS		0x0d
#define SCAN_ALT_TOP_ROW	0x76
#define SEQUENCE_MAX		8

/* What xterm and the Linux console send after an escape. F11 is Help and F12 is Undo. */
static const struct {
	const char *text;
	long key;
} sequences[] = {
	{ "[A", KEY(0x48, 0) }, { "[B", KEY(0x50, 0) }, { "[C", KEY(0x4d, 0) },
	{ "[D", KEY(0x4b, 0) }, { "OA", KEY(0x48, 0) }, { "OB", KEY(0x50, 0) },
	{ "OC", KEY(0x4d, 0) }, { "OD", KEY(0x4b, 0) }, { "[H", KEY(0x47, 0) },
	{ "[1~", KEY(0x47, 0) }, { "[2~", KEY(0x52, 0) }, { "[3~", KEY(0x53, 0x7f) },
	{ "OP", KEY(0x3b, 0) }, { "OQ", KEY(0x3c, 0) }, { "OR", KEY(0x3d, 0) },
	{ "OS", KEY(0x3e, 0) }, { "[[A", KEY(0x3b, 0) }, { "[[B", KEY(0x3c, 0) },
	{ "[[C", KEY(0x3d, 0) }, { "[[D", KEY(0x3e, 0) }, { "[[E", KEY(0x3f, 0) },
	{ "[15~", KEY(0x3f, 0) }, { "[17~", KEY(0x40, 0) }, { "[18~", KEY(0x41, 0) },
	{ "[19~", KEY(0x42, 0) }, { "[20~", KEY(0x43, 0) }, { "[21~", KEY(0x44, 0) },
	{ "[23~", KEY(0x62, 0) }, { "[24~", KEY(0x61, 0) },
};

/* Guards what follows. It is not held while waiting for a key. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct termios saved;
static int terminal = -1;
static pid_t owner;
/* What was read after an escape, and turned out to be no key's sequence */
static char ahead[SEQUENCE_MAX];

/*
 * Return stays a newline for stdio's sake. Control-C is a key, as for the BIOS, so
 * the quit character is the one that is left to end a program.
 */
static void take_terminal(void)
{
	struct termios modes;
	pid_t foreground;

	if (terminal >= 0 || tcgetattr(STDIN_FILENO, &saved))
		return;
	foreground = tcgetpgrp(STDIN_FILENO);
	if (foreground > 0 && foreground != getpgrp())
		return;

	modes = saved;
	modes.c_lflag &= ~(ICANON | ECHO | IEXTEN);
	modes.c_iflag &= ~IXON;
	modes.c_cc[VINTR] = _POSIX_VDISABLE;
	modes.c_cc[VSUSP] = _POSIX_VDISABLE;
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	terminal = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	owner = getpid();
	if (terminal >= 0)
		tcsetattr(terminal, TCSANOW, &modes);
}

__attribute__((destructor)) static void restore_terminal(void)
{
	if (terminal >= 0 && owner == getpid())
		tcsetattr(terminal, TCSANOW, &saved);
}

bool rt_atari_keys_are_single(void)
{
	bool single;

	pthread_mutex_lock(&lock);
	single = terminal >= 0;
	pthread_mutex_unlock(&lock);
	return single;
}

/* What cannot count, such as /dev/null, has no keys. */
static int unread(void)
{
	int count;

	return ioctl(STDIN_FILENO, linux_fionread, &count) ? 0 : count;
}

long rt_atari_keys_waiting(void)
{
	RT_POLL();
	long count;

	rt_spin_watch_input(STDIN_FILENO);
	pthread_mutex_lock(&lock);
	take_terminal();
	count = unread() + (long)strlen(ahead);
	pthread_mutex_unlock(&lock);
	return count;
}

/* By the American layout, whose rows these are from scan code 1 on */
static int scan_code(int character)
{
	static const char rows[][SCAN_SPACE] = {
		"\0331234567890-=\b\tqwertyuiop[]\r\1asdfghjkl;'`\1\\zxcvbnm,./",
		"\1!@#$%^&*()_+\1\1QWERTYUIOP{}\1\1ASDFGHJKL:\"~\1|ZXCVBNM<>?",
	};

	if (character == ' ')
		return SCAN_SPACE;
	if (character < ' ' && !strchr("\033\b\t\r", character))
		character += '@';
	for (size_t i = 0; character && i < ARRAY_SIZE(rows); i++) {
		const char *place = strchr(rows[i], character);

		if (place)
			return (int)(place - rows[i]) + 1;
	}
	return 0;
}

/* A terminal sends a key's sequence at once, so nothing is waited for. Needs the lock. */
static long after_escape(void)
{
	bool may_go_on = true;

	for (size_t len = 0; may_go_on && unread() && read(STDIN_FILENO, ahead + len, 1) == 1;) {
		long key = 0;

		ahead[++len] = '\0';
		may_go_on = false;
		for (size_t i = 0; i < ARRAY_SIZE(sequences); i++) {
			if (!strcmp(sequences[i].text, ahead))
				key = sequences[i].key;
			may_go_on |= !strncmp(sequences[i].text, ahead, len);
		}
		if (len == 1 && !may_go_on && isalnum((unsigned char)ahead[0])) {
			int scan = scan_code(ahead[0]);

			key = KEY(scan <= SCAN_EQUALS ? scan + SCAN_ALT_TOP_ROW : scan, 0);
		}
		if (key) {
			ahead[0] = '\0';
			return key;
		}
	}
	return KEY(scan_code(ESCAPE), ESCAPE);
}

/* Needs the lock. */
static long key_of(unsigned char byte)
{
	if (terminal < 0)
		return byte;
	if (byte == ESCAPE && !ahead[0])
		return after_escape();
	if (byte == '\n' && (saved.c_iflag & ICRNL))
		byte = '\r';
	else if (byte && byte == saved.c_cc[VERASE])
		byte = '\b';
	return KEY(scan_code(byte), byte);
}

static ssize_t await_byte(unsigned char *byte)
{
	struct pollfd ready = { .fd = STDIN_FILENO, .events = POLLIN };
	ssize_t got;

	/* A prompt has no newline. */
	fflush(stdout);
	while ((got = read(STDIN_FILENO, byte, 1)) < 0 && (errno == EINTR || errno == EAGAIN))
		poll(&ready, 1, -1);
	return got;
}

long rt_atari_key(void)
{
	unsigned char byte;
	long key;

	rt_spin_progress();
	pthread_mutex_lock(&lock);
	take_terminal();
	byte = ahead[0];
	memmove(ahead, ahead + 1, sizeof(ahead) - 1);
	if (!byte)
		ahead[0] = '\0';
	pthread_mutex_unlock(&lock);

	if (!byte && await_byte(&byte) != 1)
		return rt_atari_refuse(EREADF, "the standard input has ended");

	pthread_mutex_lock(&lock);
	key = key_of(byte);
	pthread_mutex_unlock(&lock);
	return key;
}

/* A terminal reports no shift key by itself. */
long Kbshift(int state)
{
	RT_POLL();

	return (short)state > 0 ? rt_atari_refuse(0, "Kbshift cannot hold a key down") : 0;
}

long Cursconf(int function, int rate)
{
	(void)function;
	(void)rate;
	return rt_atari_refuse(EINVFN, "Cursconf: the cursor is the terminal's");
}
