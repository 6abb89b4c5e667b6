// SPDX-License-Identifier: MIT
/*
 * fopen("SER:"), which would otherwise make a file of that name. The linker's --wrap
 * sends the program's calls here.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <proto/dos.h>

#define DEVICE_LENGTH 4

FILE *rt_real_fopen(const char *path, const char *mode) __asm__("__real_fopen");
FILE *rt_real_fopen64(const char *path, const char *mode) __asm__("__real_fopen64");
FILE *rt_amiga_fopen(const char *path, const char *mode) __asm__("__wrap_fopen");
FILE *rt_amiga_fopen64(const char *path, const char *mode) __asm__("__wrap_fopen64");

static ssize_t read_port(void *file, char *buffer, size_t size)
{
	LONG count = Read((BPTR)(SIPTR)file, buffer, size < INT32_MAX ? (LONG)size : INT32_MAX);

	if (count < 0)
		errno = EIO;
	return count;
}

static ssize_t write_port(void *file, const char *data, size_t size)
{
	LONG count = Write((BPTR)(SIPTR)file, data, size < INT32_MAX ? (LONG)size : INT32_MAX);

	if (count < 0)
		errno = EIO;
	return count < 0 ? 0 : count;
}

static int close_port(void *file)
{
	return Close((BPTR)(SIPTR)file) ? 0 : EOF;
}

static FILE *open_port(const char *options, const char *mode)
{
	const cookie_io_functions_t port = { read_port, write_port, NULL, close_port };
	FILE *stream;
	char *name;
	BPTR file;

	/* A read of AUX: gives what is there, where one of SER: would wait to fill stdio's buffer. */
	if (asprintf(&name, "AUX:%s", options) < 0)
		return NULL;
	file = Open(name, MODE_OLDFILE);
	free(name);
	if (!file) {
		errno = IoErr() == ERROR_OBJECT_IN_USE ? EBUSY : ENXIO;
		return NULL;
	}
	/* NOLINTNEXTLINE(performance-no-int-to-ptr): the cookie is the handle */
	stream = fopencookie((void *)(SIPTR)file, mode, port);
	if (!stream)
		Close(file);
	/* stdio drops what it has read ahead when it turns to writing. */
	else if (strchr(mode, '+'))
		setvbuf(stream, NULL, _IONBF, 0);
	else
		setvbuf(stream, NULL, _IOLBF, 0);
	return stream;
}

static int is_port(const char *path)
{
	return path && (!strncasecmp(path, "SER:", DEVICE_LENGTH) ||
			!strncasecmp(path, "AUX:", DEVICE_LENGTH));
}

FILE *rt_amiga_fopen(const char *path, const char *mode)
{
	return is_port(path) ? open_port(path + DEVICE_LENGTH, mode) : rt_real_fopen(path, mode);
}

FILE *rt_amiga_fopen64(const char *path, const char *mode)
{
	return is_port(path) ? open_port(path + DEVICE_LENGTH, mode) : rt_real_fopen64(path, mode);
}
