// SPDX-License-Identifier: GPL-2.0-only
/* The shape and timing of a frame. */
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/math64.h>

#include "cable.h"

#define CLOCKS_PER_BIT		16
#define MAGIC_DIVISOR_4X	0x8001
#define MAGIC_DIVISOR_2X	0x8002

static char lcr_parity(u8 lcr)
{
	if (!(lcr & UART_LCR_PARITY))
		return 'N';
	if (lcr & UART_LCR_SPAR)
		return lcr & UART_LCR_EPAR ? 'S' : 'M';
	return lcr & UART_LCR_EPAR ? 'E' : 'O';
}

/*
 * SMSC's Super I/O chips have a mode in which two divisors give four times and twice
 * the top rate.  Here the flag that tells the driver of that mode also turns it on.
 */
static u32 clocks_per_bit(const struct cable_end *end)
{
	if (end->port.uart.port.flags & UPF_MAGIC_MULTIPLIER) {
		if (end->divisor == MAGIC_DIVISOR_4X)
			return CLOCKS_PER_BIT / 4;
		if (end->divisor == MAGIC_DIVISOR_2X)
			return CLOCKS_PER_BIT / 2;
	}
	return CLOCKS_PER_BIT * (end->divisor ?: U16_MAX + 1);
}

/* Decode the registers into @end->format. */
void cable_format_update(struct cable_end *end)
{
	struct cable_format *format = &end->format;
	u32 clocks = clocks_per_bit(end);
	u64 scaled = (u64)clocks * NSEC_PER_SEC;
	u32 clock = end->pair->clock;
	unsigned int halves;

	format->data_bits = 5 + (end->lcr & UART_LCR_WLEN8);
	format->parity = lcr_parity(end->lcr);
	format->stop_halves = 2;
	if (end->lcr & UART_LCR_STOP)
		format->stop_halves = format->data_bits == 5 ? 3 : 4;

	halves = 2 * cable_format_stop_bit(format) + format->stop_halves;
	format->rate = DIV_ROUND_CLOSEST(clock, clocks);
	format->bit_ns = div_u64(scaled, clock);
	format->frame_ns = DIV_ROUND_UP_ULL(scaled * halves, 2 * clock);
}

/* A receiver looks at one stop bit, so their number makes no difference. */
bool cable_format_agrees(const struct cable_format *a,
			 const struct cable_format *b)
{
	return a->bit_ns == b->bit_ns && a->data_bits == b->data_bits &&
	       a->parity == b->parity;
}

/* The position of the first stop bit; the start bit's is 0. */
unsigned int cable_format_stop_bit(const struct cable_format *format)
{
	return 1 + format->data_bits + (format->parity != 'N');
}

/* As much of @value as a frame carries. */
u8 cable_format_data(const struct cable_format *format, unsigned int value)
{
	return value & (BIT(format->data_bits) - 1);
}

static bool parity_bit(char parity, u8 data)
{
	bool odd = hweight8(data) & 1;

	return parity == 'M' || parity == (odd ? 'E' : 'O');
}

/* The levels from the start bit, lowest, to the first stop bit. */
u16 cable_format_encode(const struct cable_format *format, u8 byte)
{
	u8 data = cable_format_data(format, byte);
	u16 bits = data << 1 | BIT(cable_format_stop_bit(format));

	if (parity_bit(format->parity, data))
		bits |= BIT(1 + format->data_bits);
	return bits;
}
