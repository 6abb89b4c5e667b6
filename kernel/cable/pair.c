// SPDX-License-Identifier: GPL-2.0-only
/* A cable's life, the passing of its time, and its interrupts. */
#include <linux/irq.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "cable.h"

/* An unpaced or late cable always has more to do: let others have the CPU. */
#define MAX_ROUNDS	16
#define REST_NS		(50 * NSEC_PER_USEC)

#define RESET_DIVISOR	(CABLE_CLOCK_DEFAULT / 16 / 9600)

/* Bring both UARTs up to the present, which is returned.  Needs the lock. */
ktime_t cable_pair_advance(struct cable_pair *pair)
{
	ktime_t now = ktime_get();
	struct cable_end *end;

	for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++)
		cable_tx_advance(end, now);
	for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++)
		cable_rx_advance(end, now);
	return now;
}

static bool interrupting(struct cable_end *end)
{
	return cable_pending(end) != UART_IIR_NO_INT;
}

static bool either_interrupting(struct cable_pair *pair)
{
	return interrupting(&pair->ends[0]) || interrupting(&pair->ends[1]);
}

static ktime_t next_event(struct cable_pair *pair)
{
	ktime_t next = KTIME_MAX;
	struct cable_end *end;

	for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++) {
		next = min(next, cable_tx_deadline(end));
		next = min(next, cable_rx_deadline(end));
	}
	return next;
}

static void set_timer(struct cable_pair *pair, ktime_t when)
{
	if (pair->dead || when == pair->armed_for)
		return;
	pair->armed_for = when;
	if (when == KTIME_MAX)
		hrtimer_try_to_cancel(&pair->timer);
	else
		hrtimer_start(&pair->timer, when, HRTIMER_MODE_ABS);
}

/*
 * Call after a change, with the lock held.  The caller may hold a port lock
 * too, so an interrupt cannot be delivered from here.
 */
void cable_pair_changed(struct cable_pair *pair)
{
	if (pair->running || pair->dead)
		return;
	if (either_interrupting(pair))
		irq_work_queue(&pair->irq_work);
	else
		set_timer(pair, next_event(pair));
}

/* Lock an up-to-date pair from process context.  Returns the time. */
ktime_t cable_pair_enter(struct cable_pair *pair) __acquires(&pair->lock)
{
	spin_lock_irq(&pair->lock);
	return cable_pair_advance(pair);
}

void cable_pair_leave(struct cable_pair *pair) __releases(&pair->lock)
{
	cable_pair_changed(pair);
	spin_unlock_irq(&pair->lock);
}

/* Interrupt the drivers until they are content; return when to come back. */
static ktime_t serve(struct cable_pair *pair, unsigned long *flags)
	__must_hold(&pair->lock)
{
	struct cable_end *end;
	unsigned int round;

	for (round = 0; round < MAX_ROUNDS; round++) {
		cable_pair_advance(pair);
		if (!either_interrupting(pair))
			return next_event(pair);

		for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++) {
			if (!interrupting(end))
				continue;
			spin_unlock_irqrestore(&pair->lock, *flags);
			generic_handle_irq_safe(end->port.irq);
			spin_lock_irqsave(&pair->lock, *flags);
		}
	}
	return ktime_get() + REST_NS;
}

/* Do all that is due.  The caller holds no lock of the pair or its ports. */
void cable_pair_run(struct cable_pair *pair)
{
	unsigned long flags;

	spin_lock_irqsave(&pair->lock, flags);
	if (!pair->running && !pair->dead) {
		pair->running = true;
		set_timer(pair, serve(pair, &flags));
		pair->running = false;
	}
	spin_unlock_irqrestore(&pair->lock, flags);
}

static enum hrtimer_restart cable_timer_expired(struct hrtimer *timer)
{
	struct cable_pair *pair = container_of(timer, struct cable_pair, timer);
	unsigned long flags;

	spin_lock_irqsave(&pair->lock, flags);
	if (!hrtimer_is_queued(timer))
		pair->armed_for = KTIME_MAX;
	spin_unlock_irqrestore(&pair->lock, flags);

	cable_pair_run(pair);
	return HRTIMER_NORESTART;
}

static void interrupt_raised(struct irq_work *work)
{
	cable_pair_run(container_of(work, struct cable_pair, irq_work));
}

/* The caller keeps two of these from overlapping. */
void cable_pair_set_clock(struct cable_pair *pair, u32 clock)
{
	struct cable_end *end;

	cable_pair_enter(pair);
	pair->clock = clock;
	for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++)
		cable_format_update(end);
	cable_pair_leave(pair);

	for (end = pair->ends; end < pair->ends + CABLE_ENDS; end++)
		cable_port_set_clock(end, clock);
}

static void init_end(struct cable_pair *pair, unsigned int index)
{
	struct cable_end *end = &pair->ends[index];

	end->pair = pair;
	end->peer = &pair->ends[!index];
	end->letter = 'a' + index;
	end->divisor = RESET_DIVISOR;
	end->lcr = UART_LCR_WLEN8;
	end->tx.level = true;
	end->rx.level = true;
	INIT_KFIFO(end->tx.fifo);
	INIT_KFIFO(end->rx.fifo);
	cable_format_update(end);
}

/* Undo the creation of a pair whose first @count ends have a tty. */
static void dismantle(struct cable_pair *pair, unsigned int count)
{
	unsigned int i;

	/* Hanging up may still need time to pass and interrupts to arrive. */
	for (i = 0; i < count; i++)
		cable_port_remove(&pair->ends[i]);

	spin_lock_irq(&pair->lock);
	pair->dead = true;
	spin_unlock_irq(&pair->lock);
	irq_work_sync(&pair->irq_work);
	hrtimer_cancel(&pair->timer);

	for (i = 0; i < count; i++)
		cable_port_free(&pair->ends[i]);
}

/* Turn zeroed memory into a cable with two ttys. */
int cable_pair_create(struct cable_pair *pair, const char *name)
{
	unsigned int i;

	spin_lock_init(&pair->lock);
	hrtimer_setup(&pair->timer, cable_timer_expired, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	init_irq_work(&pair->irq_work, interrupt_raised);
	strscpy(pair->name, name, sizeof(pair->name));
	pair->armed_for = KTIME_MAX;
	pair->clock = CABLE_CLOCK_DEFAULT;
	pair->paced = true;
	for (i = 0; i < CABLE_ENDS; i++)
		init_end(pair, i);

	for (i = 0; i < CABLE_ENDS; i++) {
		int err = cable_port_add(&pair->ends[i]);

		if (err) {
			dismantle(pair, i);
			return err;
		}
	}
	return 0;
}

/* Hang up both ttys and let go of everything but @pair's memory. */
void cable_pair_destroy(struct cable_pair *pair)
{
	dismantle(pair, CABLE_ENDS);
}
