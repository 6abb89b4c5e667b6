// SPDX-License-Identifier: GPL-2.0-only
/* The transmit FIFO, the shift register and the wire. */
#include <linux/minmax.h>

#include "cable.h"

/* How much lateness of the host the transmitter makes up for. */
#define MAX_LAG_NS	(20 * NSEC_PER_MSEC)

/*
 * With frames shorter than this, THRE waits for the timer that ends the last
 * frame instead of having its own.  cable_tx_write() closes the gap.
 */
#define SHORT_FRAME_NS	(100 * NSEC_PER_USEC)

static u64 frame_duration(const struct cable_end *end)
{
	return end->pair->paced ? end->format.frame_ns : 0;
}

static void start_frame(struct cable_end *end, ktime_t start)
{
	struct cable_tx *tx = &end->tx;

	tx->shifting = kfifo_get(&tx->fifo, &tx->byte);
	if (!tx->shifting)
		return;
	tx->format = end->format;
	tx->start = start;
	tx->done = start + frame_duration(end);
	tx->traced = 0;
	if (kfifo_is_empty(&tx->fifo))
		tx->thre = true;
}

/* A write to THR. */
void cable_tx_write(struct cable_end *end, u8 byte)
{
	struct cable_tx *tx = &end->tx;

	tx->thre = false;
	if (kfifo_len(&tx->fifo) < cable_fifo_depth(end))
		kfifo_put(&tx->fifo, byte);

	if (!tx->shifting) {
		ktime_t start = ktime_get();

		/* A late interrupt is our fault, and must not slow the line. */
		if (tx->backlog && end->pair->paced)
			start = max_t(ktime_t, tx->done, start - MAX_LAG_NS);
		start_frame(end, start);
	}
	tx->backlog = end->ier & UART_IER_THRI;
}

/* Empty the FIFO.  As on the chip, the frame under way goes on. */
void cable_tx_clear(struct cable_end *end)
{
	if (!kfifo_is_empty(&end->tx.fifo))
		end->tx.thre = true;
	kfifo_reset(&end->tx.fifo);
}

/* Show the receiver what the output is from @when on. */
void cable_tx_drive(struct cable_end *end, ktime_t when)
{
	struct cable_end *to = cable_partner(end);

	if (to)
		cable_rx_edge(to, end->tx.level && !(end->lcr & UART_LCR_SBC),
			      when);
}

/* Show the receiver each bit of the current frame that begins by @until. */
void cable_tx_trace(struct cable_end *end, ktime_t until)
{
	struct cable_tx *tx = &end->tx;
	u16 bits;

	if (!tx->shifting)
		return;
	bits = cable_format_encode(&tx->format, tx->byte);
	while (tx->traced <= cable_format_stop_bit(&tx->format)) {
		ktime_t when = tx->start + tx->traced * tx->format.bit_ns;

		if (when > until)
			break;
		tx->level = bits & BIT(tx->traced++);
		cable_tx_drive(end, when);
	}
}

/* Is the fate of the current frame known without sampling it? */
static bool frame_is_plain(const struct cable_end *end,
			   const struct cable_end *to)
{
	if (end->tx.traced)
		return false;
	if (!to || !cable_listening(to))
		return true;
	return to->rx.state == CABLE_RX_IDLE && to->rx.level &&
	       cable_format_agrees(&end->tx.format, &to->format);
}

static void finish_frame(struct cable_end *end, struct cable_end *to)
{
	struct cable_tx *tx = &end->tx;

	if (!frame_is_plain(end, to)) {
		cable_tx_trace(end, KTIME_MAX);
		/* Frames that take no time can only be judged one by one. */
		if (to)
			cable_rx_sample(to, tx->done == tx->start ? KTIME_MAX :
								    tx->done);
	} else if (to) {
		cable_rx_put(to, cable_format_data(&tx->format, tx->byte), 0,
			     tx->done);
	}
	tx->sent++;
}

/* Finish the frames that are due, as far as the receiver has room. */
void cable_tx_advance(struct cable_end *end, ktime_t now)
{
	struct cable_end *to = cable_partner(end);
	struct cable_tx *tx = &end->tx;

	while (tx->shifting && tx->done <= now && !(to && cable_rx_full(to))) {
		finish_frame(end, to);
		start_frame(end, tx->done);
	}
	/* With a backlog, the next frame will follow the last without a gap. */
	if (to && !tx->shifting && !tx->backlog)
		cable_rx_sample(to, now);
}

/* When either driver could next notice what this transmitter does. */
ktime_t cable_tx_deadline(struct cable_end *end)
{
	struct cable_end *to = cable_partner(end);
	struct cable_tx *tx = &end->tx;
	unsigned int more = kfifo_len(&tx->fifo);

	if (!tx->shifting)
		return to && !tx->backlog ? cable_rx_next_char(to) : KTIME_MAX;
	if (to && cable_rx_full(to))
		return KTIME_MAX;
	if (!frame_is_plain(end, to))
		return tx->done;

	if (more && frame_duration(end) >= SHORT_FRAME_NS)
		more--;
	if (to && cable_listening(to))
		more = min(more, cable_rx_until_trigger(to) - 1);
	return tx->done + more * frame_duration(end);
}

/* The transmitter's part of LSR. */
u8 cable_tx_status(struct cable_end *end)
{
	if (!kfifo_is_empty(&end->tx.fifo))
		return 0;
	return UART_LSR_THRE | (end->tx.shifting ? 0 : UART_LSR_TEMT);
}
