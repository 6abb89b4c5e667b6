// SPDX-License-Identifier: GPL-2.0-only
/* What the tty's driver and its hardware can do. */
#include <linux/device.h>
#include <linux/major.h>
#include <linux/math64.h>
#include <linux/serial.h>
#include <linux/serial_core.h>

#include "port.h"

#define RT_DIVISOR_MAX		0xffff
#define RT_PL011_FRACTION_BITS	6
#define RT_RATE_TOLERANCE	50	/* one part in so many */
/* For a driver that does not say: the largest FIFO of the common USB adapters */
#define RT_FIFO_GUESS		256
#define RT_CH341_MIN_RATE	46
#define RT_CH341_MAX_RATE	3000000

/* What the tty operations do not tell, from the drivers' source */
static const struct {
	const char *name;
	u32 quirks;
} rt_known_drivers[] = {
	{ "cdc_acm", RT_QUIRK_POLLED | RT_QUIRK_NO_CTS | RT_QUIRK_COUNTS_URBS },
	{ "ch341-uart", RT_QUIRK_IGNORES_CTS | RT_QUIRK_CLAMPS_RATE },
	{ "cp210x", RT_QUIRK_POLLED | RT_QUIRK_TELLS_EMPTY },
	{ "dw-apb-uart", RT_QUIRK_MOVING_CLOCK },
	{ "ftdi_sio", RT_QUIRK_7_OR_8_BITS | RT_QUIRK_TELLS_EMPTY },
	/* Chips that have the 16550's line control register, or copy its rule */
	{ "ark3116", RT_QUIRK_HALF_STOP },
	{ "f81232", RT_QUIRK_HALF_STOP },
	{ "f81534", RT_QUIRK_HALF_STOP },
	{ "f81534a", RT_QUIRK_HALF_STOP },
	{ "mos7840", RT_QUIRK_HALF_STOP },
	{ "moschip7720", RT_QUIRK_HALF_STOP },
	{ "oti6858", RT_QUIRK_HALF_STOP },
	{ "pl2303", RT_QUIRK_HALF_STOP },
};

static u32 rt_driver_quirks(struct device *dev)
{
	size_t i;

	/* A hung-up tty that is opened again still has its old device, whose parent is gone. */
	for (; dev && device_is_registered(dev); dev = dev->parent)
		for (i = 0; dev->driver && i < ARRAY_SIZE(rt_known_drivers); i++)
			if (!strcmp(dev_driver_string(dev), rt_known_drivers[i].name))
				return rt_known_drivers[i].quirks;
	return 0;
}

static void rt_driver_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	memset(serial, 0, sizeof(*serial));
	if (tty->ops->get_serial && tty->ops->get_serial(tty, serial))
		memset(serial, 0, sizeof(*serial));
}

static void rt_driver_probe_lines(struct tty_struct *tty, struct rt_driver *driver)
{
	struct serial_icounter_struct icount;

	if (!tty->ops->tiocmget || !tty->ops->tiocmset || tty->ops->tiocmget(tty) < 0)
		return;
	driver->lines = RETROTTY_LINE_ALL;
	if (driver->quirks & RT_QUIRK_NO_CTS)
		driver->lines &= ~RETROTTY_LINE_CTS;
	driver->counts = !tty_get_icount(tty, &icount);
	driver->polled = !driver->counts || (driver->quirks & RT_QUIRK_POLLED);
}

/* UARTs go by their type, since many platform drivers can provide one. */
static void rt_driver_probe_uart(struct tty_struct *tty, const struct serial_struct *serial,
				 struct rt_driver *driver)
{
	/* The types up to PORT_MAX are the 8250 and its plain successors. */
	bool plain = serial->type <= PORT_MAX, pl011 = serial->type == PORT_AMBA;

	/* Its other types, and these copies, differ in their rates but not in their frames. */
	if (plain || tty->driver->major == TTY_MAJOR || serial->type == PORT_SC16IS7XX ||
	    serial->type == PORT_MAX310X)
		driver->quirks |= RT_QUIRK_HALF_STOP;
	if (pl011) {
		/* Its driver neither counts the changes of RI nor wakes anybody for them. */
		driver->quirks |= RT_QUIRK_POLLED;
		driver->fraction_bits = RT_PL011_FRACTION_BITS;
	}
	driver->divides = (plain || pl011) && serial->baud_base > 0;
	driver->fifo = clamp(serial->xmit_fifo_size, 1, RT_FIFO_GUESS);
}

