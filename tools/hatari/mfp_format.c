// SPDX-License-Identifier: MIT
/*
 * Everything that the chip tells the wire, in the order of the guest's writes.
 *
 * A guest needs several writes to change the rate and frame. The wire hears of
 * the result only when a character or a break needs it, or when the registers
 * have been left alone for a while. Line changes wait behind it.
 */
#include "internal.h"
#include "mfp_internal.h"

#define TIMER_HZ		2457600U
#define SETTLE_NS		(5 * NS_PER_MS)
/* More than one frame, since two writes in a row may lie in different ones. */
#define UNPACED_SETTLE_NS	(30 * NS_PER_MS)
/* No modem needs a longer break, or DTR down for longer. */
#define PULSE_MAX_MS		2000

/* The USART's clock is @hz / @divisor. */
struct clock {
	uint64_t hz;
	uint64_t divisor;
};

static struct clock usart_clock(const struct mfp *mfp)
{
	static const uint64_t prescale[] = { 0, 4, 10, 16, 50, 64, 100, 200 };
	static const struct {
		uint8_t count;
		uint64_t rate;
	} rsve[] = { { 128, 115200 }, { 143, 57600 }, { 175, 38400 } };
	uint8_t control = mfp->reg[MFP_TCDCR];
	uint8_t count = mfp->reg[MFP_TDDR];

	for (size_t i = 0; i < ARRAY_SIZE(rsve); i++)
		if (mfp->options & MFP_RSVE && control == 1 && count == rsve[i].count)
			return (struct clock){ rsve[i].rate * 16, 1 };
	/* The timer's output toggles at each time-out. */
	return (struct clock){ TIMER_HZ, prescale[control] * (count ? count : 256) * 2 };
}

static uint64_t settle_time(const struct mfp *mfp)
{
	return mfp->options & MFP_UNPACED ? UNPACED_SETTLE_NS : SETTLE_NS;
}

void mfp_format_changed(struct mfp *mfp)
{
	static const uint8_t stop_bits[] = {
		0, RETROTTY_STOP_1, RETROTTY_STOP_1_5, RETROTTY_STOP_2
	};
	struct wire_format *format = &mfp->format;
	struct clock clock = usart_clock(mfp);
	uint8_t ucr = mfp->reg[MFP_UCR];
	uint64_t half_bits;

	if (ucr & UCR_DIVIDE_16)
		clock.divisor *= 16;
	format->rate = clock.divisor ? (clock.hz + clock.divisor / 2) / clock.divisor : 0;
	format->data_bits = 8 - ((ucr & UCR_LENGTH) >> 5);
	format->stop_bits = stop_bits[(ucr & UCR_STOP) >> 3];
	format->parity = RETROTTY_PARITY_NONE;
	if (ucr & UCR_PARITY)
		format->parity = ucr & UCR_EVEN ? RETROTTY_PARITY_EVEN : RETROTTY_PARITY_ODD;

	half_bits = 2ULL * (!mfp_synchronous(mfp) + format->data_bits + !!format->parity) +
		    format->stop_bits;
	mfp->char_ns = half_bits * clock.divisor * NS_PER_S / (2 * clock.hz);

	mfp->out.settling = true;
	mfp->out.settled_at = mfp->now + settle_time(mfp);
}

unsigned int mfp_chars_in(const struct mfp *mfp, uint64_t ns)
{
	return mfp->char_ns ? (ns + mfp->char_ns - 1) / mfp->char_ns : 0;
}

void mfp_finish(struct mfp *mfp)
{
	for (unsigned int i = 0; i < mfp->out.nr_deferred; i++)
		mfp->wire->put(mfp->wire, &mfp->out.deferred[i]);
	mfp->out.nr_deferred = 0;
}

static bool format_is_news(const struct mfp *mfp)
{
	bool in_use = mfp->reg[MFP_RSR] & RSR_ENABLE || mfp->reg[MFP_TSR] & TSR_ENABLE;

	return in_use && mfp->format.rate && !mfp_looped(mfp) &&
	       !wire_format_equal(&mfp->format, &mfp->out.format);
}

static void commit(struct mfp *mfp)
{
	if (format_is_news(mfp)) {
		struct wire_op op = { .type = WIRE_FORMAT, .format = mfp->format };

		mfp->out.format = mfp->format;
		mfp->wire->put(mfp->wire, &op);
	}
	mfp->out.settling = false;
	mfp_finish(mfp);
}

void mfp_output_advance(struct mfp *mfp)
{
	if (mfp->out.settling && mfp->now >= mfp->out.settled_at)
		commit(mfp);
	/* Timer D may be playing music, and never settle. */
	if (mfp->out.nr_deferred && mfp->now >= mfp->out.deferred_due)
		mfp_finish(mfp);
}

void mfp_output_byte(struct mfp *mfp, uint8_t byte)
{
	commit(mfp);
	if (!mfp_synchronous(mfp))
		mfp->wire->put(mfp->wire, &(struct wire_op){ .type = WIRE_BYTE, .value = byte });
}

static uint16_t pulse_ms(uint64_t ns)
{
	uint64_t ms = (ns + NS_PER_MS - 1) / NS_PER_MS;

	return ms < PULSE_MAX_MS ? ms : PULSE_MAX_MS;
}

void mfp_output_break(struct mfp *mfp, bool on)
{
	struct wire_op op = { .type = WIRE_BREAK, .value = on };
	uint64_t lasted = mfp->now - mfp->out.break_began_at;

	if (on == mfp->out.breaking)
		return;
	if (on) {
		commit(mfp);
		mfp->out.break_began_at = mfp->now;
	} else {
		mfp_finish(mfp);
		/* Anything shorter would arrive as a character. */
		op.pulse_ms = pulse_ms(lasted > 2 * mfp->char_ns ? lasted : 2 * mfp->char_ns);
	}
	mfp->out.breaking = on;
	mfp->wire->put(mfp->wire, &op);
}

void mfp_write_port_a(struct mfp *mfp, uint8_t value)
{
	uint8_t lines = (value & PORT_A_RTS ? 0 : RETROTTY_LINE_RTS) |
			(value & PORT_A_DTR ? 0 : RETROTTY_LINE_DTR);
	uint8_t changed = lines ^ mfp->out.lines;
	struct wire_op op = { .type = WIRE_LINES, .value = lines };

	mfp->reg[MFP_PORT_A] = value;
	if (!changed)
		return;
	mfp->out.lines = lines;
	if (changed & lines & RETROTTY_LINE_DTR)
		op.pulse_ms = pulse_ms(mfp->now - mfp->out.dtr_fell_at);
	else if (changed & RETROTTY_LINE_DTR)
		mfp->out.dtr_fell_at = mfp->now;

	if (!mfp->out.nr_deferred)
		mfp->out.deferred_due = mfp->now + 2 * settle_time(mfp);
	mfp->out.deferred[mfp->out.nr_deferred++] = op;
	if (!mfp->out.settling || mfp->out.nr_deferred == MFP_DEFERRED_MAX)
		mfp_finish(mfp);
}
