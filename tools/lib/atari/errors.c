// SPDX-License-Identifier: MIT
/* From errnos and bad addresses to GEMDOS errors. */
#include <fcntl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "atari.h"

static const struct {
	int host;
	int gemdos;
} errors[] = {
	{ ETIMEDOUT, EDRVNR },
	{ ENOPKG, EUNDEV },
	{ EIO, EUNDEV },
	{ EOPNOTSUPP, EINVFN },
	{ ESPIPE, EINVFN },
	{ ENOENT, EFILNF },
	{ EISDIR, EFILNF },
	{ ENOTDIR, EPTHNF },
	{ ENAMETOOLONG, EPTHNF },
	{ ELOOP, EPTHNF },
	{ EMFILE, ENHNDL },
	{ ENFILE, ENHNDL },
	{ EACCES, EACCDN },
	{ EPERM, EACCDN },
	{ EROFS, EACCDN },
	{ EBUSY, EACCDN },
	{ ENOSPC, EACCDN },
	{ EEXIST, EACCDN },
	{ ENOTEMPTY, EACCDN },
	{ EXDEV, ENSAME },
	{ ENOEXEC, EPLFMT },
	{ EBADF, EIHNDL },
	{ ENOMEM, ENSMEM },
	{ EFAULT, EIMBA },
	{ RETROTTY_LIBC_ERANGE, ERANGE },
	{ EINVAL, ERANGE },
	{ E2BIG, ERANGE },
};

long rt_atari_result(long result)
{
	if (result >= 0)
		return result;
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (errors[i].host == -result)
			return errors[i].gemdos;
	return ERROR;
}

long rt_atari_told(long result)
{
	if (result < 0)
		rt_tell();
	return result;
}

long rt_atari_errno(const char *name, const char *what)
{
	return rt_atari_result(rt_fail(errno, "%s: cannot %s: %m", name, what));
}

/* Slower than process_vm_readv(), but no sandbox or kernel configuration lacks it. */
static bool copies_through_pipe(const struct iovec *to, const struct iovec *from)
{
	int ends[2];
	bool copied;

	/* With no descriptor to spare, the address has to be trusted. */
	if (pipe2(ends, O_CLOEXEC | O_NONBLOCK))
		return true;
	copied = writev(ends[1], from, 1) == (ssize_t)from->iov_len &&
		 readv(ends[0], to, 1) == (ssize_t)to->iov_len;
	close(ends[0]);
	close(ends[1]);
	return copied;
}

/*
 * The library converts arguments itself, so the kernel never sees the caller's
 * address. Have it make a trial copy.
 */
bool rt_atari_reachable(void *address, size_t size, bool writable)
{
	long scratch[6];
	struct iovec from = { address, size };
	struct iovec to = { writable ? address : scratch, size };
	ssize_t copied;

	if (!address || size > sizeof(scratch))
		return false;
	copied = process_vm_readv(gettid(), &to, 1, &from, 1, 0);
	return copied == (ssize_t)size ||
	       (copied < 0 && errno != EFAULT && copies_through_pipe(&to, &from));
}

long rt_atari_check_address(void *address, size_t size, bool writable)
{
	if (rt_atari_reachable(address, size, writable))
		return E_OK;
	return rt_atari_fail(EIMBA, "bad address %p: the call needs %zu %s bytes there", address,
			     size, writable ? "writable" : "readable");
}
