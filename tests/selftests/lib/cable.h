/* SPDX-License-Identifier: MIT */
/*
 * What only the virtual cable can do: put NEED_CABLE() before these.
 * Documentation/cable.md describes the attributes behind them.
 */
#ifndef SELFTESTS_CABLE_H
#define SELFTESTS_CABLE_H

#include <stdbool.h>
#include <stddef.h>

#include "link.h"

#define CABLE_ROOT "/sys/kernel/config/retrotty_cable"
#define MIMIC_ROOT "/sys/kernel/config/retrotty_mimic"

/**
 * struct cable_uart - what one end's registers say
 * @rate: the true rate, rounded: 28800 when 31250 was asked of a plain 16550
 * @frame: such as "8N1", "7M2" or "5E1.5"
 * @dtr: DTR is up
 * @rts: RTS is up
 * @brk: a break is being sent
 * @sent: bytes whose last stop bit has left, since the cable was made
 */
struct cable_uart {
	unsigned int rate;
	char frame[8];
	bool dtr, rts, brk;
	long sent;
};

/* One end's registers, open or not.  On failure @sent is -1, the rest 0. */
struct cable_uart cable_uart(const struct link *link, enum link_end end);

/* Its rate and frame, as in "9600 8E1".  Valid until the thread's next call. */
const char *cable_settings(const struct link *link, enum link_end end);

/* Set the level of RI at @end.  A 16550 interrupts only when it falls. */
int cable_ring(const struct link *link, enum link_end end, bool up);

/*
 * Give the receiver at @end, which must be open, a fault:
 *
 * "parity", "framing"	The next byte to arrive keeps its value and has the
 *			error, even when the frame has no parity bit.
 * "overrun"		The next byte to arrive is intact and followed by an
 *			overrun report.  No byte is really lost.
 * "break"		A break arrives now.
 */
int cable_inject(const struct link *link, enum link_end end, const char *fault);

/*
 * Invert @line ("cts", "dsr", "dcd" or "ri") at @end @count times, @gap_us
 * apart.  The driver handles each edge before the next is made, and the last
 * before this returns.  After an odd count the line stays inverted, which is
 * how to move DCD without DSR.
 */
int cable_edges(const struct link *link, enum link_end end, const char *line,
		unsigned int count, unsigned int gap_us);

/*
 * Make @count pulses too short to sample: for each, the driver gets one
 * interrupt, counts one change, and finds the level as it was.
 */
int cable_pulses(const struct link *link, enum link_end end, const char *line,
		 unsigned int count, unsigned int gap_us);

/* Set both UARTs' clock: 16 times the top rate, 1843200 at first. */
int cable_set_clock(const struct link *link, unsigned int hz);

/* Unpaced, bytes take no time: use a handshake, or stay under 64 KiB. */
int cable_set_paced(const struct link *link, bool paced);

/* Without parity, the driver of @end clears PARENB from each new setting. */
int cable_set_has_parity(const struct link *link, enum link_end end, bool has);

/* Remove the cable, which hangs up both ends.  link_close() may follow. */
int cable_unplug(const struct link *link);

/* Read any attribute, such as "b/device". */
int cable_read(const struct link *link, const char *attribute, char *text,
	       size_t size);

/* Write any attribute, such as "a/ring".  The near end is "a". */
int cable_write(const struct link *link, const char *attribute,
		const char *value);

/* Set an attribute of the near end. */
int knob_set(const struct link *link, const char *name, const char *value);

/* Read one that is a number; -1 on failure. */
long knob_get(const struct link *link, const char *name);

#endif
