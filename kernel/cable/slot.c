// SPDX-License-Identifier: GPL-2.0-only
/* Plugging an end into a slot of the 8250 driver, and leaving no trace. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/irq.h>
#include <linux/major.h>
#include <linux/serial_8250.h>
#include <linux/serial_core.h>
#include <linux/tty.h>

#include "../compat.h"
#include "cable.h"

#define WINDOW_SIZE	8
#define EVICT_PERIOD	(HZ / 10)

/* As tty_port_init() sets them */
#define CLOSE_DELAY	(HZ / 2)
#define CLOSING_WAIT	(30 * HZ)

static ssize_t cable_show(struct device *dev, struct device_attribute *attr,
			  char *page)
{
	const struct cable_end *end = dev_get_drvdata(dev);

	return sysfs_emit(page, "%s\n", end->pair->name);
}
static DEVICE_ATTR_RO(cable);

static ssize_t end_show(struct device *dev, struct device_attribute *attr,
			char *page)
{
	const struct cable_end *end = dev_get_drvdata(dev);

	return sysfs_emit(page, "%c\n", end->letter);
}
static DEVICE_ATTR_RO(end);

static struct attribute *parent_attrs[] = {
	&dev_attr_cable.attr,
	&dev_attr_end.attr,
	NULL
};
ATTRIBUTE_GROUPS(parent);

static struct class parent_class = {
	.name = KBUILD_MODNAME,
	.dev_groups = parent_groups,
};

int cable_slot_init(void)
{
	return class_register(&parent_class);
}

void cable_slot_exit(void)
{
	class_unregister(&parent_class);
}

static unsigned int port_in(struct uart_port *port, uart_offset_t offset)
{
	return cable_register_read(port->private_data, offset);
}

static void port_out(struct uart_port *port, uart_offset_t offset,
		     uart_value_t value)
{
	cable_register_write(port->private_data, offset, value);
}

static void port_set_termios(struct uart_port *port, struct ktermios *termios,
			     const struct ktermios *old)
{
	const struct cable_end *end = port->private_data;

	if (!READ_ONCE(end->slot.has_parity))
		termios->c_cflag &= ~(PARENB | PARODD | CMSPAR);
	serial8250_do_set_termios(port, termios, old);
}

static struct uart_port *port_of(const struct cable_end *end)
{
	return &end->slot.uart->port;
}

/*
 * 8250 never takes a set_termios hook out of a slot, not even for the next
 * UART, so ours is there only while the slot is certainly ours.
 */
static void hook_termios(struct uart_port *port, bool on)
{
	mutex_lock(&port->state->port.mutex);
	port->set_termios = on ? port_set_termios : NULL;
	mutex_unlock(&port->state->port.mutex);
}

/*
 * 8250 allocates a table of modem GPIOs, here empty, that is freed with our
 * parent device.  A UART from ACPI would inherit the pointer with the slot.
 */
static void forget_gpios(struct uart_port *port)
{
	WRITE_ONCE(up_to_u8250p(port)->gpios, NULL);
}

/* Make a slot like one that was never used, with 8250's own accessors. */
static void blank_slot(struct uart_port *port)
{
	port->type = PORT_UNKNOWN;
	port->flags &= ~(UPF_FIXED_PORT | UPF_FIXED_TYPE);
	port->iotype = UPIO_PORT;
	port->mapbase = 0;
	port->mapsize = 0;
	port->irq = 0;
	port->mctrl = 0;
	port->x_char = 0;
	port->hw_stopped = false;
	port->custom_divisor = 0;
	port->uartclk = CABLE_CLOCK_DEFAULT;
	memset(&port->icount, 0, sizeof(port->icount));
	serial8250_set_defaults(up_to_u8250p(port));
	port->private_data = NULL;
}

/* A registration that fails half-way keeps its slot, with no tty on it. */
static void blank_abandoned_slot(const struct cable_end *end)
{
	int line;

	for (line = 0; line < CONFIG_SERIAL_8250_NR_UARTS; line++) {
		struct uart_8250_port *uart = serial8250_slot(line);

		if (uart && uart->port.private_data == end) {
			forget_gpios(&uart->port);
			blank_slot(&uart->port);
		}
	}
}

/*
 * The tty core keeps the settings of a slot's last user for the next.  This
 * does nothing while that user still has its hung-up tty open.
 */
static void forget_termios(const struct uart_port *port)
{
	struct tty_struct *tty = tty_kopen_exclusive(MKDEV(TTY_MAJOR,
							   port->minor));

	if (IS_ERR(tty))
		return;
	tty->termios = tty->driver->init_termios;
	tty_unlock(tty);
	tty_kclose(tty);
}

