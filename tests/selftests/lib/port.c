// SPDX-License-Identifier: MIT
#include <errno.h>
#include <linux/serial.h>
#include <poll.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "port.h"
#include "system.h"
#include "wait.h"

/*
 * A serial port polls writable when fewer than 256 bytes of its 4096 are
 * taken.  A write of this size then returns at once, even if it may block.
 */
#define WRITE_PIECE 2048

static bool ready(int fd, short events, int ms)
{
	struct pollfd entry = { .fd = fd, .events = events };

	return TEMP_FAILURE_RETRY(poll(&entry, 1, ms)) > 0;
}

static int queued(int fd)
{
	int count;

	return ioctl(fd, TIOCOUTQ, &count) ? -1 : count;
}

/* At a low rate, room comes long after the queue has begun to shrink. */
static bool wait_for_room(int fd, int ms)
{
	int before;

	do {
		before = queued(fd);
		if (ready(fd, POLLOUT, ms))
			return true;
	} while (queued(fd) < before);
	errno = ETIMEDOUT;
	return false;
}

ssize_t port_write_some(int fd, const void *data, size_t size, int ms)
{
	ssize_t count;

	do {
		if (!wait_for_room(fd, ms))
			return -1;
		count = write(fd, data, size < WRITE_PIECE ? size : WRITE_PIECE);
	} while (count < 0 && (errno == EINTR || errno == EAGAIN));
	return count;
}

ssize_t port_read_some(int fd, void *data, size_t size, int ms)
{
	ssize_t count;

	do {
		if (!ready(fd, POLLIN, ms)) {
			errno = ETIMEDOUT;
			return -1;
		}
		count = read(fd, data, size);
	} while (count < 0 && (errno == EINTR || errno == EAGAIN));
	return count;
}

int port_send(int fd, const void *data, size_t size)
{
	size_t done = 0;

	while (done < size) {
		ssize_t count = port_write_some(fd, (const char *)data + done,
						size - done, WAIT_MS);

		if (count < 0)
			return -1;
		done += (size_t)count;
	}
	return 0;
}

int port_drain(int fd)
{
	return (int)TEMP_FAILURE_RETRY(ioctl(fd, TCSBRK, 1));
}

size_t port_receive(int fd, void *data, size_t size, int quiet_ms)
{
	size_t done = 0;

	while (done < size) {
		ssize_t count = port_read_some(fd, (char *)data + done,
					       size - done, quiet_ms);

		if (count <= 0)
			break;
		done += (size_t)count;
	}
	return done;
}

bool bytes_match(const void *got, const void *wanted, size_t size,
		 size_t offset)
{
	const uint8_t *a = got, *b = wanted;
	size_t i = 0;

	if (memcmp(got, wanted, size) == 0)
		return true;
	while (a[i] == b[i])
		i++;
	test_note("byte %zu is 0x%02x, not 0x%02x", offset + i, a[i], b[i]);
	return false;
}

bool port_expect(int fd, const void *data, size_t size)
{
	uint8_t got[4096];
	size_t done = 0;

	while (done < size) {
		size_t want = size - done < sizeof(got) ? size - done :
							  sizeof(got);
		ssize_t count = port_read_some(fd, got, want, WAIT_MS);

		if (count <= 0) {
			test_note("only %zu of %zu bytes arrived", done, size);
			return false;
		}
		if (!bytes_match(got, (const char *)data + done, (size_t)count,
				 done))
			return false;
		done += (size_t)count;
	}
	return true;
}

bool port_expect_silence(int fd, int ms)
{
	uint8_t byte;
	ssize_t count = port_read_some(fd, &byte, 1, ms);

	if (count < 0 && errno == ETIMEDOUT)
		return true;
	if (count > 0)
		test_note("expected silence, but 0x%02x arrived", byte);
	else
		test_note("expected silence, but the port is closed or hung up");
	return false;
}

int port_send_text(int fd, const char *text)
{
	return port_send(fd, text, strlen(text));
}

bool port_expect_text(int fd, const char *text)
{
	return port_expect(fd, text, strlen(text));
}

bool port_trickle(int from, int to, unsigned int count)
{
	while (count--)
		if (port_send_text(from, "x") || !port_expect_text(to, "x"))
			return false;
	return true;
}

int port_pending(int fd)
{
	int count;

	return ioctl(fd, FIONREAD, &count) ? -1 : count;
}

int port_send_break(int fd, int ms)
{
	if (port_drain(fd) || ioctl(fd, TIOCSBRK))
		return -1;
	sleep_ms(ms);
	return ioctl(fd, TIOCCBRK);
}

int port_set_lines(int fd, int lines, bool up)
{
	return ioctl(fd, up ? TIOCMBIS : TIOCMBIC, &lines);
}

int port_lines(int fd)
{
	int lines;

	return ioctl(fd, TIOCMGET, &lines) ? -1 : lines;
}

static bool lines_are(int fd, int lines, bool up)
{
	int now = port_lines(fd);

	return now >= 0 && (now & lines) == (up ? lines : 0);
}

bool port_expect_lines(int fd, int lines, bool up)
{
	if (WAIT_FOR(lines_are(fd, lines, up)))
		return true;
	test_note("lines %#x are not all %s in %#x", lines, up ? "up" : "down",
		  port_lines(fd));
	return false;
}

struct port_counts port_counts(int fd)
{
	struct serial_icounter_struct count;

	if (ioctl(fd, TIOCGICOUNT, &count))
		memset(&count, 0xff, sizeof(count));
	return (struct port_counts){
		.rx = count.rx, .tx = count.tx,
		.parity = count.parity, .frame = count.frame,
		.overrun = count.overrun, .brk = count.brk,
		.cts = count.cts, .dsr = count.dsr,
		.dcd = count.dcd, .rng = count.rng,
	};
}
