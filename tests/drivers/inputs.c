// SPDX-License-Identifier: GPL-2.0-only
/* How both drivers count and pass on what comes in, as their knobs say. */
#include <linux/tty_flip.h>

#include "mimic.h"

#define INPUTS	(TIOCM_CTS | TIOCM_DSR | TIOCM_CAR | TIOCM_RNG)

/* Updates @end->seen, and returns the inputs that have a change to be counted. */
unsigned int mimic_changed_inputs(struct mimic_end *end)
{
	unsigned int levels = mimic_wire_lines(end) & INPUTS;
	unsigned int changed = levels ^ end->seen;

	end->seen = levels;
	if (!READ_ONCE(end->knobs.counts_ri_falls) && !(levels & TIOCM_RNG))
		changed &= ~TIOCM_RNG;
	return changed | mimic_wire_take_pulses(end);
}

void mimic_count_inputs(struct mimic_end *end, unsigned int changed)
{
	end->icount->cts += !!(changed & TIOCM_CTS);
	end->icount->dsr += !!(changed & TIOCM_DSR);
	end->icount->dcd += !!(changed & TIOCM_CAR);
	end->icount->rng += !!(changed & TIOCM_RNG);
}

/* Returns the flag to pass on, or -1 to pass on nothing. */
static int reported_flag(const struct mimic_knobs *knobs, u8 flag, tcflag_t iflag)
{
	switch (flag) {
	case TTY_BREAK:
		if (!READ_ONCE(knobs->flags_breaks) || (iflag & IGNBRK))
			return -1;
		return iflag & (BRKINT | PARMRK) ? flag : TTY_NORMAL;
	case TTY_OVERRUN:
		return READ_ONCE(knobs->flags_errors) ? flag : -1;
	case TTY_PARITY:
	case TTY_FRAME:
		if (iflag & IGNPAR)
			return -1;
		return READ_ONCE(knobs->flags_errors) && (iflag & INPCK) ? flag : TTY_NORMAL;
	default:
		return flag;
	}
}

/* Empties the chip into the flip buffer. Every error is counted, whatever @iflag hides. */
void mimic_receive(struct mimic_end *end, tcflag_t iflag)
{
	struct uart_icount *icount = end->icount;
	struct mimic_char received;
	bool any = false;

	while (mimic_wire_receive(end, &received)) {
		int flag = reported_flag(&end->knobs, received.flag, iflag);

		icount->rx += received.flag != TTY_OVERRUN;
		icount->brk += received.flag == TTY_BREAK;
		icount->parity += received.flag == TTY_PARITY;
		icount->frame += received.flag == TTY_FRAME;
		icount->overrun += received.flag == TTY_OVERRUN;
		if (flag < 0)
			continue;
		if (!tty_insert_flip_char(end->tty_port, received.byte, flag))
			icount->buf_overrun++;
		any = true;
	}
	if (any)
		tty_flip_buffer_push(end->tty_port);
}
