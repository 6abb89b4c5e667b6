// SPDX-License-Identifier: GPL-2.0-only
/* The receive FIFO, and the sampler that reads a line the way the chip does. */
#include "cable.h"

#define TIMEOUT_FRAMES 4

/* A character is complete at @when.  A closed port loses it. */
void cable_rx_put(struct cable_end *end, u8 byte, u8 errors, ktime_t when)
{
	struct cable_char c = { .byte = byte, .errors = errors };
	struct cable_rx *rx = &end->rx;

	if (!cable_listening(end))
		return;
	if (!(errors & UART_LSR_BI)) {
		c.errors |= rx->injected;
		rx->injected = 0;
	}
	if (!kfifo_put(&rx->fifo, c)) {
		rx->injected |= UART_LSR_OE;
		return;
	}
	if (c.errors)
		rx->damaged++;

	rx->timeout_at = 0;
	if (end->pair->paced)
		rx->timeout_at = when + TIMEOUT_FRAMES * end->format.frame_ns;
}

static void put_sampled(struct cable_end *end, ktime_t when)
{
	const struct cable_format *format = &end->format;
	u16 stop = BIT(cable_format_stop_bit(format));
	u8 byte = cable_format_data(format, end->rx.bits >> 1);
	u16 wrong = end->rx.bits ^ cable_format_encode(format, byte);
	u8 errors = 0;

	if (wrong & stop)
		errors |= UART_LSR_FE;
	if (wrong & (stop - 1))
		errors |= UART_LSR_PE;
	cable_rx_put(end, byte, errors, when);
}

static ktime_t middle_of_bit(const struct cable_end *end, unsigned int bit)
{
	u64 bit_ns = end->format.bit_ns;

	return end->rx.start + bit * bit_ns + bit_ns / 2;
}

static ktime_t break_time(const struct cable_end *end)
{
	return end->rx.fell + end->format.frame_ns;
}

static void take_sample(struct cable_end *end, ktime_t when)
{
	struct cable_rx *rx = &end->rx;
	unsigned int bit = rx->sampled++;

	rx->bits |= rx->level << bit;
	if (bit == 0 && rx->level) {
		/* Too short for a start bit. */
		rx->state = CABLE_RX_IDLE;
	} else if (bit >= cable_format_stop_bit(&end->format)) {
		rx->state = rx->level ? CABLE_RX_IDLE : CABLE_RX_LOW;
		/* All zeros is a bad NUL or a break: too early to tell. */
		if (rx->bits)
			put_sampled(end, when);
	}
}

/* The line keeps its level up to @until. */
void cable_rx_sample(struct cable_end *end, ktime_t until)
{
	struct cable_rx *rx = &end->rx;

	while (rx->state == CABLE_RX_FRAME) {
		ktime_t when = middle_of_bit(end, rx->sampled);

		if (when >= until)
			return;
		take_sample(end, when);
	}
	if (rx->state == CABLE_RX_LOW && break_time(end) < until) {
		cable_rx_put(end, 0, UART_LSR_BI | UART_LSR_FE,
			     break_time(end));
		rx->state = CABLE_RX_IDLE;
	}
}

/* The line is at @level from @when on. */
void cable_rx_edge(struct cable_end *end, bool level, ktime_t when)
{
	struct cable_rx *rx = &end->rx;

	cable_rx_sample(end, when);
	if (level == rx->level)
		return;
	rx->level = level;

	if (!level) {
		rx->fell = when;
		if (rx->state == CABLE_RX_IDLE) {
			rx->state = CABLE_RX_FRAME;
			rx->start = when;
			rx->bits = 0;
			rx->sampled = 0;
		}
	} else if (rx->state == CABLE_RX_LOW) {
		if (!rx->bits)
			put_sampled(end, when);
		rx->state = CABLE_RX_IDLE;
	}
}

