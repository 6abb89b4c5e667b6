// SPDX-License-Identifier: MIT
/*
 * The receiver. It takes a character from the wire only when the guest has read
 * the one before, so it needs no FIFO and cannot overrun except in loopback.
 */
#include "scc_internal.h"

/* A UART does not tell when a break ends. A guest that looks once a frame sees this one. */
#define BREAK_NS (25 * NS_PER_MS)

static bool listening(const struct scc_channel *ch)
{
	return ch->wr[SCC_RECEIVE] & WR3_ENABLE && ch->format.rate && ch->format.stop_bits;
}

static uint8_t mode(const struct scc_channel *ch)
{
	return ch->wr[SCC_INTERRUPTS] & WR1_RX_MODE;
}

uint8_t scc_rx_errors(const struct scc_channel *ch)
{
	uint8_t errors = ch->rx.available || ch->rx.locked ? ch->rx.buffer.errors : 0;

	return ch->rx.latched | (errors & RETROTTY_ERR_PARITY ? RR1_PARITY : 0) |
	       (errors & RETROTTY_ERR_FRAMING ? RR1_FRAMING : 0) |
	       (errors & RETROTTY_ERR_OVERRUN ? RR1_OVERRUN : 0);
}

bool scc_rx_special(const struct scc_channel *ch)
{
	uint8_t ignored = ch->wr[SCC_INTERRUPTS] & WR1_PARITY_SPECIAL ? 0 : RR1_PARITY;

	return scc_rx_errors(ch) & ~ignored;
}

bool scc_rx_pending(const struct scc_channel *ch)
{
	if (!mode(ch) || ch->rx.locked)
		return mode(ch);
	return ch->rx.available && !ch->rx.muted &&
	       (mode(ch) == WR1_RX_ALL || scc_rx_special(ch) ||
		(mode(ch) == WR1_RX_FIRST && ch->rx.awaits_first));
}

void scc_rx_loop(struct scc_channel *ch, uint8_t byte)
{
	if (!listening(ch))
		return;
	ch->rx.buffer = (struct wire_char){ byte, ch->rx.available ? RETROTTY_ERR_OVERRUN : 0 };
	ch->rx.unread = false;
	ch->rx.available = true;
}

/* The chip marks a loss on the character that follows it. */
static bool take_from_wire(struct scc_channel *ch)
{
	struct wire_char c;

	while (scc_allowed_by(ch, RETROTTY_LINE_DCD) && ch->wire->get_char(ch->wire, &c)) {
		if (c.errors & WIRE_LOSSES) {
			ch->rx.lost = true;
			continue;
		}
		c.errors |= ch->rx.lost ? RETROTTY_ERR_OVERRUN : 0;
		ch->rx.lost = false;
		ch->rx.buffer = c;
		ch->rx.unread = true;
		return true;
	}
	return false;
}

void scc_rx_advance(struct scc_channel *ch)
{
	if (ch->rx.available || ch->rx.locked || ch->now < ch->rx.next_due)
		return;
	ch->rx.breaking = false;
	if (!listening(ch) || scc_looped(ch))
		return;

	if (!ch->rx.unread) {
		if (!take_from_wire(ch))
			return;
		/* Never early: the handler of the one before may yet reset the errors. */
		if (ch->rx.buffer.errors) {
			ch->rx.breaking = ch->rx.buffer.errors & RETROTTY_ERR_BREAK;
			ch->rx.next_due = ch->now + ch->char_ns + (ch->rx.breaking ? BREAK_NS : 0);
			return;
		}
	}
	/* A break leaves one null character when it ends. */
	ch->rx.available = true;
	ch->rx.next_due = wire_schedule(ch->now, ch->rx.next_due, ch->char_ns);
}

uint8_t scc_rx_read(struct scc_channel *ch)
{
	if (ch->rx.available) {
		ch->rx.locked = mode(ch) && mode(ch) != WR1_RX_ALL && scc_rx_special(ch);
		ch->rx.latched = scc_rx_errors(ch) & ~RR1_FRAMING;
		if (ch->rx.buffer.errors)
			ch->rx.next_due = ch->now + ch->char_ns;
		ch->rx.available = false;
		ch->rx.unread = false;
		ch->rx.awaits_first = false;
	}
	return scc_rx_word(ch, ch->rx.buffer.byte);
}

void scc_rx_await_first(struct scc_channel *ch)
{
	ch->rx.awaits_first = true;
}

void scc_rx_clear_errors(struct scc_channel *ch)
{
	if (ch->rx.available)
		ch->rx.buffer.errors = 0;
	ch->rx.latched = 0;
	ch->rx.locked = false;
}

/* A character that is unread comes again once the receiver is on. */
void scc_rx_reset(struct scc_channel *ch)
{
	ch->rx.available = false;
	ch->rx.breaking = false;
	ch->rx.awaits_first = true;
	scc_rx_clear_errors(ch);
}
