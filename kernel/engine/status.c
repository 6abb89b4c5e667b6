// SPDX-License-Identifier: GPL-2.0-only
/* The state of a port as a whole, gathered from its parts. */
#include "claim.h"
#include "config.h"
#include "cooked.h"
#include "errors.h"
#include "event.h"
#include "filter.h"
#include "flow.h"
#include "idle.h"
#include "lines.h"
#include "modem.h"
#include "read.h"
#include "rx.h"
#include "settings.h"
#include "tty/access.h"
#include "tty/rate.h"
#include "tx.h"

static u32 __rt_port_flags(struct rt_port *port)
{
	const struct rt_tty *tty = &port->tty;

	return (tty->driver.polled ? RETROTTY_STATUS_POLLED : 0) |
	       (tty->driver.can_break ? RETROTTY_STATUS_BREAK : 0) |
	       (tty->driver.pty ? RETROTTY_STATUS_PTY : 0) |
	       (port->lines->assumed ? RETROTTY_STATUS_3_WIRE : 0) |
	       (rt_cooked_on(port) ? RETROTTY_STATUS_COOKED : 0) |
	       (port->idle->kept ? RETROTTY_STATUS_KEPT : 0) |
	       (rt_tty_exclusive(tty) ? RETROTTY_STATUS_EXCLUSIVE : 0) |
	       (rt_tty_in_break(tty) ? RETROTTY_STATUS_IN_BREAK : 0);
}

/* Catches up with the driver. Returns the lines that the port has. */
static u32 __rt_port_refresh(struct rt_port *port)
{
	u32 present = rt_tty_lines(&port->tty);

	__rt_modem_refresh(port);
	__rt_config_check_lines(port, present);
	return present;
}

static u32 __rt_port_lines(struct rt_port *port, u32 present)
{
	return port->lines->levels & (present | port->lines->assumed);
}

static void __rt_port_describe(struct rt_port *port, struct retrotty_status *status)
{
	const struct rt_driver *driver = &port->tty.driver;
	u32 files = rt_tty_count_files(port->tty.tty, NULL);
	u32 present = __rt_port_refresh(port);

	*status = (struct retrotty_status){
		.next_seq = rt_event_next(port),
		.id = port->id,
		.flags = __rt_port_flags(port),
		.true_rate = rt_rate_true(&port->tty, port->settings->config.rate),
		.tx_max = driver->tx_max,
		.holds_in = port->flow->holds_in,
		.holds_out = port->flow->holds_out,
		.lines = __rt_port_lines(port, present),
		.lines_present = present,
		/* A 16550 interrupts only when RI falls. */
		.lines_rise = present & ~(driver->traits & RT_DRV_16550_MSR ? RETROTTY_LINE_RI : 0),
		.lines_fall = present,
		.users = files - min(files, port->idle->kept),
	};
	__rt_claim_status(port, status);
	__rt_read_status(port, status);
	__rt_rx_status(port, status);
	__rt_tx_status(port, status);
	__rt_filter_status(port, status);
	__rt_errors_status(port, status);
}

/* Waits for no bus. Cannot fail for a caller that holds a discipline reference. */
int rt_port_status(struct rt_port *port, struct retrotty_status *status)
{
	int ret = -ENODEV;

	mutex_lock(&port->lock);
	if (!port->detached) {
		__rt_port_describe(port, status);
		ret = 0;
	}
	mutex_unlock(&port->lock);
	return ret;
}

int rt_port_glance(struct rt_port *port, struct rt_glance *glance)
{
	int ret = -ENODEV;

	mutex_lock(&port->lock);
	if (!port->detached) {
		glance->lines = __rt_port_lines(port, __rt_port_refresh(port));
		glance->rx_count = rt_read_count(port);
		glance->holds_in = port->flow->holds_in;
		glance->holds_out = port->flow->holds_out;
		glance->errors = port->errors->latched;
		ret = 0;
	}
	mutex_unlock(&port->lock);
	return ret;
}