/* When the sampler will have a result if the line stays as it is. */
ktime_t cable_rx_next_char(const struct cable_end *end)
{
	unsigned int stop = cable_format_stop_bit(&end->format);

	if (end->rx.state == CABLE_RX_FRAME)
		return middle_of_bit(end, stop) + 1;
	if (end->rx.state == CABLE_RX_LOW)
		return break_time(end) + 1;
	return KTIME_MAX;
}

void cable_rx_advance(struct cable_end *end, ktime_t now)
{
	if (!kfifo_is_empty(&end->rx.fifo) && end->rx.timeout_at <= now)
		end->rx.timed_out = true;
}

/* When the character time-out expires, unless a frame ends before that. */
ktime_t cable_rx_deadline(struct cable_end *end)
{
	const struct cable_end *from = cable_partner(end);
	struct cable_rx *rx = &end->rx;

	if (kfifo_is_empty(&rx->fifo) || rx->timed_out)
		return KTIME_MAX;
	if (from && from->tx.shifting && from->tx.done <= rx->timeout_at)
		return KTIME_MAX;
	return rx->timeout_at;
}

/* Must the sender wait?  The chip would overrun, but only on a slow host. */
bool cable_rx_full(struct cable_end *end)
{
	return cable_listening(end) &&
	       kfifo_len(&end->rx.fifo) >= cable_fifo_depth(end);
}

static unsigned int trigger_level(const struct cable_end *end)
{
	static const u8 levels[] = { 1, 4, 8, 14 };

	if (!(end->fcr & UART_FCR_ENABLE_FIFO))
		return 1;
	return levels[UART_FCR_R_TRIG_BITS(end->fcr)];
}

/* How many more characters, at least one, may cause an interrupt. */
unsigned int cable_rx_until_trigger(struct cable_end *end)
{
	unsigned int have = kfifo_len(&end->rx.fifo);
	unsigned int trigger = trigger_level(end);

	return end->rx.injected || have >= trigger ? 1 : trigger - have;
}

/* Errors show when their character is the next to be read, and only once. */
static u8 head_errors(struct cable_rx *rx)
{
	struct cable_char c;

	if (!rx->damaged || rx->head_seen || !kfifo_peek(&rx->fifo, &c))
		return 0;
	return c.errors;
}

static u8 take_head_errors(struct cable_rx *rx)
{
	u8 errors = head_errors(rx);

	if (errors) {
		rx->damaged--;
		rx->head_seen = true;
	}
	return errors;
}

/* The receiver's most urgent interrupt, as IIR names it. */
u8 cable_rx_interrupt(struct cable_end *end)
{
	if ((end->ier & UART_IER_RLSI) && head_errors(&end->rx))
		return UART_IIR_RLSI;
	if (!(end->ier & UART_IER_RDI))
		return UART_IIR_NO_INT;
	if (kfifo_len(&end->rx.fifo) >= trigger_level(end))
		return UART_IIR_RDI;
	return end->rx.timed_out ? UART_IIR_RX_TIMEOUT : UART_IIR_NO_INT;
}

/* The receiver's part of a read of LSR. */
u8 cable_rx_read_status(struct cable_end *end)
{
	struct cable_rx *rx = &end->rx;
	u8 status = UART_LSR_DR;

	if (kfifo_is_empty(&rx->fifo))
		return 0;
	if (rx->damaged && (end->fcr & UART_FCR_ENABLE_FIFO))
		status |= UART_LSR_FIFOE;
	return status | take_head_errors(rx);
}

/* A read of RBR. */
u8 cable_rx_read(struct cable_end *end)
{
	struct cable_rx *rx = &end->rx;
	struct cable_char c;

	take_head_errors(rx);
	rx->head_seen = false;
	rx->timed_out = false;
	return kfifo_get(&rx->fifo, &c) ? c.byte : 0;
}

void cable_rx_clear(struct cable_end *end)
{
	struct cable_rx *rx = &end->rx;

	kfifo_reset(&rx->fifo);
	rx->damaged = 0;
	rx->head_seen = false;
	rx->timed_out = false;
}
