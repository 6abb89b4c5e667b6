// SPDX-License-Identifier: MIT
/* The rate and frame that Timer D and the UCR make. */
#include "internal.h"
#include "mfp_internal.h"

/* The USART's clock is @hz / @divisor. */
struct clock {
	uint64_t hz;
	uint64_t divisor;
};

uint64_t mfp_timer_divisor(uint8_t control, uint8_t count)
{
	static const uint64_t prescale[] = { 0, 4, 10, 16, 50, 64, 100, 200 };

	/* The output toggles at each time-out. */
	return prescale[control & 7] * (count ? count : 256) * 2;
}

static struct clock usart_clock(const struct mfp *mfp)
{
	static const struct {
		uint8_t count;
		uint64_t rate;
	} rsve[] = { { 128, 115200 }, { 143, 57600 }, { 175, 38400 } };
	uint8_t control = mfp->reg[MFP_TCDCR];
	uint8_t count = mfp->reg[MFP_TDDR];

	for (size_t i = 0; i < ARRAY_SIZE(rsve); i++)
		if (mfp->options & MFP_RSVE && control == 1 && count == rsve[i].count)
			return (struct clock){ rsve[i].rate * 16, 1 };
	return (struct clock){ MFP_TIMER_HZ, mfp_timer_divisor(control, count) };
}

void mfp_format_changed(struct mfp *mfp)
{
	static const uint8_t stop_bits[] = {
		0, RETROTTY_STOP_1, RETROTTY_STOP_1_5, RETROTTY_STOP_2
	};
	struct wire_format *format = &mfp->format;
	struct clock clock = usart_clock(mfp);
	uint8_t ucr = mfp->reg[MFP_UCR];
	bool enabled = mfp->reg[MFP_RSR] & RSR_ENABLE || mfp->reg[MFP_TSR] & TSR_ENABLE;

	if (ucr & UCR_DIVIDE_16)
		clock.divisor *= 16;
	format->rate = clock.divisor ? (clock.hz + clock.divisor / 2) / clock.divisor : 0;
	format->data_bits = 8 - ((ucr & UCR_LENGTH) >> 5);
	format->stop_bits = stop_bits[(ucr & UCR_STOP) >> 3];
	format->parity = RETROTTY_PARITY_NONE;
	if (ucr & UCR_PARITY)
		format->parity = ucr & UCR_EVEN ? RETROTTY_PARITY_EVEN : RETROTTY_PARITY_ODD;

	mfp->char_ns = wire_half_bits(format) * clock.divisor * NS_PER_S / (2 * clock.hz);
	output_format(&mfp->out, format, enabled && !mfp_looped(mfp));
}

unsigned int mfp_chars_in(const struct mfp *mfp, uint64_t ns)
{
	return mfp->char_ns ? (ns + mfp->char_ns - 1) / mfp->char_ns : 0;
}
