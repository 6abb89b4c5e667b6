// SPDX-License-Identifier: MIT
/* The GEMDOS calls that move data through a handle, or wait for it. */
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "atari.h"

#define MASK_BITS	(CHAR_BIT * (int)sizeof(long))
#define GEMDOS_EINTR	(-128)

static int io_fd(const struct rt_atari_file *file, bool writing)
{
	if (file->mode & RT_ATARI_IS_CONSOLE)
		return writing ? STDOUT_FILENO : STDIN_FILENO;
	return file->port ? retrotty_fd(file->port->native) : file->fd;
}

static long transfer_failed(const struct rt_atari_file *file, const char *what, long fault)
{
	const char *name = file->port ? retrotty_path(file->port->native) : "file";

	if (errno == EIO && file->port)
		return rt_atari_refuse(fault, "%s: cannot %s: the port was hung up or detached",
				       name, what);
	return rt_atari_errno(name, what) == EIMBA ? EIMBA : fault;
}

static long read_port(struct rt_atari_file *file, void *buffer, long count)
{
	struct retrotty_read request = {
		.buf = (uintptr_t)buffer,
		.len = count > INT_MAX ? INT_MAX : count,
	};
	ssize_t got;

	if (file->fd >= 0) {
		if (ioctl(file->fd, RETROTTY_CLAIM_READ, &request))
			return transfer_failed(file, "read", EREADF);
		return request.count;
	}
	got = read(io_fd(file, false), buffer, count);
	if (got < 0 && errno != EAGAIN && errno != EINTR)
		return transfer_failed(file, "read", EREADF);
	return got < 0 ? 0 : got;
}

static long read_any(struct rt_atari_file *file, void *buffer, long count)
{
	long got;

	if (file->port) {
		rt_atari_record_sync(file->port);
		got = read_port(file, buffer, count);
		rt_atari_record_sync(file->port);
		return got;
	}
	/* The terminal no longer edits lines itself. */
	if ((file->mode & RT_ATARI_IS_CONSOLE) && count > 1 && rt_atari_keys_are_single())
		return rt_atari_read_line(buffer, count);
	if ((file->mode & RT_ATARI_IS_CONSOLE) && count == 1 && isatty(STDIN_FILENO)) {
		got = rt_atari_key();
		*(char *)buffer = (char)got;
		return got < 0 ? 0 : 1;
	}
	got = TEMP_FAILURE_RETRY(read(io_fd(file, false), buffer, count));
	return got < 0 ? transfer_failed(file, "read", EREADF) : got;
}

static long write_port(struct rt_atari_file *file, const void *buffer, long count)
{
	struct pollfd reservation = { .fd = file->fd };
	long put;

	/* After a detach, the next discipline would take the bytes and edit them. */
	if (file->fd >= 0 && poll(&reservation, 1, 0) > 0) {
		errno = EIO;
		return transfer_failed(file, "write", EWRITF);
	}
	file->port->written = true;
	rt_atari_record_sync(file->port);
	put = rt_atari_result(retrotty_write(file->port->native, buffer, count));
	rt_atari_record_sync(file->port);
	return put >= 0 || put == EIMBA ? put : rt_atari_told(EWRITF);
}

/* Sleeps until the port has @event or a signal comes. */
static long await_port(struct rt_atari_port *port, short event, long fault)
{
	struct pollfd ready = { .fd = retrotty_fd(port->native), .events = event };

	poll(&ready, 1, -1);
	if (rt_atari_port_alive(port))
		return E_OK;
	return rt_atari_refuse(fault, "%s: the port was hung up or detached",
			       retrotty_path(port->native));
}

static long write_all(struct rt_atari_file *file, const char *buffer, long count)
{
	long done = 0;

	for (;;) {
		long put = write_port(file, buffer + done, count - done);

		if (put >= 0) {
			done += put;
			if (done == count)
				return done;
			put = await_port(file->port, POLLOUT, EWRITF);
		}
		if (put)
			return done ? done : put;
	}
}

long rt_atari_port_putc(struct rt_atari_port *port, int value)
{
	struct rt_atari_file file = { .port = port, .fd = -1 };
	char byte = (char)value;
	long put = write_all(&file, &byte, 1);

	return put < 0 ? put : E_OK;
}

long rt_atari_port_getc(struct rt_atari_port *port)
{
	struct rt_atari_file file = { .port = port, .fd = -1 };
	unsigned char byte = 0;
	long ret;

	do {
		ret = read_any(&file, &byte, 1) ?: await_port(port, POLLIN, EREADF);
	} while (!ret);
	return ret < 0 ? ret : byte;
}

static long write_any(struct rt_atari_file *file, const char *buffer, long count)
{
	int fd = io_fd(file, true);
	long done = 0;

	if (file->port && (file->mode & RT_ATARI_WAITS))
		return write_all(file, buffer, count);
	if (file->port)
		return write_port(file, buffer, count);
	/* Keep the order with what the program has printed through stdio. */
	if (fd == STDOUT_FILENO)
		fflush(stdout);
	while (done < count) {
		ssize_t put = TEMP_FAILURE_RETRY(write(fd, buffer + done, count - done));

		if (put <= 0) {
			long err = transfer_failed(file, "write", EWRITF);

			return done ? done : err;
		}
		done += put;
	}
	return done;
}

