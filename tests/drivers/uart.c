// SPDX-License-Identifier: GPL-2.0-only
/*
 * A serial-core driver that is not the 8250's, like those of most SoCs. It reports
 * a 16550A's type and clock, and yet makes any rate.
 */
#include <linux/delay.h>
#include <linux/module.h>

#include "mimic.h"

#define FIFO_SIZE	16
#define NOMINAL_CLOCK	1843200
#define MIN_RATE	50
#define MAX_RATE	12000000

static struct uart_driver driver = {
	.owner = THIS_MODULE,
	.driver_name = "mimic_uart",
	.dev_name = "ttyMU",
	.nr = MIMIC_LINES,
};

static DEFINE_IDA(lines);

static struct mimic_end *end_of(struct uart_port *port)
{
	return container_of(port, struct mimic_end, uart.port);
}

static void fill_fifo(struct mimic_end *end)
{
	struct uart_port *port = &end->uart.port;
	u8 byte;

	while (end->uart.transmitting && mimic_wire_unsent(end) < FIFO_SIZE) {
		if (port->x_char) {
			byte = port->x_char;
			port->x_char = 0;
			port->icount.tx++;
		} else if (uart_tx_stopped(port) || !uart_fifo_get(port, &byte)) {
			break;
		}
		mimic_wire_send(end, &byte, 1);
	}
}

static void report_inputs(struct mimic_end *end, unsigned int changed)
{
	struct uart_port *port = &end->uart.port;

	/* The serial core counts these two. */
	if (changed & TIOCM_CAR)
		uart_handle_dcd_change(port, end->seen & TIOCM_CAR);
	if (changed & TIOCM_CTS)
		uart_handle_cts_change(port, end->seen & TIOCM_CTS);
	mimic_count_inputs(end, changed & ~(TIOCM_CAR | TIOCM_CTS));
	if (READ_ONCE(end->knobs.wakes))
		wake_up_interruptible(&end->tty_port->delta_msr_wait);
}

static void interrupt(struct work_struct *work)
{
	struct mimic_end *end = container_of(work, struct mimic_end, interrupt);
	struct uart_port *port = &end->uart.port;
	unsigned int changed;
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	changed = mimic_changed_inputs(end);
	if (changed && end->uart.watching_lines)
		report_inputs(end, changed);
	mimic_receive(end, end->uart.iflag);
	if (end->uart.transmitting) {
		fill_fifo(end);
		if (uart_fifo_len(port) < WAKEUP_CHARS)
			uart_write_wakeup(port);
		if (!uart_fifo_len(port) && !port->x_char)
			end->uart.transmitting = false;
	}
	spin_unlock_irqrestore(&port->lock, flags);
}

static unsigned int mimic_tx_empty(struct uart_port *port)
{
	return mimic_wire_unsent(end_of(port)) ? 0 : TIOCSER_TEMT;
}

static void mimic_set_mctrl(struct uart_port *port, unsigned int mctrl)
{
	mimic_wire_drive(end_of(port), mctrl, ~mctrl);
}

static unsigned int mimic_get_mctrl(struct uart_port *port)
{
	return end_of(port)->seen;
}

static void mimic_start_tx(struct uart_port *port)
{
	end_of(port)->uart.transmitting = true;
	fill_fifo(end_of(port));
}

static void mimic_stop_tx(struct uart_port *port)
{
	end_of(port)->uart.transmitting = false;
}

/* The shutdown follows at once. */
static void mimic_stop_rx(struct uart_port *port)
{
}

static void mimic_enable_ms(struct uart_port *port)
{
	end_of(port)->uart.watching_lines = true;
}

static void mimic_break_ctl(struct uart_port *port, int state)
{
	mimic_wire_break(end_of(port), state);
}

static int mimic_startup(struct uart_port *port)
{
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	mimic_changed_inputs(end_of(port));
	mimic_wire_power(end_of(port), true);
	spin_unlock_irqrestore(&port->lock, flags);
	return 0;
}

static void mimic_shutdown(struct uart_port *port)
{
	struct mimic_end *end = end_of(port);
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	end->uart.transmitting = false;
	end->uart.watching_lines = false;
	mimic_wire_break(end, false);
	mimic_wire_power(end, false);
	spin_unlock_irqrestore(&port->lock, flags);
}

