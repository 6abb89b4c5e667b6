// SPDX-License-Identifier: MIT
/*
 * The transmitter. The wire gets a byte as soon as the chip may send it, which
 * keeps the order and loses nothing. The buffer and the shift register only
 * make the status and the interrupts come at the line's pace.
 */
#include "scc_internal.h"

/* The time from a handler's write to its acknowledgment, on the slowest CPU */
#define REFILL_NS (60 * NS_PER_US)

static bool has_work(const struct scc_channel *ch)
{
	return ch->tx.full && (ch->wr[SCC_TRANSMIT] & (WR5_ENABLE | WR5_BREAK)) == WR5_ENABLE &&
	       ch->format.rate && scc_allowed_by(ch, RETROTTY_LINE_CTS);
}

static void shift_out(struct scc_channel *ch)
{
	if (ch->tx.shifting && scc_looped(ch))
		scc_rx_loop(ch, ch->tx.shifter);
	ch->tx.shifting = false;
}

static void take_buffer(struct scc_channel *ch)
{
	uint8_t word = scc_tx_word(ch, ch->tx.buffer);

	if (!ch->tx.on_wire && !scc_looped(ch))
		output_byte(&ch->out, word);
	ch->tx.on_wire = true;

	if (ch->tx.shifting && ch->now < ch->tx.next_due)
		return;
	if (!scc_looped(ch) && ch->wire->busy(ch->wire))
		return;

	ch->tx.next_due = wire_schedule(ch->now, ch->tx.shifting ? ch->tx.next_due : ch->now,
					ch->char_ns);
	ch->tx.ends_at = ch->now + ch->char_ns;
	shift_out(ch);
	ch->tx.shifter = word;
	ch->tx.shifting = true;
	ch->tx.full = false;
	ch->tx.pending = ch->wr[SCC_INTERRUPTS] & WR1_TX_IE;
}

void scc_tx_advance(struct scc_channel *ch)
{
	if (has_work(ch))
		take_buffer(ch);
	else if (ch->now >= ch->tx.ends_at)
		shift_out(ch);
}

void scc_tx_write(struct scc_channel *ch, uint8_t value)
{
	ch->tx.refilled_until = ch->tx.pending ? ch->now + REFILL_NS : 0;
	ch->tx.buffer = value;
	ch->tx.full = true;
	ch->tx.on_wire = false;
	ch->tx.pending = false;
}

/*
 * Some handlers write first and acknowledge then. The chip is still shifting at
 * that time, but a schedule that catches up has asked for the next byte already.
 */
void scc_tx_acknowledge(struct scc_channel *ch)
{
	if (ch->now >= ch->tx.refilled_until)
		ch->tx.pending = false;
	ch->tx.refilled_until = 0;
}

void scc_tx_reset(struct scc_channel *ch)
{
	ch->tx.full = false;
	ch->tx.shifting = false;
	/* After a snapshot, a driver may be waiting for the end of a character. */
	ch->tx.pending = ch->wr[SCC_INTERRUPTS] & WR1_TX_IE;
	ch->tx.refilled_until = 0;
}
