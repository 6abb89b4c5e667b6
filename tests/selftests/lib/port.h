/* SPDX-License-Identifier: MIT */
/*
 * A serial port driven through plain termios, most often link->far_fd.
 * Lines are TIOCM_* masks as that port sees them: the near end's DTR is the
 * far end's TIOCM_DSR and TIOCM_CAR, and its RTS the far end's TIOCM_CTS.
 * Time-outs count from the last progress, so long transfers need no more.
 */
#ifndef SELFTESTS_PORT_H
#define SELFTESTS_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/types.h>

/* What a port's driver has counted: differences matter, not totals. */
struct port_counts {
	int rx, tx;
	int parity, frame, overrun, brk;
	int cts, dsr, dcd, rng;
};

/* Open @path, blocking, with O_NOCTTY, and port_configure() it. */
int port_open(const char *path, const char *settings);

/*
 * Make a port raw (CLOCAL, HUPCL, VMIN 1) with @settings and nothing else:
 * any rate, a frame, and options, as in "31250 8E1 rtscts".
 *
 * Frame:   5 to 8, then N, E, O, M or S, then 1, 1.5 or 2
 * Options: rtscts, ixon, ixoff, xonxoff (both), carrier (clears CLOCAL), and
 *	    parmrk, under which a break reads as FF 00 00, a damaged byte X
 *	    as FF 00 X, and FF as FF FF.  Without parmrk a break reads as 00
 *	    and a damaged byte as itself.
 */
int port_configure(int fd, const char *settings);

/* One write() or read(), or ETIMEDOUT after @ms without progress. */
ssize_t port_write_some(int fd, const void *data, size_t size, int ms);
ssize_t port_read_some(int fd, void *data, size_t size, int ms);

/* Queue all of @data.  Fails with ETIMEDOUT after WAIT_MS without progress. */
int port_send(int fd, const void *data, size_t size);

/* Wait until the last stop bit has left. */
int port_drain(int fd);

/* Read until @size bytes came or none for @quiet_ms.  Returns the count. */
size_t port_receive(int fd, void *data, size_t size, int quiet_ms);

/* Two buffers are equal.  The note counts bytes from @offset. */
bool bytes_match(const void *got, const void *wanted, size_t size,
		 size_t offset);

/* The next bytes to arrive are exactly these. */
bool port_expect(int fd, const void *data, size_t size);

/* Nothing arrives for @ms. */
bool port_expect_silence(int fd, int ms);

/* port_send() and port_expect() for a string without its terminator. */
int port_send_text(int fd, const char *text);
bool port_expect_text(int fd, const char *text);

/* Send @count bytes one by one, so that each finds the buffer of @to empty. */
bool port_trickle(int from, int to, unsigned int count);

/* Bytes waiting to be read (FIONREAD). */
int port_pending(int fd);

/* Drain, then hold a break for @ms. */
int port_send_break(int fd, int ms);

/* Raise or drop TIOCM_DTR, TIOCM_RTS or both. */
int port_set_lines(int fd, int lines, bool up);

/* All modem lines now. */
int port_lines(int fd);

/* Within WAIT_MS, all of @lines are up, or all are down. */
bool port_expect_lines(int fd, int lines, bool up);

/*
 * The driver's counters, all -1 on failure.  For example:
 * WAIT_FOR(port_counts(fd).brk == before.brk + 1).
 */
struct port_counts port_counts(int fd);

#endif
