// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a tty's driver can do.
 *
 * An unknown driver is polled, its error counters are checked against its flags,
 * and the rate and frame that it leaves in termios are believed.
 */
#include <linux/device.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "driver.h"
#include "uart.h"

/* For a driver that does not say: the largest FIFO of the common USB adapters */
#define RT_FIFO_GUESS	256U

#define RT_DRV_8250_LINES	(RT_DRV_NOTIFIES | RT_DRV_16550_MSR)

/* The 8250 is not here, since it has a name for each of its many glue drivers. */
static const struct {
	const char *name;
	u32 traits;
} rt_known_drivers[] = {
	{ "cdc_acm", RT_DRV_NO_CTS | RT_DRV_COUNTS_URBS },
	{ "ch341-uart", RT_DRV_IGNORES_CTS | RT_DRV_CLAMPS_RATE },
	{ "cp210x", RT_DRV_TX_EMPTY },
	{ "ftdi_sio",
	  RT_DRV_NOTIFIES | RT_DRV_FLAGS_ERRORS | RT_DRV_7_OR_8_BITS | RT_DRV_TX_EMPTY },
	/* It neither counts the changes of RI nor wakes anybody for them. */
	{ "uart-pl011", RT_DRV_FLAGS_ERRORS | RT_DRV_DIVIDES | RT_DRV_6_BIT_FRACTION },
	/* Chips that have the 16550's line control register, or copy its rule */
	{ "ark3116", RT_DRV_HALF_STOP },
	{ "f81232", RT_DRV_HALF_STOP },
	{ "f81534", RT_DRV_HALF_STOP },
	{ "f81534a", RT_DRV_HALF_STOP },
	{ "max310x", RT_DRV_HALF_STOP },
	{ "mos7840", RT_DRV_HALF_STOP },
	{ "moschip7720", RT_DRV_HALF_STOP },
	{ "oti6858", RT_DRV_HALF_STOP },
	{ "pl2303", RT_DRV_HALF_STOP },
	{ "sc16is7xx", RT_DRV_HALF_STOP },
};

static u32 rt_driver_traits_by_name(struct device *dev)
{
	size_t i;

	/* A hung-up tty that is opened again still has its old device, whose parent is gone. */
	for (; dev && device_is_registered(dev); dev = dev->parent)
		for (i = 0; dev->driver && i < ARRAY_SIZE(rt_known_drivers); i++)
			if (!strcmp(dev_driver_string(dev), rt_known_drivers[i].name))
				return rt_known_drivers[i].traits;
	return 0;
}

static u32 rt_driver_uart_traits(const struct rt_uart_info *info)
{
	u32 traits = RT_DRV_TX_EMPTY;

	if (info->is_8250)
		traits |= RT_DRV_FLAGS_ERRORS | RT_DRV_HALF_STOP;
	/* mctrl_gpio counts the rise of RI. */
	if (info->is_8250 && !info->gpio_ri)
		traits |= RT_DRV_8250_LINES;
	if (info->stock_divisor)
		traits |= RT_DRV_DIVIDES;
	return traits;
}

static void rt_driver_probe_lines(struct tty_struct *tty, struct rt_driver *driver)
{
	struct serial_icounter_struct icount;

	if (!tty->ops->tiocmget || !tty->ops->tiocmset || tty->ops->tiocmget(tty) < 0)
		return;
	driver->lines = RETROTTY_LINE_ALL;
	if (driver->traits & RT_DRV_NO_CTS)
		driver->lines &= ~RETROTTY_LINE_CTS;
	driver->counts = !tty_get_icount(tty, &icount);
	driver->polled = !(driver->traits & RT_DRV_NOTIFIES);
}

void rt_driver_probe(struct tty_struct *tty, struct rt_driver *driver)
{
	struct rt_uart_info info = {};

	driver->traits = rt_driver_traits_by_name(tty->dev);
	driver->pty = tty->driver->type == TTY_DRIVER_TYPE_PTY;
	driver->uart = rt_uart_probe(tty, &info);
	if (driver->uart) {
		driver->traits |= rt_driver_uart_traits(&info);
		driver->fifo = clamp(info.fifo, 1U, RT_FIFO_GUESS);
	} else if (!driver->pty) {
		driver->fifo = RT_FIFO_GUESS;
	}
	driver->tx_max = tty_write_room(tty) + tty_chars_in_buffer(tty) ?: PAGE_SIZE;
	driver->can_break = tty->ops->break_ctl;
	driver->can_stop = tty->ops->stop;
	driver->can_flush = tty->ops->flush_buffer;
	rt_driver_probe_lines(tty, driver);
}