static int register_port(struct cable_end *end)
{
	const struct uart_8250_port template = {
		.port = {
			.dev = end->slot.parent,
			.type = PORT_16550A,
			.flags = UPF_FIXED_PORT | UPF_FIXED_TYPE,
			.iotype = UPIO_MEM,
			.mapbase = end->slot.window.start,
			.mapsize = WINDOW_SIZE,
			.irq = end->slot.irq,
			.uartclk = end->pair->clock,
			.serial_in = port_in,
			.serial_out = port_out,
			.private_data = end,
		},
	};
	struct uart_8250_port *uart = serial8250_add(&template);
	int err = PTR_ERR_OR_ZERO(uart);

	if (err == -ENOSPC)
		pr_notice_ratelimited("no free 8250 slot for %s: remove a cable or raise 8250.nr_uarts\n",
				      end->pair->name);
	if (err) {
		blank_abandoned_slot(end);
		return err;
	}
	end->slot.uart = uart;
	end->slot.line = uart->port.line;
	forget_gpios(port_of(end));
	hook_termios(port_of(end), true);
	forget_termios(port_of(end));
	return 0;
}

/* Nothing is mapped here.  High addresses are the least likely to be missed. */
static int allocate_window(struct resource *window)
{
	window->name = KBUILD_MODNAME;
	window->flags = IORESOURCE_MEM;
	return allocate_resource(&iomem_resource, window, WINDOW_SIZE,
				 iomem_resource.end / 2, iomem_resource.end,
				 WINDOW_SIZE, NULL, NULL);
}

static int allocate_irq(void)
{
	int irq = irq_alloc_desc_from(1, NUMA_NO_NODE);

	if (irq < 0)
		return irq;
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_modify_status(irq, IRQ_NOREQUEST | IRQ_NOAUTOEN, IRQ_NOPROBE);
	return irq;
}

/*
 * Removal waits for every sleeper in TIOCMIWAIT, and in some kernels a hang-up
 * does not end that sleep.  A change in the counters does.  The port lock is
 * not usable here, since removal initialises it again.
 */
static void evict_modem_waiters(struct work_struct *work)
{
	struct cable_end *end = container_of(work, struct cable_end,
					     slot.evict.work);
	struct uart_port *port = port_of(end);
	struct tty_port *tty_port = &port->state->port;

	if (port->private_data == end && !tty_port_initialized(tty_port)) {
		port->icount.cts++;
		port->icount.dsr++;
		port->icount.dcd++;
		port->icount.rng++;
		wake_up_interruptible(&tty_port->delta_msr_wait);
	}
	schedule_delayed_work(&end->slot.evict, EVICT_PERIOD);
}

/* Give @end a ttyS device, which can be opened from now on. */
int cable_slot_claim(struct cable_end *end)
{
	struct cable_slot *slot = &end->slot;
	int err;

	INIT_DELAYED_WORK(&slot->evict, evict_modem_waiters);
	slot->has_parity = true;
	slot->irq = allocate_irq();
	if (slot->irq < 0)
		return slot->irq;

	err = allocate_window(&slot->window);
	if (err)
		goto free_irq;

	slot->parent = device_create(&parent_class, NULL, 0, end, "%s%c",
				     end->pair->name, end->letter);
	err = PTR_ERR_OR_ZERO(slot->parent);
	if (err)
		goto release_window;

	err = register_port(end);
	if (err)
		goto remove_parent;
	return 0;

remove_parent:
	device_unregister(slot->parent);
release_window:
	release_resource(&slot->window);
free_irq:
	irq_free_desc(slot->irq);
	return err;
}

/* Hang the tty up.  On return 8250 can no longer reach @end or this module. */
void cable_slot_unplug(struct cable_end *end)
{
	struct uart_port *port = port_of(end);
	struct uart_state *state = port->state;

	hook_termios(port, false);
	schedule_delayed_work(&end->slot.evict, EVICT_PERIOD);
	serial8250_remove(end->slot.uart);
	cancel_delayed_work_sync(&end->slot.evict);

	/*
	 * 8250 has put an empty port back, which can be opened and still has
	 * our accessors.  Another driver may be taking the slot already: it
	 * first clears state->uart_port under this mutex, and then replaces
	 * all that we would.
	 */
	mutex_lock(&state->port.mutex);
	if (state->uart_port && port->private_data == end) {
		spin_lock_irq(&port->lock);
		blank_slot(port);
		spin_unlock_irq(&port->lock);
	}
	/* No registration resets these, and a short wait loses output at close. */
	state->port.close_delay = CLOSE_DELAY;
	state->port.closing_wait = CLOSING_WAIT;
	mutex_unlock(&state->port.mutex);
}

/* Call after cable_slot_unplug(), once the pair raises no more interrupts. */
void cable_slot_free(struct cable_end *end)
{
	device_unregister(end->slot.parent);
	release_resource(&end->slot.window);
	irq_free_desc(end->slot.irq);
}

/* Tell the driver, which reprograms the divisor of an open port. */
void cable_slot_set_clock(struct cable_end *end, u32 clock)
{
	serial8250_update_uartclk(port_of(end), clock);
}