void rt_driver_probe(struct tty_struct *tty, struct rt_driver *driver)
{
	struct serial_struct serial;

	rt_driver_serial(tty, &serial);
	driver->quirks = rt_driver_quirks(tty->dev);
	driver->pty = tty->driver->type == TTY_DRIVER_TYPE_PTY;
	driver->uart = tty->ops->send_xchar && serial.type != PORT_UNKNOWN;
	if (driver->uart)
		rt_driver_probe_uart(tty, &serial, driver);
	else if (!driver->pty)
		driver->fifo = RT_FIFO_GUESS;
	driver->tx_max = tty_write_room(tty) + tty_chars_in_buffer(tty) ?: PAGE_SIZE;
	rt_driver_probe_lines(tty, driver);
}

bool rt_rate_close(u32 rate, u32 wanted)
{
	return (u64)(max(rate, wanted) - min(rate, wanted)) * RT_RATE_TOLERANCE <= wanted;
}

/* What CSTOPB gives after @data_bits */
u8 rt_driver_long_stop(const struct rt_port *port, u8 data_bits)
{
	return data_bits == 5 && (port->driver.quirks & RT_QUIRK_HALF_STOP) ?
	       RETROTTY_STOP_1_5 : RETROTTY_STOP_2;
}

/* The rate for a divisor, which is a fixed-point number with @bits after the point. */
static u32 rt_divided(u32 base, u64 divisor, u8 bits)
{
	return DIV_ROUND_CLOSEST_ULL((u64)base << bits,
				     clamp_t(u64, divisor, 1 << bits, RT_DIVISOR_MAX << bits));
}

/* setserial can make 38400 stand for another rate. */
static u32 rt_driver_unalias(const struct serial_struct *serial, u32 rate)
{
	if (rate != 38400)
		return rate;
	switch (serial->flags & ASYNC_SPD_MASK) {
	case ASYNC_SPD_HI:
		return 57600;
	case ASYNC_SPD_VHI:
		return 115200;
	case ASYNC_SPD_SHI:
		return 230400;
	case ASYNC_SPD_WARP:
		return 460800;
	case ASYNC_SPD_CUST:
		if (serial->type == PORT_AMBA)
			return rate;
		return rt_divided(serial->baud_base, serial->custom_divisor, 0) ?: rate;
	default:
		return rate;
	}
}

/*
 * What the UART makes when termios says @rate. The 8250 and PL011 drivers report
 * the rate that they were asked for; the others are taken at their word. The clock
 * is read each time, since it can change.
 */
u32 rt_driver_true_rate(struct rt_port *port, u32 rate)
{
	u8 bits = port->driver.fraction_bits;
	struct serial_struct serial;
	u64 divisor;

	if (rate && (port->driver.quirks & RT_QUIRK_CLAMPS_RATE))
		return clamp_t(u32, rate, RT_CH341_MIN_RATE, RT_CH341_MAX_RATE);
	if (!port->driver.divides || !rate)
		return rate;
	rt_driver_serial(port->tty, &serial);
	if (serial.baud_base <= 0)
		return rate;
	rate = rt_driver_unalias(&serial, rate);
	divisor = DIV_ROUND_CLOSEST_ULL((u64)serial.baud_base << bits, rate);
	/* The register drops the top of a divisor that is too large. */
	return rt_divided(serial.baud_base, divisor & (((RT_DIVISOR_MAX + 1) << bits) - 1), bits);
}

/* The closest divisor does not always give the closest rate. */
u32 rt_driver_nearest_rate(struct rt_port *port, u32 rate)
{
	u8 bits = port->driver.fraction_bits;
	struct serial_struct serial;
	u32 fast, slow;
	u64 divisor;

	rt_driver_serial(port->tty, &serial);
	if (!port->driver.divides || serial.baud_base <= 0 ||
	    (port->driver.quirks & RT_QUIRK_MOVING_CLOCK))
		return rate;
	divisor = div_u64((u64)serial.baud_base << bits, rate);
	if (divisor >= RT_DIVISOR_MAX << bits)
		return DIV_ROUND_UP(serial.baud_base, RT_DIVISOR_MAX);
	fast = rt_divided(serial.baud_base, divisor, bits);
	slow = rt_divided(serial.baud_base, divisor + 1, bits);
	return abs((s64)fast - rate) <= abs((s64)rate - slow) ? fast : slow;
}

bool rt_driver_divides_exactly(struct rt_port *port, u32 rate)
{
	struct serial_struct serial;
	u32 rest;

	rt_driver_serial(port->tty, &serial);
	div_u64_rem((u64)serial.baud_base << port->driver.fraction_bits, rate, &rest);
	return serial.baud_base > 0 && !rest;
}

/* As far as can be known without trying. */
bool rt_driver_can_rate(struct rt_port *port, u32 rate)
{
	return (port->driver.quirks & RT_QUIRK_MOVING_CLOCK) ||
	       rt_rate_close(rt_driver_true_rate(port, rate), rate);
}
