// SPDX-License-Identifier: GPL-2.0-only
/* The 16550A as its driver sees it. */
#include "cable.h"

#define IER_BITS	0x0f
#define MCR_BITS	0x1f
#define IIR_FIFOS_ON	0xc0

/* The most urgent interrupt, as IIR names it. */
u8 cable_pending(struct cable_end *end)
{
	u8 id = cable_rx_interrupt(end);

	if (id != UART_IIR_NO_INT)
		return id;
	if ((end->ier & UART_IER_THRI) && end->tx.thre)
		return UART_IIR_THRI;
	if ((end->ier & UART_IER_MSI) && (end->msr & UART_MSR_ANY_DELTA))
		return UART_IIR_MSI;
	return UART_IIR_NO_INT;
}

static u8 read_rbr(struct cable_end *end)
{
	u8 byte = cable_rx_read(end);

	/* The sender may have been waiting for room. */
	cable_pair_changed(end->pair);
	return byte;
}

static u8 read_iir(struct cable_end *end)
{
	u8 id = cable_pending(end);

	if (id == UART_IIR_THRI)
		end->tx.thre = false;
	return id | (end->fcr & UART_FCR_ENABLE_FIFO ? IIR_FIFOS_ON : 0);
}

static u8 read_msr(struct cable_end *end)
{
	u8 msr = end->msr;

	end->msr &= ~UART_MSR_ANY_DELTA;
	return msr;
}

static u8 read_locked(struct cable_end *end, unsigned int offset)
{
	bool latch = end->lcr & UART_LCR_DLAB;

	switch (offset) {
	case UART_RX:
		return latch ? end->divisor & 0xff : read_rbr(end);
	case UART_IER:
		return latch ? end->divisor >> 8 : end->ier;
	case UART_IIR:
		return read_iir(end);
	case UART_LCR:
		return end->lcr;
	case UART_MCR:
		return end->mcr;
	case UART_LSR:
		return cable_rx_read_status(end) | cable_tx_status(end);
	case UART_MSR:
		return read_msr(end);
	default:
		return end->scr;
	}
}

u8 cable_register_read(struct cable_end *end, unsigned int offset)
{
	unsigned long flags;
	u8 value;

	spin_lock_irqsave(&end->pair->lock, flags);
	value = read_locked(end, offset);
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return value;
}

static void write_ier(struct cable_end *end, u8 value)
{
	if (!(value & UART_IER_THRI))
		end->tx.backlog = false;
	else if (!(end->ier & UART_IER_THRI))
		end->tx.thre = kfifo_is_empty(&end->tx.fifo);
	end->ier = value & IER_BITS;
}

static void write_fcr(struct cable_end *end, u8 value)
{
	if (!(value & UART_FCR_ENABLE_FIFO))
		value = 0;
	if ((value ^ end->fcr) & UART_FCR_ENABLE_FIFO)
		value |= UART_FCR_CLEAR_RCVR | UART_FCR_CLEAR_XMIT;

	if (value & UART_FCR_CLEAR_RCVR)
		cable_rx_clear(end);
	if (value & UART_FCR_CLEAR_XMIT)
		cable_tx_clear(end);
	end->fcr = value & (UART_FCR_ENABLE_FIFO | UART_FCR_TRIGGER_MASK);
}

static void write_lcr(struct cable_end *end, u8 value, ktime_t now)
{
	bool break_changes = (value ^ end->lcr) & UART_LCR_SBC;

	if (break_changes)
		cable_tx_trace(end, now);
	end->lcr = value;
	if (break_changes)
		cable_tx_drive(end, now);

	/* Wait for both halves of the divisor. */
	if (!(value & UART_LCR_DLAB))
		cable_format_update(end);
}

static void write_mcr(struct cable_end *end, u8 value, ktime_t now)
{
	bool rewired = (value ^ end->mcr) & UART_MCR_LOOP;

	end->mcr = value & MCR_BITS;
	cable_modem_update(end);
	cable_modem_update(end->peer);
	if (!rewired)
		return;

	/* A receiver that has lost its sender sees an idle line. */
	if (!cable_partner(end) || !cable_partner(end->peer)) {
		struct cable_end *cut = cable_partner(end) ? end->peer : end;

		cable_rx_edge(cut, true, now);
		cut->rx.state = CABLE_RX_IDLE;
	}
	cable_tx_drive(end, now);
	cable_tx_drive(end->peer, now);
}

static void write_control(struct cable_end *end, unsigned int offset, u8 value)
{
	/* What is already due happens under the old settings. */
	ktime_t now = cable_pair_advance(end->pair);

	switch (offset) {
	case UART_IER:
		write_ier(end, value);
		break;
	case UART_FCR:
		write_fcr(end, value);
		break;
	case UART_LCR:
		write_lcr(end, value, now);
		break;
	case UART_MCR:
		write_mcr(end, value, now);
		break;
	case UART_SCR:
		end->scr = value;
		break;
	}
}

void cable_register_write(struct cable_end *end, unsigned int offset, u8 value)
{
	unsigned long flags;
	bool latch;

	spin_lock_irqsave(&end->pair->lock, flags);
	latch = end->lcr & UART_LCR_DLAB;
	if (latch && offset == UART_DLL)
		end->divisor = (end->divisor & 0xff00) | value;
	else if (latch && offset == UART_DLM)
		end->divisor = (end->divisor & 0x00ff) | value << 8;
	else if (offset == UART_TX)
		cable_tx_write(end, value);
	else
		write_control(end, offset, value);
	cable_pair_changed(end->pair);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}
