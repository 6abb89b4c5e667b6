// SPDX-License-Identifier: GPL-2.0-only
/* The driver's control calls: modem lines, break and throttle. On USB each is a transfer. */
#include <linux/serial.h>

#include "bits.h"
#include "control.h"
#include "uart.h"

#define RT_SAMPLE_TRIES	4

static const struct rt_bit rt_tiocm_bits[] = {
	{ RETROTTY_LINE_DTR, TIOCM_DTR }, { RETROTTY_LINE_RTS, TIOCM_RTS },
	{ RETROTTY_LINE_CTS, TIOCM_CTS }, { RETROTTY_LINE_DSR, TIOCM_DSR },
	{ RETROTTY_LINE_DCD, TIOCM_CAR }, { RETROTTY_LINE_RI, TIOCM_RNG },
	{}
};

/* The lines that the port has now. In RS-485 mode the serial core ignores tiocmset. */
u32 rt_tty_lines(const struct rt_tty *tty)
{
	if (tty->driver.uart && rt_uart_rs485(tty->tty))
		return tty->driver.lines & ~RETROTTY_LINE_OUTPUTS;
	return tty->driver.lines;
}

void rt_tty_enable_ms(const struct rt_tty *tty)
{
	if (tty->driver.uart && tty->driver.lines)
		rt_uart_enable_ms(tty->tty);
}

/* For a driver on the serial core: whether the last stop bit has left */
bool rt_tty_uart_empty(const struct rt_tty *tty)
{
	return rt_uart_tx_empty(tty->tty);
}

/* Whoever began it, as far as that can be known */
bool rt_tty_in_break(const struct rt_tty *tty)
{
	return READ_ONCE(tty->break_on) || (tty->driver.uart && rt_uart_in_break(tty->tty));
}

/* Returns the asserted lines, or an error. */
int rt_tty_get_lines(const struct rt_tty *tty)
{
	int levels = rt_tty_running(tty) ? tty->tty->ops->tiocmget(tty->tty) : -EIO;

	return levels < 0 ? levels : rt_bits_in(rt_tiocm_bits, levels) & tty->driver.lines;
}

int rt_tty_set_lines(const struct rt_tty *tty, u32 raise, u32 drop)
{
	if (!rt_tty_running(tty))
		return -EIO;
	return min(tty->tty->ops->tiocmset(tty->tty, rt_bits_out(rt_tiocm_bits, raise),
					   rt_bits_out(rt_tiocm_bits, drop)), 0);
}

static void rt_tty_read_counters(const struct rt_tty *tty, struct rt_sample *sample)
{
	struct serial_icounter_struct icount;

	if (!tty->driver.counts || tty_get_icount(tty->tty, &icount))
		return;
	sample->changes[0] = icount.cts;
	sample->changes[1] = icount.dsr;
	sample->changes[2] = icount.dcd;
	sample->changes[3] = icount.rng;
	sample->errors[0] = icount.brk;
	sample->errors[1] = icount.parity;
	sample->errors[2] = icount.frame;
	sample->errors[3] = icount.overrun;
	sample->buf_overrun = icount.buf_overrun;
}

/*
 * Updates @sample to levels and counters that belong together. Fails if the lines
 * are still moving; another wake-up or poll then follows.
 */
bool rt_tty_sample(const struct rt_tty *tty, struct rt_sample *sample)
{
	u32 before[RT_NR_INPUTS];
	int tries, lines;

	if (!tty->driver.lines || !rt_tty_running(tty))
		return false;

	rt_tty_read_counters(tty, sample);
	for (tries = 0; tries < RT_SAMPLE_TRIES; tries++) {
		memcpy(before, sample->changes, sizeof(before));
		lines = rt_tty_get_lines(tty);
		if (lines < 0)
			break;
		sample->lines = lines;
		rt_tty_read_counters(tty, sample);
		if (!memcmp(before, sample->changes, sizeof(before)))
			return true;
	}
	return false;
}

int rt_tty_break(struct rt_tty *tty, bool on)
{
	int err;

	mutex_lock(&tty->break_lock);
	err = rt_tty_running(tty) ? tty->tty->ops->break_ctl(tty->tty, on ? -1 : 0) : -EIO;
	WRITE_ONCE(tty->break_on, on && !err);
	mutex_unlock(&tty->break_lock);
	/* usb-serial's answer for an adapter that has no break */
	return err == -ENOTTY ? -EOPNOTSUPP : err;
}

/* set_termios writes the line control register, which ends a break. */
void rt_tty_renew_break(struct rt_tty *tty)
{
	mutex_lock(&tty->break_lock);
	if (tty->break_on && rt_tty_running(tty))
		tty->tty->ops->break_ctl(tty->tty, -1);
	mutex_unlock(&tty->break_lock);
}

/*
 * Private state: TTY_THROTTLED. The core's tty_throttle_safe() is not exported, and
 * tty_unthrottle() takes termios_rwsem, which a slow tcsetattr() holds.
 */
static void rt_tty_apply_throttle(struct rt_tty *tty)
{
	struct tty_struct *core = tty->tty;

	if (!READ_ONCE(tty->throttle)) {
		/* A driver starts unthrottled. */
		if (test_and_clear_bit(TTY_THROTTLED, &core->flags) && rt_tty_running(tty))
			core->ops->unthrottle(core);
	} else if (rt_tty_running(tty) && !test_and_set_bit(TTY_THROTTLED, &core->flags)) {
		core->ops->throttle(core);
	}
}

static void rt_tty_throttle_work(struct work_struct *work)
{
	rt_tty_apply_throttle(container_of(work, struct rt_tty, throttle_work));
}

/*
 * A USB driver stops reading from the device when throttled, which is all the flow
 * control that some devices have. A UART's throttle would repeat the engine's work.
 */
static bool rt_tty_can_throttle(const struct rt_tty *tty)
{
	const struct tty_operations *ops = tty->tty->ops;

	return !tty->driver.pty && !ops->send_xchar && ops->throttle && ops->unthrottle;
}

void rt_tty_throttle(struct rt_tty *tty, bool throttle)
{
	if (tty->throttle == throttle || !rt_tty_can_throttle(tty))
		return;
	WRITE_ONCE(tty->throttle, throttle);
	queue_work(rt_wq, &tty->throttle_work);
}

/* Returns once the driver has been told. */
void rt_tty_sync_throttle(struct rt_tty *tty)
{
	cancel_work_sync(&tty->throttle_work);
	if (rt_tty_can_throttle(tty))
		rt_tty_apply_throttle(tty);
}

void rt_control_init(struct rt_tty *tty)
{
	mutex_init(&tty->break_lock);
	INIT_WORK(&tty->throttle_work, rt_tty_throttle_work);
}

/* N_TTY may have throttled the sender, and nothing else would release it. */
void rt_control_attach(struct rt_tty *tty)
{
	if (!tty->driver.pty)
		tty_unthrottle(tty->tty);
}