/* Gets the file for a transfer that the access mode @forbidden rules out. */
static long begin(int handle, long count, int forbidden, struct rt_atari_file **file)
{
	long err = rt_atari_file_get(handle, file);

	if (err)
		return err;
	if (((*file)->mode & RT_ATARI_ACCESS_MASK) == forbidden)
		err = rt_atari_fail(EACCDN, "handle %d is open for %s only", handle,
				    forbidden == FO_READ ? "reading" : "writing");
	else if (count < 0)
		err = rt_atari_fail(ERANGE, "the count %ld is negative", count);
	if (err)
		rt_atari_file_put(*file);
	return err;
}

long retrotty_atari_fread(int handle, long count, void *buffer)
{
	struct rt_atari_file *file;
	long ret = begin(handle, count, FO_WRITE, &file);

	if (ret)
		return ret;
	if (count && !buffer)
		ret = rt_atari_fail(EIMBA, "the buffer is a null pointer");
	else if (count)
		ret = read_any(file, buffer, count);
	rt_atari_file_put(file);
	return ret;
}

long retrotty_atari_fwrite(int handle, long count, const void *buffer)
{
	struct rt_atari_file *file;
	long ret = begin(handle, count, FO_READ, &file);

	if (ret)
		return ret;
	ret = write_any(file, buffer, count);
	rt_atari_file_put(file);
	return ret;
}

long retrotty_atari_cconws(const char *text)
{
	if (!text)
		return rt_atari_fail(EIMBA, "the text is a null pointer");
	return Fwrite(1, (long)strlen(text), text);
}

long retrotty_atari_fseek(long offset, int handle, int whence)
{
	struct rt_atari_file *file;
	long ret = rt_atari_file_get(handle, &file);

	if (ret)
		return ret;
	if (whence < SEEK_SET || whence > SEEK_END) {
		ret = rt_atari_fail(EINVFN, "Fseek has no mode %d", whence);
	} else if (!file->port && file->fd >= 0) {
		ret = lseek(file->fd, offset, whence);
		if (ret < 0)
			ret = rt_atari_errno("file", "seek");
	}
	rt_atari_file_put(file);
	return ret;
}

static long count_of(int handle, int code)
{
	long count = 0;
	long err = Fcntl(handle, &count, code);

	return err ? err : count;
}

long retrotty_atari_finstat(int handle)
{
	return count_of(handle, FIONREAD);
}

long retrotty_atari_foutstat(int handle)
{
	return count_of(handle, FIONWRITE);
}

static bool has(const long *mask, int handle)
{
	return mask && (((unsigned long)*mask >> handle) & 1);
}

/* Leaves in @mask the handles that have @event, and counts them. */
static long keep_ready(long *mask, const struct pollfd *fds, int event)
{
	unsigned long ready = 0;

	if (!mask)
		return 0;
	for (int handle = 0; handle < MASK_BITS; handle++)
		if (has(mask, handle) && (fds[handle].revents & (event | POLLHUP | POLLERR)))
			ready |= 1UL << handle;
	*mask = (long)ready;
	return __builtin_popcountl(ready);
}

long retrotty_atari_fselect(unsigned int timeout_ms, long *readable, long *writable, long *failed)
{
	struct rt_atari_file *files[MASK_BITS];
	struct pollfd fds[MASK_BITS];
	long ret = E_OK;

	for (int handle = 0; handle < MASK_BITS; handle++) {
		fds[handle] = (struct pollfd){
			.fd = -1,
			.events = (short)((has(readable, handle) ? POLLIN : 0) |
					  (has(writable, handle) ? POLLOUT : 0)),
		};
		if (ret || !(fds[handle].events || has(failed, handle)))
			continue;
		ret = rt_atari_file_get(handle, &files[handle]);
		if (ret)
			continue;
		fds[handle].fd = io_fd(files[handle], !has(readable, handle));
		if (files[handle]->port)
			rt_atari_record_sync(files[handle]->port);
		else if (fds[handle].fd == STDIN_FILENO)
			rt_atari_keys_waiting();
	}

	if (!ret && poll(fds, MASK_BITS, timeout_ms ? (int)timeout_ms : -1) < 0)
		ret = errno == EINTR ? rt_atari_fail(GEMDOS_EINTR, "a signal ended Fselect") :
				       rt_atari_errno("Fselect", "wait");
	if (!ret)
		ret = keep_ready(readable, fds, POLLIN) + keep_ready(writable, fds, POLLOUT) +
		      keep_ready(failed, fds, 0);

	for (int handle = 0; handle < MASK_BITS; handle++)
		if (fds[handle].fd >= 0)
			rt_atari_file_put(files[handle]);
	return ret;
}

long retrotty_atari_fselect_32(unsigned int timeout_ms, int *readable, int *writable, int *failed)
{
	int *masks[] = { readable, writable, failed };
	long wide[ARRAY_SIZE(masks)], ret;

	for (size_t i = 0; i < ARRAY_SIZE(masks); i++)
		wide[i] = masks[i] ? (long)(unsigned int)*masks[i] : 0;
	ret = retrotty_atari_fselect(timeout_ms, &wide[0], &wide[1], &wide[2]);
	for (size_t i = 0; i < ARRAY_SIZE(masks); i++)
		if (masks[i])
			*masks[i] = (int)wide[i];
	return ret;
}
