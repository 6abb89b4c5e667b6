// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plain tty driver, like that of a USB adapter. Its control calls sleep. It cannot
 * stop, flush or jump its queue, a break outlasts its shutdown, and its minor is
 * taken for as long as anything refers to its tty.
 */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/serial.h>

#include "mimic.h"

/* A gate opens by itself after this time, so that a failed test wedges nothing. */
#define GATE_TIMEOUT	(10 * HZ)
#define FROZEN_MS	200

static struct tty_driver *driver;
static DEFINE_IDA(lines);

static DEFINE_MUTEX(plugged_lock);
static struct mimic_end *plugged[MIMIC_LINES];

static struct mimic_end *end_of(struct tty_port *port)
{
	return container_of(port, struct mimic_end, adapter.port);
}

void mimic_adapter_set_gate(struct mimic_end *end, enum mimic_call call)
{
	WRITE_ONCE(end->adapter.gate, call);
	wake_up_all(&end->adapter.gate_wait);
}

/* The trip to the device. A call takes effect after it. */
static void control_transfer(struct mimic_end *end, enum mimic_call call)
{
	struct mimic_adapter *adapter = &end->adapter;
	unsigned int delay_ms = READ_ONCE(end->knobs.delay_ms);

	might_sleep();
	atomic_inc(&adapter->calls);
	if (READ_ONCE(adapter->gate) == call) {
		atomic_inc(&adapter->blocked);
		if (!wait_event_timeout(adapter->gate_wait, READ_ONCE(adapter->gate) != call,
					GATE_TIMEOUT))
			mimic_adapter_set_gate(end, MIMIC_NONE);
		atomic_dec(&adapter->blocked);
	}
	if (delay_ms)
		usleep_range(delay_ms * USEC_PER_MSEC, delay_ms * USEC_PER_MSEC + 100);
}

static void interrupt(struct work_struct *work)
{
	struct mimic_end *end = container_of(work, struct mimic_end, interrupt);
	struct mimic_adapter *adapter = &end->adapter;
	bool running = tty_port_initialized(&adapter->port);
	unsigned int changed, levels;

	spin_lock_irq(&adapter->lock);
	changed = mimic_changed_inputs(end);
	levels = end->seen;
	if (running)
		mimic_count_inputs(end, changed);
	/* An adapter hides no errors, whatever termios says. */
	if (!adapter->throttled)
		mimic_receive(end, INPCK | PARMRK);
	spin_unlock_irq(&adapter->lock);
	if (!running)
		return;

	if (changed && READ_ONCE(end->knobs.wakes))
		wake_up_interruptible(&adapter->port.delta_msr_wait);
	if (changed & ~levels & TIOCM_CAR)
		tty_port_tty_hangup(&adapter->port, true);
	tty_port_tty_wakeup(&adapter->port);
}

static void set_throttled(struct mimic_end *end, bool throttled)
{
	spin_lock_irq(&end->adapter.lock);
	end->adapter.throttled = throttled;
	spin_unlock_irq(&end->adapter.lock);
	mimic_interrupt(end);
}

static void program(struct tty_struct *tty)
{
	control_transfer(tty->driver_data, MIMIC_SET_TERMIOS);
	mimic_wire_program(tty->driver_data, tty_get_baud_rate(tty), tty->termios.c_cflag);
}

static int mimic_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct mimic_end *end = end_of(port);

	if (end->adapter.unplugged)
		return -ENODEV;
	program(tty);
	mimic_wire_break(end, false);
	mimic_wire_power(end, true);
	set_throttled(end, false);
	return 0;
}

static void mimic_shutdown(struct tty_port *port)
{
	mimic_wire_power(end_of(port), false);
}

static void mimic_dtr_rts(struct tty_port *port, tty_level_t active)
{
	control_transfer(end_of(port), MIMIC_TIOCMSET);
	mimic_wire_drive(end_of(port), active ? TIOCM_DTR | TIOCM_RTS : 0, TIOCM_DTR | TIOCM_RTS);
}

