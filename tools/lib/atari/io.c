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

	if (errno == EIO && (file->mode & RT_ATARI_UNTRIED))
		return RT_ATARI_STALE;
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

	if (!ioctl(retrotty_claim_fd(file->port->native), RETROTTY_CLAIM_READ, &request))
		return request.count;
	/* The BIOS reserves nothing, so somebody may have made the port cooked. */
	got = errno == EOPNOTSUPP ? read(io_fd(file, false), buffer, count) : -1;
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
		if (got > 0)
			rt_spin_progress();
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
	struct retrotty_write outcome;
	long put;

	file->port->written = true;
	rt_atari_record_sync(file->port);
	put = rt_offer(file->port->native, buffer, count, &outcome);
	rt_atari_record_sync(file->port);
	if (put > 0)
		rt_spin_progress();
	if (put >= 0)
		return put;
	errno = (int)-put;
	put = transfer_failed(file, "write", EWRITF);
	return put == EWRITF ? rt_atari_told(put) : put;
}

/* Sleeps until the port has @event or a signal comes. */
static long await_port(struct rt_atari_file *file, short event, long fault)
{
	struct rt_atari_port *port = file->port;
	struct pollfd ready = { .fd = retrotty_fd(port->native), .events = event };

	/* Only a file that is the caller's alone has the bit. */
	if (file->mode & RT_ATARI_UNTRIED)
		file->mode &= ~RT_ATARI_UNTRIED;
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
			put = await_port(file, POLLOUT, EWRITF);
		}
		if (put)
			return done ? done : put;
	}
}

long rt_atari_port_putc(struct rt_atari_file *file, long value, void *none __attribute__((unused)))
{
	char byte = (char)value;
	long put = write_all(file, &byte, 1);

	return put < 0 ? put : E_OK;
}

long rt_atari_port_getc(struct rt_atari_file *file, long unused __attribute__((unused)),
			void *none __attribute__((unused)))
{
	unsigned char byte = 0;
	long ret;

	do {
		ret = read_any(file, &byte, 1) ?: await_port(file, POLLIN, EREADF);
	} while (!ret);
	return ret < 0 ? ret : byte;
}

long rt_atari_port_count(struct rt_atari_file *file, long direction,
			 void *none __attribute__((unused)))
{
	int count;

	rt_port_polled(file->port->native);
	rt_atari_record_sync(file->port);
	count = rt_ask_claim(file->port->native, RETROTTY_CLAIM_COUNT, direction,
			     direction == RETROTTY_RX ? "count the input" : "count the room for output");
	if (count >= 0)
		return count;
	return file->mode & RT_ATARI_UNTRIED ? RT_ATARI_STALE : rt_atari_result(count);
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

/* For a transfer that the access mode @forbidden rules out */
static long check(const struct rt_atari_file *file, long count, int forbidden)
{
	if ((file->mode & RT_ATARI_ACCESS_MASK) == forbidden)
		return rt_atari_fail(EACCDN, "the handle is open for %s only",
				     forbidden == FO_READ ? "reading" : "writing");
	return count < 0 ? rt_atari_fail(ERANGE, "the count %ld is negative", count) : E_OK;
}

/* A port's Fread and Fwrite do not wait, so programs repeat them until something moves. */
static void note_poll(const struct rt_atari_file *file)
{
	if (file->port)
		rt_port_polled(file->port->native);
	else
		rt_spin_progress();
}

static long read_file(struct rt_atari_file *file, long count, void *buffer)
{
	long err = check(file, count, FO_WRITE);

	if (err || !count)
		return err;
	if (!buffer)
		return rt_atari_fail(EIMBA, "the buffer is a null pointer");
	note_poll(file);
	return read_any(file, buffer, count);
}

long retrotty_atari_fread(int handle, long count, void *buffer)
{
	RT_POLL();

	return rt_atari_use_handle(handle, read_file, count, buffer);
}

static long write_file(struct rt_atari_file *file, long count, void *buffer)
{
	note_poll(file);
	return check(file, count, FO_READ) ?: write_any(file, buffer, count);
}

long retrotty_atari_fwrite(int handle, long count, const void *buffer)
{
	RT_POLL();

	return rt_atari_use_handle(handle, write_file, count, (void *)buffer);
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

static long count_in(struct rt_atari_file *file, long direction, void *none)
{
	long count;

	if (!file->port)
		return rt_atari_file_count(file, direction == RETROTTY_RX);
	count = rt_atari_port_count(file, direction, none);
	return count == RT_ATARI_STALE ? count : rt_atari_told(count);
}

static long count_of(int handle, unsigned int direction)
{
	RT_POLL();

	return rt_atari_use_handle(handle, count_in, direction, NULL);
}

long retrotty_atari_finstat(int handle)
{
	return count_of(handle, RETROTTY_RX);
}

long retrotty_atari_foutstat(int handle)
{
	return count_of(handle, RETROTTY_TX);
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
