// SPDX-License-Identifier: GPL-2.0-only
/* The modem lines: their wiring, MSR, and disturbances on request. */
#include <linux/bottom_half.h>
#include <linux/delay.h>

#include "cable.h"

/* Each delta bit of MSR lies this far below its level. */
#define DELTA_SHIFT	4

/* How long to wait for another CPU, or an interrupt thread, to see an edge. */
#define HANDLER_TRIES	1000
#define HANDLER_NAP_US	50

/* The inputs that each output of MCR drives. */
static const struct {
	u8 output;
	u8 across;
	u8 looped;
} wiring[] = {
	{ UART_MCR_DTR, UART_MSR_DSR | UART_MSR_DCD, UART_MSR_DSR },
	{ UART_MCR_RTS, UART_MSR_CTS, UART_MSR_CTS },
	{ UART_MCR_OUT1, 0, UART_MSR_RI },
	{ UART_MCR_OUT2, 0, UART_MSR_DCD },
};

static u8 input_levels(struct cable_end *end)
{
	const struct cable_end *from = cable_partner(end);
	bool looped = from == end;
	unsigned int i;
	u8 levels = 0;

	for (i = 0; from && i < ARRAY_SIZE(wiring); i++) {
		if (from->mcr & wiring[i].output)
			levels |= looped ? wiring[i].looped : wiring[i].across;
	}
	return looped ? levels : levels ^ end->inverted;
}

/* Bring MSR into line with the inputs. */
void cable_modem_update(struct cable_end *end)
{
	u8 levels = input_levels(end);
	u8 changed = (levels ^ end->msr) & ~UART_MSR_ANY_DELTA;

	/* Only the end of a ring is latched. */
	changed &= ~(levels & UART_MSR_RI);
	end->msr = levels | (end->msr & UART_MSR_ANY_DELTA) |
		   changed >> DELTA_SHIFT;
}

static bool edge_is_unhandled(struct cable_end *end)
{
	bool unhandled;

	spin_lock_irq(&end->pair->lock);
	unhandled = (end->ier & UART_IER_MSI) &&
		    (end->msr & UART_MSR_ANY_DELTA);
	spin_unlock_irq(&end->pair->lock);
	return unhandled;
}

/* MSR holds one change a line, so the next must wait for the driver. */
static void deliver_edge(struct cable_end *end)
{
	unsigned int tries = HANDLER_TRIES;

	/* The cable would stand still if we were preempted while running it. */
	local_bh_disable();
	cable_pair_run(end->pair);
	local_bh_enable();

	while (tries-- && edge_is_unhandled(end))
		fsleep(HANDLER_NAP_US);
}

/* Set the level of RI, which nothing else drives. */
void cable_modem_ring(struct cable_end *end, bool up)
{
	spin_lock_irq(&end->pair->lock);
	end->inverted &= ~UART_MSR_RI;
	if (up)
		end->inverted |= UART_MSR_RI;
	cable_modem_update(end);
	spin_unlock_irq(&end->pair->lock);
	deliver_edge(end);
}

/* Invert the UART_MSR_* input @line @times before the driver can look. */
void cable_modem_invert(struct cable_end *end, u8 line, unsigned int times)
{
	spin_lock_irq(&end->pair->lock);
	while (times--) {
		end->inverted ^= line;
		cable_modem_update(end);
	}
	spin_unlock_irq(&end->pair->lock);
	deliver_edge(end);
}
