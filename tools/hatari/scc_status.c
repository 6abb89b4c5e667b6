// SPDX-License-Identifier: MIT
/*
 * The modem inputs and the break, in RR0. A change of a watched one latches
 * them and interrupts, until the guest acknowledges it.
 */
#include "scc_internal.h"

#define LATCHABLE (RR0_DCD | RR0_SYNC | RR0_CTS | RR0_BREAK)

static uint8_t live(const struct scc_channel *ch)
{
	uint8_t lines = ch->status.lines;

	return (lines & RETROTTY_LINE_DCD ? RR0_DCD : 0) |
	       (lines & RETROTTY_LINE_DSR ? RR0_SYNC : 0) |
	       (lines & RETROTTY_LINE_CTS ? RR0_CTS : 0) | (ch->rx.breaking ? RR0_BREAK : 0);
}

static bool counted_to_zero(struct scc_channel *ch)
{
	bool counting = ch->wr[SCC_WATCHED] & RR0_ZERO_COUNT && ch->count_ns;

	if (!counting)
		ch->status.zero_due = ch->now + ch->count_ns;
	if (!counting || ch->now < ch->status.zero_due)
		return false;
	ch->status.zero_due = wire_schedule(ch->now, ch->status.zero_due, ch->count_ns);
	return true;
}

void scc_status_advance(struct scc_channel *ch)
{
	bool changed;

	if (ch->now >= ch->status.lines_due && ch->wire->get_lines(ch->wire, &ch->status.lines))
		ch->status.lines_due = ch->now + WIRE_EDGE_SPACING_NS;
	if (!(ch->wr[SCC_INTERRUPTS] & WR1_STATUS_IE))
		ch->status.latched = false;
	if (ch->status.latched)
		return;

	changed = counted_to_zero(ch) || (live(ch) ^ ch->status.seen) & ch->wr[SCC_WATCHED];
	ch->status.seen = live(ch);
	ch->status.latched = changed && ch->wr[SCC_INTERRUPTS] & WR1_STATUS_IE;
}

uint8_t scc_status_read(const struct scc_channel *ch)
{
	uint8_t frozen = ch->status.latched ? ch->wr[SCC_WATCHED] & LATCHABLE : 0;

	return (ch->status.seen & frozen) | (live(ch) & ~frozen) | RR0_UNDERRUN |
	       (ch->rx.available ? RR0_RX_AVAILABLE : 0) | (ch->tx.full ? 0 : RR0_TX_EMPTY);
}

void scc_status_acknowledge(struct scc_channel *ch)
{
	ch->status.latched = false;
}