static void mimic_set_termios(struct uart_port *port, struct ktermios *termios,
			      const struct ktermios *old)
{
	unsigned int rate = uart_get_baud_rate(port, termios, old, MIN_RATE, MAX_RATE) ?: 9600;
	struct mimic_end *end = end_of(port);
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	uart_update_timeout(port, termios->c_cflag, rate);
	end->uart.iflag = termios->c_iflag;
	end->uart.watching_lines = UART_ENABLE_MS(port, termios->c_cflag);
	/* CTS is left to the serial core. */
	mimic_wire_program(end, rate, termios->c_cflag & ~CRTSCTS);
	spin_unlock_irqrestore(&port->lock, flags);
}

/* RTS rests at its level for receiving; the switch for each burst is not imitated. */
static int mimic_rs485_config(struct uart_port *port, struct ktermios *termios,
			      struct serial_rs485 *rs485)
{
	if (rs485->flags & SER_RS485_ENABLED)
		mimic_wire_drive(end_of(port), 0, TIOCM_RTS);
	return 0;
}

static const struct uart_ops ops = {
	.tx_empty = mimic_tx_empty,
	.set_mctrl = mimic_set_mctrl,
	.get_mctrl = mimic_get_mctrl,
	.start_tx = mimic_start_tx,
	.stop_tx = mimic_stop_tx,
	.stop_rx = mimic_stop_rx,
	.enable_ms = mimic_enable_ms,
	.break_ctl = mimic_break_ctl,
	.startup = mimic_startup,
	.shutdown = mimic_shutdown,
	.set_termios = mimic_set_termios,
};

/*
 * Makes the tty core and the serial core treat the port as a console. It is not
 * registered with printk, so the kernel's log stays off the line.
 */
void mimic_uart_set_console(struct mimic_end *end, bool console)
{
	struct mimic_uart *uart = &end->uart;

	guard(mutex)(&end->tty_port->mutex);
	end->tty_port->console = console;
	spin_lock_irq(&uart->port.lock);
	uart->console.index = console ? end->line : -1;
	uart->port.cons = &uart->console;
	spin_unlock_irq(&uart->port.lock);
}

static int add(struct mimic_end *end)
{
	struct uart_port *port = &end->uart.port;

	end->tty_port = &driver.state[end->line].port;
	end->driver_lock = &port->lock;
	end->icount = &port->icount;

	port->dev = end->parent;
	port->line = end->line;
	port->ops = &ops;
	port->type = PORT_16550A;
	port->iotype = UPIO_MEM;
	port->flags = UPF_FIXED_PORT | UPF_FIXED_TYPE;
	port->uartclk = NOMINAL_CLOCK;
	port->fifosize = FIFO_SIZE;
	port->rs485_config = mimic_rs485_config;
	port->rs485_supported.flags = SER_RS485_ENABLED | SER_RS485_RTS_ON_SEND;
	spin_lock_init(&port->lock);
	return uart_add_one_port(&driver, port);
}

static void remove(struct mimic_end *end)
{
	struct uart_port *port = &end->uart.port;
	struct tty_struct *tty;

	mimic_uart_set_console(end, false);
	/* Removal waits for the port's users with the mutex held, which a drain may need. */
	mutex_lock(&end->tty_port->mutex);
	port->flags |= UPF_DEAD;
	mutex_unlock(&end->tty_port->mutex);
	tty = tty_port_tty_get(end->tty_port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	while (atomic_read(&port->state->refcount) > 1)
		msleep(20);

	uart_remove_one_port(&driver, port);
	/* The last close of a console leaves it running. */
	mimic_shutdown(port);
	tty_port_set_initialized(end->tty_port, false);
}

const struct mimic_kind mimic_uart_kind = {
	.name = "uart",
	.tty_name = "ttyMU",
	.end_type = &mimic_uart_type,
	.lines = &lines,
	.add = add,
	.remove = remove,
	.interrupt = interrupt,
};

int mimic_uart_init(void)
{
	int err = uart_register_driver(&driver);

	/* The serial core does not pass this on, and a tty outlives its pair. */
	if (!err)
		driver.tty_driver->owner = THIS_MODULE;
	return err;
}

void mimic_uart_exit(void)
{
	uart_unregister_driver(&driver);
}
