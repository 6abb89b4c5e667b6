// SPDX-License-Identifier: GPL-2.0-only
/*
 * Latching, counting and reporting errors.
 *
 * A driver may flag a receive error, count it, or do both. So the larger of the two
 * totals is the number of errors, and an event is made whenever that grows.
 */
#include "errors.h"
#include "event.h"

static u64 __rt_errors_total(const struct rt_errors *errors, unsigned int index)
{
	return max(errors->flagged[index], errors->counted[index]);
}

void __rt_errors_latch(struct rt_port *port, u32 error)
{
	port->errors->latched |= error;
}

/* Adds @count to @tally, which is one of the two for the error @index. */
static bool __rt_errors_add(struct rt_port *port, unsigned int index, u64 *tally, u32 count)
{
	u64 before = __rt_errors_total(port->errors, index);
	u32 error = RT_ERROR(index);

	*tally += count;
	if (*tally <= before)
		return false;
	__rt_errors_latch(port, error);
	__rt_event(port, error == RETROTTY_ERR_BREAK ? RETROTTY_EVENT_BREAK :
		   RETROTTY_EVENT_RX_ERROR, error, *tally - before);
	return true;
}

void __rt_errors_flagged(struct rt_port *port, unsigned int index)
{
	__rt_errors_add(port, index, &port->errors->flagged[index], 1);
}

/* Returns whether any of these had not been flagged. */
bool __rt_errors_counted(struct rt_port *port, unsigned int index, u32 count)
{
	return __rt_errors_add(port, index, &port->errors->counted[index], count);
}

void __rt_errors_overflow(struct rt_port *port, u32 count)
{
	__rt_errors_latch(port, RETROTTY_ERR_OVERFLOW);
	__rt_event(port, RETROTTY_EVENT_RX_ERROR, RETROTTY_ERR_OVERFLOW, count);
}

void __rt_errors_transmit(struct rt_port *port, int err)
{
	port->errors->tx++;
	__rt_errors_latch(port, RETROTTY_ERR_TRANSMIT);
	__rt_event(port, RETROTTY_EVENT_TX_ERROR, RETROTTY_ERR_TRANSMIT, -err);
}

u32 rt_errors_take(struct rt_port *port, u32 mask)
{
	u32 taken;

	mutex_lock(&port->lock);
	taken = port->errors->latched & mask;
	port->errors->latched &= ~mask;
	mutex_unlock(&port->lock);
	return taken;
}

void __rt_errors_status(struct rt_port *port, struct retrotty_status *status)
{
	const struct rt_errors *errors = port->errors;

	status->errors = errors->latched;
	status->counters.breaks = __rt_errors_total(errors, ilog2(RETROTTY_ERR_BREAK));
	status->counters.parity = __rt_errors_total(errors, ilog2(RETROTTY_ERR_PARITY));
	status->counters.framing = __rt_errors_total(errors, ilog2(RETROTTY_ERR_FRAMING));
	status->counters.overruns = __rt_errors_total(errors, ilog2(RETROTTY_ERR_OVERRUN));
	status->counters.tx_errors = errors->tx;
}
