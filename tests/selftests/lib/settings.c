// SPDX-License-Identifier: MIT
/* From "9600 8E1 rtscts" to termios2. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port.h"
#include "system.h"

struct word {
	const char *text;
	tcflag_t cflag;		/* toggled */
	tcflag_t iflag;
};

static const struct word sizes[] = {
	{ "5", CS5, 0 }, { "6", CS6, 0 }, { "7", CS7, 0 }, { "8", CS8, 0 }, { }
};

static const struct word parities[] = {
	{ "N", 0, 0 },
	{ "E", PARENB, 0 },
	{ "O", PARENB | PARODD, 0 },
	{ "M", PARENB | CMSPAR | PARODD, 0 },
	{ "S", PARENB | CMSPAR, 0 },
	{ }
};

static const struct word stops[] = {
	{ "1.5", CSTOPB, 0 }, { "1", 0, 0 }, { "2", CSTOPB, 0 }, { }
};

static const struct word options[] = {
	{ " rtscts", CRTSCTS, 0 },
	{ " ixon", 0, IXON },
	{ " ixoff", 0, IXOFF },
	{ " xonxoff", 0, IXON | IXOFF },
	{ " carrier", CLOCAL, 0 },
	{ " parmrk", 0, INPCK | PARMRK },
	{ }
};

/* Programs that use the old termios calls understand only these codes. */
static const struct {
	speed_t rate;
	tcflag_t code;
} rate_codes[] = {
	{ 50, B50 }, { 75, B75 }, { 110, B110 }, { 134, B134 }, { 150, B150 },
	{ 200, B200 }, { 300, B300 }, { 600, B600 }, { 1200, B1200 },
	{ 1800, B1800 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
	{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 },
	{ 115200, B115200 }, { 230400, B230400 }, { 460800, B460800 },
	{ 921600, B921600 }, { 0, BOTHER },
};

static tcflag_t rate_code(speed_t rate)
{
	size_t i = 0;

	while (rate_codes[i].rate && rate_codes[i].rate != rate)
		i++;
	return rate_codes[i].code;
}

/* If *@text begins with one of @words, apply it and step over it. */
static bool take_word(const char **text, const struct word *words,
		      struct termios2 *termios)
{
	for (; words->text; words++) {
		size_t length = strlen(words->text);

		if (strncmp(*text, words->text, length) == 0) {
			termios->c_cflag ^= words->cflag;
			termios->c_iflag |= words->iflag;
			*text += length;
			return true;
		}
	}
	return false;
}

static bool parse_settings(const char *text, struct termios2 *termios)
{
	char *rest;
	speed_t rate = (speed_t)strtoul(text, &rest, 10);

	if (!rate || *rest != ' ')
		return false;
	termios->c_cflag |= rate_code(rate);
	termios->c_ispeed = rate;
	termios->c_ospeed = rate;

	text = rest + 1;
	if (!take_word(&text, sizes, termios) ||
	    !take_word(&text, parities, termios) ||
	    !take_word(&text, stops, termios))
		return false;
	while (take_word(&text, options, termios))
		;
	return !*text;
}

int port_configure(int fd, const char *settings)
{
	struct termios2 termios;

	if (ioctl(fd, TCGETS2, &termios))
		return -1;
	termios.c_iflag = 0;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CREAD | CLOCAL | HUPCL;
	termios.c_cc[VMIN] = 1;
	termios.c_cc[VTIME] = 0;
	termios.c_cc[VSTART] = 0x11;
	termios.c_cc[VSTOP] = 0x13;
	if (!parse_settings(settings, &termios)) {
		test_note("cannot understand the settings \"%s\"", settings);
		errno = EINVAL;
		return -1;
	}
	return ioctl(fd, TCSETS2, &termios);
}

int port_open(const char *path, const char *settings)
{
	/* Without O_NONBLOCK the open could wait for carrier. */
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return -1;
	if (port_configure(fd, settings) || fcntl(fd, F_SETFL, 0))
		return close_failed(fd);
	return fd;
}
