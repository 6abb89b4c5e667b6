// SPDX-License-Identifier: MIT
/*
 * The receiver. It takes a character from the wire only when the guest has read
 * the one before, so it cannot overrun by itself except in loopback.
 */
#include "mfp_internal.h"

static bool listening(const struct mfp *mfp)
{
	return mfp->reg[MFP_RSR] & RSR_ENABLE && mfp->format.rate;
}

/* A driver answers this interrupt by reading the UDR: keep the next character back. */
static void report_condition(struct mfp *mfp)
{
	mfp->rx.next_due = mfp->now + mfp_char_time(mfp);
	mfp_raise(mfp, MFP_IRQ_RX_ERROR);
}

void mfp_rx_announce(struct mfp *mfp)
{
	bool damaged = mfp->rx.buffer.errors && mfp_enabled(mfp, MFP_IRQ_RX_ERROR);

	mfp->rx.unannounced = mfp->rx.muted;
	if (!mfp->rx.muted)
		mfp_raise(mfp, damaged ? MFP_IRQ_RX_ERROR : MFP_IRQ_RX_FULL);
}

bool mfp_has_char(const struct mfp *mfp)
{
	return mfp->reg[MFP_RSR] & RSR_FULL;
}

void mfp_mute(struct mfp *mfp, bool muted)
{
	mfp->rx.muted = muted;
	if (mfp->rx.unannounced && mfp_has_char(mfp))
		mfp_rx_announce(mfp);
}

static void present(struct mfp *mfp)
{
	uint8_t errors = mfp->rx.buffer.errors;
	uint8_t flags = (errors & RETROTTY_ERR_PARITY ? RSR_PARITY : 0) |
			(errors & RETROTTY_ERR_FRAMING ? RSR_FRAME : 0) |
			(errors & RETROTTY_ERR_BREAK ? RSR_BREAK : 0);

	mfp->rx.unread = !mfp_looped(mfp);
	mfp->reg[MFP_RSR] = (mfp->reg[MFP_RSR] & ~(RSR_PARITY | RSR_FRAME)) | RSR_FULL | flags;
	mfp_rx_announce(mfp);
}

static void found_sync(struct mfp *mfp)
{
	mfp->reg[MFP_RSR] |= RSR_FOUND;
	mfp_raise(mfp, MFP_IRQ_RX_ERROR);
}

/* An idle synchronous transmitter repeats the SCR. Drivers time this to find an RSVE. */
static void search(struct mfp *mfp)
{
	if (mfp_looped(mfp) && mfp->reg[MFP_TSR] & TSR_ENABLE && !mfp->tx.shifting &&
	    !(mfp->reg[MFP_RSR] & RSR_FOUND) &&
	    mfp->now >= mfp->rx.search_began_at + mfp_char_time(mfp))
		found_sync(mfp);
}

void mfp_rx_loop(struct mfp *mfp, struct wire_char c)
{
	if (!listening(mfp))
		return;
	c.byte = mfp_word(mfp, c.byte);
	if (mfp_synchronous(mfp) && !(mfp->reg[MFP_RSR] & RSR_FOUND)) {
		mfp->rx.search_began_at = mfp->now;
		if (c.byte == mfp_word(mfp, mfp->reg[MFP_SCR]))
			found_sync(mfp);
	} else if (mfp->reg[MFP_RSR] & RSR_FULL) {
		mfp->rx.overran = true;
	} else {
		mfp->rx.buffer = c;
		present(mfp);
	}
}

static void take_from_wire(struct mfp *mfp)
{
	struct wire_char c;

	if (mfp_looped(mfp) || !mfp->wire->get_char(mfp->wire, &c))
		return;
	if (c.errors & WIRE_LOSSES) {
		mfp->reg[MFP_RSR] |= RSR_OVERRUN;
		report_condition(mfp);
		return;
	}
	c.byte = mfp_word(mfp, c.byte);
	mfp->rx.buffer = c;
	mfp->rx.next_due = mfp_schedule(mfp, mfp->rx.next_due);
	present(mfp);
}

void mfp_rx_advance(struct mfp *mfp)
{
	if (!listening(mfp))
		return;
	if (mfp_synchronous(mfp)) {
		search(mfp);
		return;
	}
	if (mfp->reg[MFP_RSR] & RSR_FULL || mfp->now < mfp->rx.next_due)
		return;

	if (mfp->reg[MFP_RSR] & RSR_BREAK) {
		/* A UART does not tell when a break ends, so it ends once it was read. */
		mfp->reg[MFP_RSR] &= ~RSR_BREAK;
		report_condition(mfp);
	} else if (mfp->rx.unread && !mfp_looped(mfp)) {
		/* It was there when the receiver was switched off, as Rsconf does. */
		present(mfp);
	} else {
		take_from_wire(mfp);
	}
}

uint8_t mfp_read_udr(struct mfp *mfp)
{
	uint8_t byte = mfp->rx.buffer.byte;

	if (!(mfp->reg[MFP_RSR] & RSR_FULL))
		return byte;
	mfp->reg[MFP_RSR] &= ~RSR_FULL;
	mfp->rx.unread = false;
	if (mfp->rx.buffer.errors & RETROTTY_ERR_BREAK)
		mfp->rx.next_due = mfp->now + mfp_char_time(mfp);
	if (mfp->rx.overran) {
		mfp->rx.overran = false;
		mfp->reg[MFP_RSR] |= RSR_OVERRUN;
		report_condition(mfp);
	}
	mfp_rx_advance(mfp);
	return byte;
}

void mfp_write_rsr(struct mfp *mfp, uint8_t value)
{
	uint8_t writable = RSR_ENABLE | RSR_STRIP | (mfp_synchronous(mfp) ? RSR_FOUND : 0);
	uint8_t old = mfp->reg[MFP_RSR];

	mfp->reg[MFP_RSR] = value & RSR_ENABLE ? (old & ~writable) | (value & writable) : 0;
	mfp->rx.search_began_at = mfp->now;
	if (!((old ^ value) & RSR_ENABLE))
		return;
	mfp->rx.overran = false;
	mfp->rx.next_due = mfp->now + mfp_char_time(mfp);
	mfp_format_changed(mfp);
}
