// SPDX-License-Identifier: MIT
/*
 * The transmitter. The wire gets a byte as soon as the guest has written it,
 * which keeps the order and loses nothing. The buffer and the shift register
 * only make the status and the interrupts come at the line's pace.
 */
#include "mfp_internal.h"

#define TSR_WRITABLE	(TSR_ENABLE | TSR_LOOPBACK | TSR_BREAK | TSR_TURNAROUND)

static bool has_work(const struct mfp *mfp)
{
	return (mfp->reg[MFP_TSR] & (TSR_ENABLE | TSR_EMPTY)) == TSR_ENABLE &&
	       mfp->format.rate && !mfp->tx.breaking;
}

static void shift_out(struct mfp *mfp)
{
	if (mfp->tx.shifting && mfp_looped(mfp))
		mfp_rx_loop(mfp, (struct wire_char){ .byte = mfp->tx.shifter });
	mfp->tx.shifting = false;
}

static void take_buffer(struct mfp *mfp)
{
	if (!mfp->tx.on_wire && !mfp_looped(mfp))
		output_byte(&mfp->out, mfp_word(mfp, mfp->tx.buffer));
	mfp->tx.on_wire = true;

	if (mfp->tx.shifting && mfp->now < mfp->tx.next_due)
		return;
	if (!(mfp->options & MFP_UNPACED) && !mfp_looped(mfp) && mfp->wire->busy(mfp->wire))
		return;

	mfp->tx.next_due = mfp_schedule(mfp, mfp->tx.shifting ? mfp->tx.next_due : mfp->now);
	mfp->tx.ends_at = mfp->now + mfp_char_time(mfp);
	shift_out(mfp);
	mfp->tx.shifter = mfp->tx.buffer;
	mfp->tx.shifting = true;
	mfp->reg[MFP_TSR] |= TSR_EMPTY;
	mfp_raise(mfp, MFP_IRQ_TX_EMPTY);
}

static void end_transmission(struct mfp *mfp)
{
	if (mfp->reg[MFP_TSR] & TSR_TURNAROUND)
		mfp_write_rsr(mfp, mfp->reg[MFP_RSR] | RSR_ENABLE);
	mfp->reg[MFP_TSR] = (mfp->reg[MFP_TSR] & ~TSR_TURNAROUND) | TSR_END;
	mfp_raise(mfp, MFP_IRQ_TX_ERROR);
}

static void fall_idle(struct mfp *mfp)
{
	shift_out(mfp);
	if (!(mfp->reg[MFP_TSR] & TSR_ENABLE)) {
		end_transmission(mfp);
	} else if (mfp->reg[MFP_TSR] & TSR_EMPTY && !mfp->tx.breaking) {
		mfp->reg[MFP_TSR] |= TSR_UNDERRUN;
		mfp_raise(mfp, MFP_IRQ_TX_ERROR);
	}
}

/* So that a driver can time its break, the chip interrupts once a character. */
static void count_break(struct mfp *mfp)
{
	if (!(mfp->reg[MFP_TSR] & TSR_ENABLE) || !mfp->format.rate)
		return;
	mfp->tx.ends_at = mfp->now + mfp->char_ns;
	mfp_raise(mfp, MFP_IRQ_TX_ERROR);
}

void mfp_tx_advance(struct mfp *mfp)
{
	if (has_work(mfp))
		take_buffer(mfp);
	if (mfp->now < mfp->tx.ends_at || has_work(mfp))
		return;
	if (mfp->tx.shifting)
		fall_idle(mfp);
	else if (mfp->tx.breaking)
		count_break(mfp);
}

static void update_break(struct mfp *mfp)
{
	uint8_t tsr = mfp->reg[MFP_TSR];
	bool on = (tsr & TSR_LOOPBACK) == TSR_LOW;

	if (tsr & TSR_ENABLE)
		on = tsr & TSR_BREAK && !mfp_synchronous(mfp);
	if (on && !mfp->tx.breaking && !mfp->tx.shifting)
		mfp->tx.ends_at = mfp->now + mfp_char_time(mfp);
	if (on && !mfp->tx.breaking && mfp_looped(mfp))
		mfp_rx_loop(mfp, (struct wire_char){ .errors = RETROTTY_ERR_BREAK });
	mfp->tx.breaking = on;
	output_break(&mfp->out, on && !mfp_looped(mfp), mfp->char_ns);
}

void mfp_write_tsr(struct mfp *mfp, uint8_t value)
{
	uint8_t old = mfp->reg[MFP_TSR];
	uint8_t kept = TSR_EMPTY | (value & TSR_ENABLE ? TSR_UNDERRUN : TSR_END);

	mfp->reg[MFP_TSR] = (old & kept) | (value & TSR_WRITABLE);
	/* Whether the wire needs the format depends on these. */
	if ((old ^ value) & (TSR_ENABLE | TSR_LOOPBACK)) {
		mfp->rx.search_began_at = mfp->now;
		mfp_format_changed(mfp);
	}
	update_break(mfp);
	if (old & ~value & TSR_ENABLE && !mfp->tx.shifting)
		end_transmission(mfp);
	mfp_tx_advance(mfp);
}

void mfp_write_udr(struct mfp *mfp, uint8_t value)
{
	mfp->tx.buffer = value;
	mfp->tx.on_wire = false;
	mfp->reg[MFP_TSR] &= ~TSR_EMPTY;
	mfp_tx_advance(mfp);
}
