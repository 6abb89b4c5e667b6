/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_CONTROL_H
#define RETROTTY_TTY_CONTROL_H

#include "tty.h"

/* The inputs and the receive errors, in the order of their bits in the ABI */
#define RT_NR_INPUTS	4
#define RT_INPUT(index)	(RETROTTY_LINE_CTS << (index))
#define RT_NR_ERRORS	4
#define RT_ERROR(index)	(RETROTTY_ERR_BREAK << (index))

/**
 * struct rt_sample - the modem lines, and the driver's counters at that moment
 * @lines: the asserted lines
 * @changes: for each input
 * @errors: for each receive error
 * @buf_overrun: bytes that found the flip buffer full
 */
struct rt_sample {
	u32 lines;
	u32 changes[RT_NR_INPUTS];
	u32 errors[RT_NR_ERRORS];
	u32 buf_overrun;
};

/* How far a driver's counter has gone on. One that went back has been reset. */
static inline u32 rt_counted(u32 now, u32 before)
{
	return max_t(s32, now - before, 0);
}

/* Drivers wake this when an input changes, under their own locks. */
static inline wait_queue_head_t *rt_tty_msr_wait(const struct rt_tty *tty)
{
	return &tty->tty->port->delta_msr_wait;
}

/* These make no transfer on a bus. */
void rt_control_init(struct rt_tty *tty);
u32 rt_tty_lines(const struct rt_tty *tty);
void rt_tty_enable_ms(const struct rt_tty *tty);
bool rt_tty_uart_empty(const struct rt_tty *tty);
bool rt_tty_in_break(const struct rt_tty *tty);
void rt_tty_throttle(struct rt_tty *tty, bool throttle);

/* These may, unless the driver is a UART's. */
int rt_tty_get_lines(const struct rt_tty *tty);
int rt_tty_set_lines(const struct rt_tty *tty, u32 raise, u32 drop);
bool rt_tty_sample(const struct rt_tty *tty, struct rt_sample *sample);

/* These may on any driver. */
void rt_control_attach(struct rt_tty *tty);
void rt_tty_sync_throttle(struct rt_tty *tty);
int rt_tty_break(struct rt_tty *tty, bool on);
void rt_tty_renew_break(struct rt_tty *tty);

#endif