static const struct tty_port_operations port_ops = {
	.activate = mimic_activate,
	.shutdown = mimic_shutdown,
	.dtr_rts = mimic_dtr_rts,
};

static int mimic_install(struct tty_driver *tty_driver, struct tty_struct *tty)
{
	struct mimic_end *end;
	int err;

	guard(mutex)(&plugged_lock);
	end = plugged[tty->index];
	if (!end)
		return -ENODEV;
	err = tty_port_install(&end->adapter.port, tty_driver, tty);
	if (err)
		return err;
	config_group_get(&end->pair->group);
	tty->driver_data = end;
	return 0;
}

static void mimic_cleanup(struct tty_struct *tty)
{
	struct mimic_end *end = tty->driver_data;

	config_group_put(&end->pair->group);
}

static int mimic_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void mimic_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void mimic_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static tty_written_t mimic_write(struct tty_struct *tty, const u8 *bytes, ldisc_count_t count)
{
	return mimic_wire_send(tty->driver_data, bytes, count);
}

static unsigned int mimic_chars_in_buffer(struct tty_struct *tty)
{
	return mimic_wire_unsent(tty->driver_data);
}

static unsigned int mimic_write_room(struct tty_struct *tty)
{
	return MIMIC_FIFO - mimic_chars_in_buffer(tty);
}

static void mimic_throttle(struct tty_struct *tty)
{
	control_transfer(tty->driver_data, MIMIC_THROTTLE);
	set_throttled(tty->driver_data, true);
}

static void mimic_unthrottle(struct tty_struct *tty)
{
	control_transfer(tty->driver_data, MIMIC_UNTHROTTLE);
	set_throttled(tty->driver_data, false);
}

/* As in usb-serial, the next six take the port's mutex, so one holds up the others. */
static void mimic_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	guard(mutex)(&tty->port->mutex);
	if (!tty_io_error(tty))
		program(tty);
}

static int mimic_tiocmget(struct tty_struct *tty)
{
	guard(mutex)(&tty->port->mutex);
	if (tty_io_error(tty))
		return -EIO;
	control_transfer(tty->driver_data, MIMIC_TIOCMGET);
	return mimic_wire_lines(tty->driver_data);
}

static int mimic_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	struct mimic_end *end = tty->driver_data;

	guard(mutex)(&tty->port->mutex);
	if (tty_io_error(tty))
		return -EIO;
	control_transfer(end, MIMIC_TIOCMSET);
	if (xchg(&end->knobs.fails_once, 0))
		return -EIO;
	mimic_wire_drive(end, set, clear);
	return 0;
}

static int mimic_break_ctl(struct tty_struct *tty, int state)
{
	guard(mutex)(&tty->port->mutex);
	if (tty_io_error(tty))
		return -EIO;
	control_transfer(tty->driver_data, MIMIC_BREAK_CTL);
	mimic_wire_break(tty->driver_data, state);
	return 0;
}

static int mimic_get_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	guard(mutex)(&tty->port->mutex);
	serial->line = tty->index;
	serial->closing_wait = jiffies_to_msecs(tty->port->closing_wait) / 10;
	return 0;
}

static int mimic_set_serial(struct tty_struct *tty, struct serial_struct *serial)
{
	guard(mutex)(&tty->port->mutex);
	tty->port->close_delay = msecs_to_jiffies(serial->close_delay * 10);
	tty->port->closing_wait = msecs_to_jiffies(serial->closing_wait * 10);
	return 0;
}

