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

static int io_fd(const struct rt_atari_file *file)
{
	return file->port ? retrotty_fd(file->port->native) : file->fd;
}

static long transfer_failed(const struct rt_atari_file *file, const char *what, long fault)
{
	const char *name = file->port ? retrotty_path(file->port->native) : "file";

	if (errno == EIO && file->port)
		return rt_atari_fail(fault, "%s: cannot %s: the port was hung up or detached",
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
	got = read(io_fd(file), buffer, count);
	if (got < 0 && errno != EAGAIN)
		return transfer_failed(file, "read", EREADF);
	return got < 0 ? 0 : got;
}

static long read_any(struct rt_atari_file *file, void *buffer, long count)
{
	ssize_t got;

	if (file->port)
		return read_port(file, buffer, count);
	got = TEMP_FAILURE_RETRY(read(file->fd, buffer, count));
	return got < 0 ? transfer_failed(file, "read", EREADF) : got;
}

static long write_port(struct rt_atari_file *file, const void *buffer, long count)
{
	struct pollfd reservation = { .fd = file->fd };
	long put;

	/* After a detach, the next discipline would take the bytes and edit them. */
	if (poll(&reservation, 1, 0) > 0) {
		errno = EIO;
		return transfer_failed(file, "write", EWRITF);
	}
	file->port->written = true;
	put = rt_atari_result(retrotty_write(file->port->native, buffer, count));
	return put >= 0 || put == EIMBA ? put : EWRITF;
}

static long write_any(struct rt_atari_file *file, const char *buffer, long count)
{
	long done = 0;

	if (file->port)
		return write_port(file, buffer, count);
	/* Keep the order with what the program has printed through stdio. */
	if (file->fd == STDOUT_FILENO)
		fflush(stdout);
	while (done < count) {
		ssize_t put = TEMP_FAILURE_RETRY(write(file->fd, buffer + done, count - done));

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
	} else if (!file->port) {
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
		if (!ret)
			fds[handle].fd = io_fd(files[handle]);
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
