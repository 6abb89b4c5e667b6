// SPDX-License-Identifier: MIT
/* The rate and frame that a channel's clocks and registers make. */
#include "scc_internal.h"

enum clock_source { FROM_RTXC, FROM_TRXC, FROM_GENERATOR, FROM_DPLL };

/* A bit takes @divisor / @hz seconds. Without a clock, @hz is 0. */
struct clock {
	uint64_t hz;
	uint64_t divisor;
};

static const uint8_t lengths[] = { 5, 7, 6, 8 };

static uint8_t rx_length(const struct scc_channel *ch)
{
	return lengths[ch->wr[SCC_RECEIVE] >> 6];
}

static uint8_t tx_length(const struct scc_channel *ch)
{
	return lengths[ch->wr[SCC_TRANSMIT] >> 5 & 3];
}

uint8_t scc_rx_word(const struct scc_channel *ch, uint8_t byte)
{
	return byte & 0xff >> (8 - rx_length(ch));
}

uint8_t scc_tx_word(const struct scc_channel *ch, uint8_t byte)
{
	return byte & 0xff >> (8 - tx_length(ch));
}

/* Its output toggles whenever the counter reaches zero. */
static struct clock generator(const struct scc_channel *ch)
{
	uint64_t count = (ch->wr[SCC_DIVISOR_HIGH] << 8 | ch->wr[SCC_DIVISOR_LOW]) + 2;
	uint8_t control = ch->wr[SCC_GENERATOR];
	uint32_t hz = control & WR14_FROM_PCLK ? SCC_PCLK_HZ : ch->rtxc_hz;

	return (struct clock){ control & WR14_ENABLE ? hz : 0, 2 * count };
}

static struct clock bit_clock(const struct scc_channel *ch, enum clock_source source)
{
	static const uint8_t per_bit[] = { 1, 16, 32, 64 };
	const struct clock sources[] = {
		[FROM_RTXC] = { ch->rtxc_hz, 1 },
		[FROM_TRXC] = { ch->trxc_hz, 1 },
		[FROM_GENERATOR] = generator(ch),
		[FROM_DPLL] = { 0, 1 },
	};
	struct clock clock = sources[source];

	if (ch->wr[SCC_MODE] & WR4_STOP)
		clock.divisor *= per_bit[ch->wr[SCC_MODE] >> 6];
	return clock;
}

static uint32_t rate_of(struct clock clock)
{
	return (clock.hz + clock.divisor / 2) / clock.divisor;
}

void scc_format_changed(struct scc_channel *ch)
{
	static const uint8_t stop_bits[] = {
		0, RETROTTY_STOP_1, RETROTTY_STOP_1_5, RETROTTY_STOP_2
	};
	bool sends = ch->wr[SCC_TRANSMIT] & WR5_ENABLE;
	bool receives = ch->wr[SCC_RECEIVE] & WR3_ENABLE;
	bool in_use = (sends || receives) && !scc_looped(ch);
	struct clock tx = bit_clock(ch, ch->wr[SCC_CLOCKS] >> 3 & 3);
	struct clock rx = bit_clock(ch, ch->wr[SCC_CLOCKS] >> 5 & 3);
	struct clock clock = sends ? tx : rx, counter = generator(ch);
	uint8_t mode = ch->wr[SCC_MODE];
	struct wire_format format = {
		.rate = rate_of(clock),
		.data_bits = sends ? tx_length(ch) : rx_length(ch),
		.stop_bits = stop_bits[(mode & WR4_STOP) >> 2],
		.split = sends && receives &&
			 (rate_of(tx) != rate_of(rx) || tx_length(ch) != rx_length(ch)),
	};

	if (mode & WR4_PARITY)
		format.parity = mode & WR4_EVEN ? RETROTTY_PARITY_EVEN : RETROTTY_PARITY_ODD;
	ch->count_ns = counter.hz ? counter.divisor * NS_PER_S / (2 * counter.hz) : 0;
	ch->char_ns = 0;
	if (clock.hz)
		ch->char_ns = wire_half_bits(&format) * clock.divisor * NS_PER_S / (2 * clock.hz);

	/* RTS shares a register with the format, and must not wait for it to settle. */
	if (in_use == ch->in_use && wire_format_equal(&format, &ch->format))
		return;
	ch->format = format;
	ch->in_use = in_use;
	output_format(&ch->out, &format, in_use);
}