static int mimic_get_icount(struct tty_struct *tty, struct serial_icounter_struct *out)
{
	struct mimic_end *end = tty->driver_data;
	const struct uart_icount *icount = end->icount;
	unsigned long flags;

	if (!READ_ONCE(end->knobs.has_counters))
		return -ENOTTY;
	spin_lock_irqsave(&end->adapter.lock, flags);
	*out = (struct serial_icounter_struct){
		.cts = icount->cts, .dsr = icount->dsr, .dcd = icount->dcd, .rng = icount->rng,
		.rx = icount->rx, .brk = icount->brk,
		.parity = icount->parity, .frame = icount->frame,
		.overrun = icount->overrun, .buf_overrun = icount->buf_overrun,
	};
	spin_unlock_irqrestore(&end->adapter.lock, flags);
	return 0;
}

static const struct tty_operations ops = {
	.install = mimic_install,
	.cleanup = mimic_cleanup,
	.open = mimic_open,
	.close = mimic_close,
	.hangup = mimic_hangup,
	.write = mimic_write,
	.write_room = mimic_write_room,
	.chars_in_buffer = mimic_chars_in_buffer,
	.set_termios = mimic_set_termios,
	.throttle = mimic_throttle,
	.unthrottle = mimic_unthrottle,
	.tiocmget = mimic_tiocmget,
	.tiocmset = mimic_tiocmset,
	.break_ctl = mimic_break_ctl,
	.get_serial = mimic_get_serial,
	.set_serial = mimic_set_serial,
	.get_icount = mimic_get_icount,
};

static void set_plugged(int line, struct mimic_end *end)
{
	guard(mutex)(&plugged_lock);
	plugged[line] = end;
}

static void release(struct mimic_end *end)
{
	tty_port_destroy(&end->adapter.port);
}

static int add(struct mimic_end *end)
{
	struct mimic_adapter *adapter = &end->adapter;
	struct device *dev;

	tty_port_init(&adapter->port);
	adapter->port.ops = &port_ops;
	spin_lock_init(&adapter->lock);
	init_waitqueue_head(&adapter->gate_wait);
	end->tty_port = &adapter->port;
	end->driver_lock = &adapter->lock;
	end->icount = &adapter->icount;

	dev = tty_port_register_device(&adapter->port, driver, end->line, end->parent);
	if (IS_ERR(dev)) {
		release(end);
		return PTR_ERR(dev);
	}
	set_plugged(end->line, end);
	return 0;
}

static void remove(struct mimic_end *end)
{
	struct tty_port *port = &end->adapter.port;
	struct tty_struct *tty;

	set_plugged(end->line, NULL);
	mimic_adapter_set_gate(end, MIMIC_NONE);
	mutex_lock(&port->mutex);
	end->adapter.unplugged = true;
	mutex_unlock(&port->mutex);
	tty = tty_port_tty_get(port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	tty_unregister_device(driver, end->line);
}

/*
 * Keeps the system frozen for a while, to see who still calls. Then it refuses the
 * suspend, so that the devices which serve the guest's files are never stopped.
 */
static int prepare(struct mimic_end *end)
{
	struct mimic_adapter *adapter = &end->adapter;
	int before = atomic_read(&adapter->calls);

	msleep(FROZEN_MS);
	atomic_add(atomic_read(&adapter->calls) - before, &adapter->calls_while_frozen);
	atomic_inc(&adapter->freezes);
	return -EBUSY;
}

const struct mimic_kind mimic_adapter_kind = {
	.name = "adapter",
	.tty_name = "ttyMA",
	.end_type = &mimic_adapter_type,
	.lines = &lines,
	.add = add,
	.remove = remove,
	.release = release,
	.prepare = prepare,
	.interrupt = interrupt,
};

int mimic_adapter_init(void)
{
	int err;

	driver = tty_alloc_driver(MIMIC_LINES, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = "mimic_adapter";
	driver->name = mimic_adapter_kind.tty_name;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B9600 | CS8 | CREAD | HUPCL | CLOCAL;
	tty_set_operations(driver, &ops);
	err = tty_register_driver(driver);
	if (err)
		tty_driver_kref_put(driver);
	return err;
}

void mimic_adapter_exit(void)
{
	tty_unregister_driver(driver);
	tty_driver_kref_put(driver);
}
