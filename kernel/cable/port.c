// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tty of an end.  The 8250 driver's port operations run it, but under a
 * uart_driver of our own: that driver's table of ports is small, and its size
 * is fixed at boot.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/tty.h>

#include "../compat.h"
#include "cable.h"

#define MAX_CABLES_LIMIT	1024
#define WINDOW_SIZE		8
#define EVICT_PERIOD		(HZ / 10)

/* As tty_port_init() sets them */
#define CLOSE_DELAY		(HZ / 2)
#define CLOSING_WAIT		(30 * HZ)

static unsigned int max_cables = 32;
module_param(max_cables, uint, 0444);
MODULE_PARM_DESC(max_cables, "How many cables can exist at once (default 32)");

static struct uart_driver cable_driver = {
	.owner = THIS_MODULE,
	.driver_name = KBUILD_MODNAME,
	/* Programs that look for serial ports look for ttyS*. */
	.dev_name = "ttySV",
};

static DEFINE_IDA(lines);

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

int cable_ports_init(void)
{
	int err;

	if (!max_cables || max_cables > MAX_CABLES_LIMIT) {
		pr_err("max_cables must be 1 to %d\n", MAX_CABLES_LIMIT);
		return -EINVAL;
	}
	cable_driver.nr = max_cables * CABLE_ENDS;
	err = uart_register_driver(&cable_driver);
	if (err)
		return err;
	/* The serial core does not pass this on, and a tty outlives its cable. */
	cable_driver.tty_driver->owner = THIS_MODULE;

	err = class_register(&parent_class);
	if (err)
		uart_unregister_driver(&cable_driver);
	return err;
}

void cable_ports_exit(void)
{
	class_unregister(&parent_class);
	uart_unregister_driver(&cable_driver);
}

static struct cable_end *end_of(struct uart_port *uport)
{
	return container_of(uport, struct cable_end, port.uart.port);
}

static unsigned int port_in(struct uart_port *uport, uart_offset_t offset)
{
	return cable_register_read(end_of(uport), offset);
}

static void port_out(struct uart_port *uport, uart_offset_t offset,
		     uart_value_t value)
{
	cable_register_write(end_of(uport), offset, value);
}

static void port_set_termios(struct uart_port *uport, struct ktermios *termios,
			     const struct ktermios *old)
{
	if (!READ_ONCE(end_of(uport)->port.has_parity))
		termios->c_cflag &= ~(PARENB | PARODD | CMSPAR);
	serial8250_do_set_termios(uport, termios, old);
}

/* The line is not shared, and the pair raises it until nothing is pending. */
static irqreturn_t port_interrupt(int irq, void *dev_id)
{
	struct uart_port *uport = dev_id;

	return IRQ_RETVAL(uport->handle_irq(uport));
}

static int port_setup_irq(struct uart_8250_port *up)
{
	/* setserial can have the 8250 code probe for it, and find none. */
	up->port.irq = end_of(&up->port)->port.irq;
	return request_irq(up->port.irq, port_interrupt, 0, up->port.name,
			   &up->port);
}

static void port_release_irq(struct uart_8250_port *up)
{
	free_irq(up->port.irq, &up->port);
}

/* A timer is for UARTs that lack an interrupt or lose some. */
static void port_setup_timer(struct uart_8250_port *up)
{
}

static const struct uart_8250_ops port_8250_ops = {
	.setup_irq = port_setup_irq,
	.release_irq = port_release_irq,
	.setup_timer = port_setup_timer,
};

/*
 * The tty core and the serial core keep what a line's last user has set for the
 * next.  The termios stay while that user still has its hung-up tty open.
 */
static void reset_line(unsigned int line)
{
	struct tty_port *tty_port = &cable_driver.state[line].port;
	struct tty_driver *driver = cable_driver.tty_driver;
	struct tty_struct *tty;

	mutex_lock(&tty_port->mutex);
	tty_port->close_delay = CLOSE_DELAY;
	tty_port->closing_wait = CLOSING_WAIT;
	mutex_unlock(&tty_port->mutex);

	tty = tty_kopen_exclusive(MKDEV(driver->major, driver->minor_start + line));
	if (IS_ERR(tty))
		return;
	tty->termios = driver->init_termios;
	tty_unlock(tty);
	tty_kclose(tty);
}

