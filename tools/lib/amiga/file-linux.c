// SPDX-License-Identifier: MIT
/* dos's files on Linux's descriptors, and the terminal's raw mode. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "files.h"

/* Guards the terminal's state. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct termios cooked;
static pid_t made_raw_by;

static bool wait_for_input(struct rt_file *file, int64_t due_us)
{
	struct pollfd input = { .fd = file->in, .events = POLLIN };
	int ready;

	rt_spin_watch_input(file->in);
	/* A prompt may be in stdio's buffer. */
	if (!file->owns)
		fflush(stdout);
	rt_amiga_sleeping();
	do {
		int64_t left_us = due_us - rt_ticks(RT_US_PER_SECOND);

		ready = poll(&input, 1, left_us > 0 ? (int)((left_us + 999) / 1000) : 0);
	} while (ready < 0 && errno == EINTR);
	rt_amiga_woken();
	return ready > 0;
}

static LONG read_descriptor(struct rt_file *file, UBYTE *buffer, LONG length)
{
	ssize_t count;

	if (!file->owns)
		fflush(stdout);
	rt_amiga_sleeping();
	count = TEMP_FAILURE_RETRY(read(file->in, buffer, length));
	rt_amiga_woken();
	return count < 0 ? rt_amiga_errno(-1) : (LONG)count;
}

static LONG write_descriptor(struct rt_file *file, const UBYTE *data, LONG length)
{
	ssize_t more = 0;

	if (!file->owns)
		fflush(stdout);
	rt_amiga_sleeping();
	for (ssize_t count = 0; more >= 0 && count < length; count += more)
		more = TEMP_FAILURE_RETRY(write(file->out, data + count, length - count));
	rt_amiga_woken();
	return more < 0 ? rt_amiga_errno(-1) : length;
}

static void close_descriptor(struct rt_file *file)
{
	if (file->raw)
		rt_amiga_file_set_mode(file, false);
}

void rt_amiga_use_descriptors(struct rt_file *file, int in, int out)
{
	static const struct rt_file_kind descriptors = {
		read_descriptor, write_descriptor, wait_for_input, close_descriptor,
	};

	file->kind = &descriptors;
	file->in = in;
	file->out = out;
}

bool rt_amiga_open_path(struct rt_file *file, const char *path, LONG mode)
{
	int flags = O_CLOEXEC | O_NOCTTY | (mode == MODE_OLDFILE ? 0 : O_CREAT) |
		    (mode == MODE_NEWFILE ? O_TRUNC : 0);
	int fd = open(path, flags | O_RDWR, 0666);

	if (fd < 0 && mode == MODE_OLDFILE && errno != EISDIR)
		fd = open(path, flags | O_RDONLY);
	if (fd < 0)
		return rt_amiga_errno(false);
	rt_amiga_use_descriptors(file, fd, fd);
	file->owns = true;
	file->handle.fh_Port = isatty(fd) ? &file->port : NULL;
	file->fills = lseek(fd, 0, SEEK_CUR) >= 0;
	snprintf(file->name, sizeof(file->name), "%s", FilePart(path));
	return true;
}

LONG rt_amiga_file_seek(struct rt_file *file, LONG offset, LONG origin)
{
	off_t now = lseek(file->in, 0, SEEK_CUR), end = lseek(file->in, 0, SEEK_END);
	off_t old = now - (file->ahead >= 0);
	int64_t to = offset;

	if (origin != OFFSET_BEGINNING)
		to += origin == OFFSET_END ? end : old;
	/* The Amiga has no holes, and no position beyond a LONG. */
	if (now < 0 || end > INT32_MAX || to < 0 || to > end || origin < OFFSET_BEGINNING ||
	    origin > OFFSET_END) {
		lseek(file->in, now, SEEK_SET);
		SetIoErr(ERROR_SEEK_ERROR);
		return -1;
	}
	file->ahead = -1;
	return lseek(file->in, (off_t)to, SEEK_SET) < 0 ? rt_amiga_errno(-1) : (LONG)old;
}

static void __attribute__((destructor)) restore_terminal(void)
{
	if (made_raw_by == getpid())
		tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
	made_raw_by = 0;
}

/* Ctrl-C stays a signal, as it does in a RAW: window. */
static void make_terminal_raw(void)
{
	struct termios raw;

	if (made_raw_by || tcgetattr(STDIN_FILENO, &cooked))
		return;
	raw = cooked;
	raw.c_iflag &= ~(ICRNL | INLCR | IGNCR | IXON);
	raw.c_lflag &= ~(ICANON | ECHO | IEXTEN);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	if (!tcsetattr(STDIN_FILENO, TCSANOW, &raw))
		made_raw_by = getpid();
}

LONG rt_amiga_file_set_mode(struct rt_file *file, bool raw)
{
	/* The port is always raw. */
	if (file->in < 0 && raw)
		return DOSTRUE;
	if (file->in != STDIN_FILENO || !isatty(STDIN_FILENO)) {
		SetIoErr(ERROR_ACTION_NOT_KNOWN);
		return DOSFALSE;
	}
	pthread_mutex_lock(&lock);
	if (raw)
		make_terminal_raw();
	else
		restore_terminal();
	file->raw = raw;
	pthread_mutex_unlock(&lock);
	return DOSTRUE;
}
