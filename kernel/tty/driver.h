/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_DRIVER_H
#define RETROTTY_TTY_DRIVER_H

#include <linux/bits.h>
#include <linux/retrotty.h>
#include <linux/types.h>

struct tty_struct;

/* What is known of a driver from its source. An unknown driver has none of these. */
#define RT_DRV_NOTIFIES		BIT(0)	/* wakes delta_msr_wait for, and counts, every input */
#define RT_DRV_FLAGS_ERRORS	BIT(1)	/* every receive error reaches the flip buffer */
#define RT_DRV_16550_MSR	BIT(2)	/* tiocmget updates icount; RI counts when it falls */
#define RT_DRV_DIVIDES		BIT(3)	/* rates are baud_base over a 16-bit divisor */
#define RT_DRV_6_BIT_FRACTION	BIT(4)	/* and that divisor has six binary places */
#define RT_DRV_CLAMPS_RATE	BIT(5)	/* to the CH341's range, and does not say so */
#define RT_DRV_HALF_STOP	BIT(6)	/* CSTOPB is 1.5 stop bits after 5 data bits, not 2 */
#define RT_DRV_7_OR_8_BITS	BIT(7)	/* keeps CS5 in termios and sends 8 bits */
#define RT_DRV_NO_CTS		BIT(8)	/* always reports it as asserted */
#define RT_DRV_IGNORES_CTS	BIT(9)	/* keeps CRTSCTS in termios and does nothing */
#define RT_DRV_COUNTS_URBS	BIT(10)	/* chars_in_buffer falls by whole transfers */
#define RT_DRV_TX_EMPTY		BIT(11)	/* wait_until_sent covers the chip's FIFO */

/**
 * struct rt_driver - what a tty's driver can do; constant after the attach
 * @traits: RT_DRV_* bits
 * @lines: the modem lines that it has; but see rt_tty_lines()
 * @fifo: bytes that its hardware can hold for sending
 * @tx_max: size of its transmit queue
 * @pty: it is a pty
 * @uart: it is on the serial core. Then tiocmget and tiocmset only touch registers;
 *	those of any other driver may sleep for a bus.
 * @counts: it has get_icount
 * @polled: its inputs have to be polled
 * @can_break: it has break_ctl
 * @can_stop: it can stop sending what it has queued
 * @can_flush: it can discard that
 */
struct rt_driver {
	u32 traits;
	u32 lines;
	u32 fifo;
	u32 tx_max;
	bool pty;
	bool uart;
	bool counts;
	bool polled;
	bool can_break;
	bool can_stop;
	bool can_flush;
};

/* The output flow control that the driver does, in its interrupt handler or in hardware */
static inline u32 rt_driver_flow_out(const struct rt_driver *driver)
{
	return driver->traits & RT_DRV_IGNORES_CTS ? 0 : RETROTTY_LINE_CTS;
}

/* What CSTOPB gives after @data_bits */
static inline u8 rt_driver_long_stop(const struct rt_driver *driver, u8 data_bits)
{
	return data_bits == 5 && (driver->traits & RT_DRV_HALF_STOP) ? RETROTTY_STOP_1_5 :
								       RETROTTY_STOP_2;
}

void rt_driver_probe(struct tty_struct *tty, struct rt_driver *driver);

#endif
