// SPDX-License-Identifier: GPL-2.0-only
/*
 * What only the serial core's uart_port can tell.
 *
 * Private state: tty->driver_data is the uart_state. No tty operation gives the
 * kernel the RS-485 mode (TIOCGRS485 wants a user's pointer), or says whether a
 * glue driver has replaced the 8250's rate arithmetic, or whether a break is being sent,
 * or without a wait whether the transmitter is empty. Nothing here writes to it.
 */
#include <linux/property.h>
#include <linux/serial_8250.h>
#include <linux/serial_core.h>
#include <linux/serial_reg.h>
#include <linux/tty.h>

#include "uart.h"

/* The port can be removed at any time; it is NULL then. */
static struct uart_port *rt_uart_port(struct tty_struct *tty)
{
	const struct uart_state *state = tty->driver_data;

	lockdep_assert_held(&tty->port->mutex);
	return state->uart_port;
}

/* uart_register_driver() and uart_install() set these three, and no other driver does. */
static bool rt_is_serial_core(const struct tty_struct *tty)
{
	return tty->driver->driver_state && tty->ops->send_xchar &&
	       tty->driver_data == container_of(tty->port, struct uart_state, port);
}

/* Returns false, and leaves @info alone, unless @tty is on the serial core. */
bool rt_uart_probe(struct tty_struct *tty, struct rt_uart_info *info)
{
	const struct uart_port *uport;

	if (!rt_is_serial_core(tty))
		return false;

	mutex_lock(&tty->port->mutex);
	uport = rt_uart_port(tty);
	if (uport) {
		info->fifo = uport->fifosize;
		info->is_8250 = uport->serial_in;
		/* The types above PORT_MAX include some with a divisor of their own. */
		info->stock_divisor = info->is_8250 && uport->type <= PORT_MAX &&
				      !uport->set_termios && !uport->get_divisor &&
				      !uport->set_divisor;
		info->gpio_ri = uport->dev && device_property_present(uport->dev, "rng-gpios");
	}
	mutex_unlock(&tty->port->mutex);
	return true;
}

/* The driver handles TIOCSRS485 and tells no discipline, so this is asked each time. */
bool rt_uart_rs485(struct tty_struct *tty)
{
	const struct uart_port *uport;
	bool enabled;

	mutex_lock(&tty->port->mutex);
	uport = rt_uart_port(tty);
	enabled = uport && (uport->rs485.flags & SER_RS485_ENABLED);
	mutex_unlock(&tty->port->mutex);
	return enabled;
}

/* The core passes TIOCSBRK to the driver alone, and only the 8250 has a record that we know. */
bool rt_uart_in_break(struct tty_struct *tty)
{
	struct uart_port *uport;
	bool on = false;

	mutex_lock(&tty->port->mutex);
	uport = rt_uart_port(tty);
	if (uport && uport->serial_in &&
	    (uport->type <= PORT_MAX || !strcmp(tty->driver->driver_name, "serial")))
		on = READ_ONCE(up_to_u8250p(uport)->lcr) & UART_LCR_SBC;
	mutex_unlock(&tty->port->mutex);
	return on;
}

/* As TIOCSERGETLSR, which wants a user's pointer. wait_until_sent would sleep for jiffies. */
bool rt_uart_tx_empty(struct tty_struct *tty)
{
	struct uart_port *uport;
	bool empty = true;

	mutex_lock(&tty->port->mutex);
	uport = rt_uart_port(tty);
	if (uport && tty_port_initialized(tty->port))
		empty = uport->ops->tx_empty(uport);
	mutex_unlock(&tty->port->mutex);
	return empty;
}

/*
 * Under CLOCAL the serial core leaves the modem status interrupt off, and turns it
 * off again at each change of termios. Asking it for the carrier turns it on.
 */
void rt_uart_enable_ms(struct tty_struct *tty)
{
	mutex_lock(&tty->port->mutex);
	if (rt_uart_port(tty) && tty_port_initialized(tty->port))
		tty_port_carrier_raised(tty->port);
	mutex_unlock(&tty->port->mutex);
}