static int add_uart(struct cable_end *end)
{
	struct uart_8250_port *up = &end->port.uart;
	struct uart_port *uport = &up->port;
	int err;

	serial8250_init_port(up);
	up->ops = &port_8250_ops;
	up->lsr_save_mask = LSR_SAVE_FLAGS;
	uport->irq = end->port.irq;
	uport->type = PORT_16550A;
	uport->flags = UPF_BOOT_AUTOCONF | UPF_FIXED_PORT | UPF_FIXED_TYPE;
	uport->iotype = UPIO_MEM;
	uport->mapbase = end->port.window.start;
	uport->mapsize = WINDOW_SIZE;
	uport->uartclk = end->pair->clock;
	/* Not uport->set_termios, which is the mark of a UART with rates of its own */
	end->port.ops = *uport->ops;
	end->port.ops.set_termios = port_set_termios;
	uport->ops = &end->port.ops;
	/* This chooses accessors too, so ours come after it. */
	serial8250_set_defaults(up);
	uport->serial_in = port_in;
	uport->serial_out = port_out;

	err = uart_add_one_port(&cable_driver, uport);
	if (!err)
		reset_line(uport->line);
	return err;
}

/*
 * 8250 configures only a port whose addresses it can reserve.  Nothing is mapped
 * there, and high addresses are the least likely to be missed.
 */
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
 * does not end that sleep.  A change in the counters does.
 */
static void evict_modem_waiters(struct work_struct *work)
{
	struct cable_port *port = container_of(work, struct cable_port,
					       evict.work);
	struct uart_port *uport = &port->uart.port;
	struct tty_port *tty_port = &uport->state->port;

	if (!tty_port_initialized(tty_port)) {
		spin_lock_irq(&uport->lock);
		uport->icount.cts++;
		uport->icount.dsr++;
		uport->icount.dcd++;
		uport->icount.rng++;
		spin_unlock_irq(&uport->lock);
		wake_up_interruptible(&tty_port->delta_msr_wait);
	}
	schedule_delayed_work(&port->evict, EVICT_PERIOD);
}

/* Give @end a tty, which can be opened from now on. */
int cable_port_add(struct cable_end *end)
{
	struct cable_port *port = &end->port;
	struct uart_port *uport = &port->uart.port;
	int ret;

	INIT_DELAYED_WORK(&port->evict, evict_modem_waiters);
	port->has_parity = true;

	ret = ida_alloc_max(&lines, cable_driver.nr - 1, GFP_KERNEL);
	if (ret < 0)
		return ret;
	uport->line = ret;

	ret = allocate_irq();
	if (ret < 0)
		goto free_line;
	port->irq = ret;

	ret = allocate_window(&port->window);
	if (ret)
		goto free_irq;

	uport->dev = device_create(&parent_class, NULL, 0, end, "%s%c",
				   end->pair->name, end->letter);
	ret = PTR_ERR_OR_ZERO(uport->dev);
	if (ret)
		goto release_window;

	ret = add_uart(end);
	if (ret)
		goto remove_parent;
	return 0;

remove_parent:
	device_unregister(uport->dev);
release_window:
	release_resource(&port->window);
free_irq:
	irq_free_desc(port->irq);
free_line:
	ida_free(&lines, uport->line);
	return ret;
}

/*
 * Removal would do this too, but it waits for the port's users with the mutex
 * held, and in some kernels a drain needs that mutex in order to end.
 */
static void hang_up(struct uart_port *uport)
{
	struct uart_state *state = uport->state;
	struct tty_struct *tty;

	mutex_lock(&state->port.mutex);
	uport->flags |= UPF_DEAD;
	mutex_unlock(&state->port.mutex);

	tty = tty_port_tty_get(&state->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	while (atomic_read(&state->refcount) > 1)
		msleep(20);
}

/* Hang the tty up.  On return the serial core can no longer reach @end. */
void cable_port_remove(struct cable_end *end)
{
	schedule_delayed_work(&end->port.evict, EVICT_PERIOD);
	hang_up(&end->port.uart.port);
	uart_remove_one_port(&cable_driver, &end->port.uart.port);
	cancel_delayed_work_sync(&end->port.evict);
}

/* Call after cable_port_remove(), once the pair raises no more interrupts. */
void cable_port_free(struct cable_end *end)
{
	struct uart_port *uport = &end->port.uart.port;

	device_unregister(uport->dev);
	release_resource(&end->port.window);
	irq_free_desc(end->port.irq);
	ida_free(&lines, uport->line);
}

/* Tell the driver, which reprograms the divisor of an open port. */
void cable_port_set_clock(struct cable_end *end, u32 clock)
{
	serial8250_update_uartclk(&end->port.uart.port, clock);
}
