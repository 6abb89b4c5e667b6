// SPDX-License-Identifier: MIT
/* The C library's open() and fopen() with GEMDOS's names. */
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "atari.h"

static pthread_once_t once = PTHREAD_ONCE_INIT;
static FILE *aux;

static bool is_linux_name(const char *name)
{
	if (!name || !access(name, F_OK))
		return true;
	return !strpbrk(name, ":\\") && strncmp(name, "/dev/", strlen("/dev/")) != 0;
}

/* A handle makes the port raw and obeys reservations. The descriptor then holds it. */
static int open_port(const char *name, const char *path, int flags)
{
	long handle = Fopen(name, FO_RW | O_DENYNONE);
	struct termios modes;
	int fd;

	if (handle < 0) {
		errno = handle == EACCDN ? EACCES : ENOENT;
		return -1;
	}
	fd = open(path, (flags & (O_ACCMODE | O_CLOEXEC)) | O_NOCTTY | O_NONBLOCK);
	if (fd >= 0 && !tcgetattr(fd, &modes)) {
		modes.c_cc[VMIN] = 1;
		modes.c_cc[VTIME] = 0;
		tcsetattr(fd, TCSANOW, &modes);
		fcntl(fd, F_SETFL, flags & O_NONBLOCK);
	}
	Fclose((int)handle);
	return fd;
}

/* Returns a descriptor or -1, or with an ordinary file's name in @path, INT_MIN. */
static int open_device(const char *name, int flags, char *path)
{
	long kind = rt_atari_resolve(name, path);

	if (kind == RT_ATARI_FILE)
		return INT_MIN;
	if (kind == RT_ATARI_CONSOLE)
		return dup((flags & O_ACCMODE) == FO_READ ? STDIN_FILENO : STDOUT_FILENO);
	if (kind > 0)
		return open_port(name, path, flags);
	errno = ENOENT;
	return -1;
}

int retrotty_atari_open(const char *name, int flags, ...)
{
	char path[PATH_MAX];
	mode_t mode = 0;
	va_list args;
	int fd;

	va_start(args, flags);
	if ((flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE)
		mode = va_arg(args, mode_t);
	va_end(args);

	if (is_linux_name(name))
		return open(name, flags, mode);
	fd = open_device(name, flags, path);
	return fd == INT_MIN ? open(path, flags, mode) : fd;
}

void *retrotty_atari_stream(const char *name, const char *mode)
{
	int access = strchr(mode, '+') ? FO_RW : *mode == 'r' ? FO_READ : FO_WRITE;
	char path[PATH_MAX];
	FILE *stream;
	int fd;

	if (is_linux_name(name))
		return fopen(name, mode);
	fd = open_device(name, access, path);
	if (fd < 0)
		return fd == INT_MIN ? fopen(path, mode) : NULL;
	stream = fdopen(fd, mode);
	/* Programs change between reading and writing at will, and mix in BIOS calls. */
	if (stream)
		setvbuf(stream, NULL, _IONBF, 0);
	else
		close(fd);
	return stream;
}

static void open_aux(void)
{
	aux = retrotty_atari_stream("AUX:", "r+") ?: fopen("/dev/null", "re");
}

void *retrotty_atari_stdaux(void)
{
	pthread_once(&once, open_aux);
	return aux;
}
