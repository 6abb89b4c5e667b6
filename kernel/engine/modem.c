// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following the modem inputs, and what a driver says only through its counters.
 *
 * A discipline is told of DCD alone, but drivers wake delta_msr_wait for every
 * input. Our entry on that queue runs under the driver's lock, so it only notes the
 * time. A work then finds the edges from the levels and the driver's counters.
 */
#include <linux/ktime.h>

#include "flow.h"
#include "lines.h"
#include "modem.h"
#include "rx.h"
#include "settings.h"
#include "tty/io.h"

#define RT_POLL_MS	20

static void __rt_modem_report_inputs(struct rt_port *port, const struct rt_sample *sample)
{
	struct rt_modem *modem = port->modem;
	u32 edges[RT_NR_INPUTS] = {}, most = 0, round;
	u64 first, last;
	int i;

	spin_lock_irq(&modem->irq_lock);
	first = modem->first;
	last = modem->last;
	modem->first = 0;
	spin_unlock_irq(&modem->irq_lock);

	for (i = 0; i < RT_NR_INPUTS; i++) {
		u32 counted = rt_counted(sample->changes[i], modem->sample.changes[i]);

		if (port->lines->assumed & RT_INPUT(i))
			continue;
		edges[i] = rt_edges_count(&modem->edges, &port->tty.driver, i, counted,
					  port->lines->levels & RT_INPUT(i),
					  sample->lines & RT_INPUT(i));
		most = max(most, edges[i]);
	}
	if (most && !first) {
		first = ktime_get_ns();
		last = first;
	}

	/* The order between lines within one sample is not known, so they take turns. */
	for (round = 0; round < most; round++)
		for (i = 0; i < RT_NR_INPUTS; i++)
			if (round < edges[i])
				__rt_lines_edge(port, RT_INPUT(i), round ? last : first);
}

/* What the driver has counted up to @sample is not news. */
static void __rt_modem_rebase(struct rt_port *port, const struct rt_sample *sample)
{
	struct rt_modem *modem = port->modem;

	modem->sample = *sample;
	modem->restarted = false;
	memcpy(modem->errors, sample->errors, sizeof(modem->errors));
	memcpy(modem->aging, sample->errors, sizeof(modem->aging));
	modem->aged_at = jiffies;
	rt_edges_reset(&modem->edges, &port->tty.driver);
}

/* Under rt_lines_lock(): reports what has changed since the last call. */
void __rt_modem_sample(struct rt_port *port)
{
	struct rt_modem *modem = port->modem;
	struct rt_sample sample = modem->sample;
	u32 lost;

	if (port->detached || !__rt_lines_sample(port, &sample))
		return;
	if (modem->restarted)
		__rt_modem_rebase(port, &sample);

	__rt_modem_report_inputs(port, &sample);
	if (port->settings->config.flow_out & RETROTTY_LINE_INPUTS)
		__rt_flow_output(port);

	lost = rt_counted(sample.buf_overrun, modem->sample.buf_overrun);
	if (lost)
		__rt_rx_lost(port, lost);
	modem->sample = sample;
}

void rt_modem_sample(struct rt_port *port)
{
	rt_lines_lock(port);
	WRITE_ONCE(port->modem->sample_due, false);
	__rt_modem_sample(port);
	rt_lines_unlock(port);
}

/* For a status query, which waits for no bus: there the sample is for the next one. */
void __rt_modem_refresh(struct rt_port *port)
{
	if (port->tty.driver.uart)
		__rt_modem_sample(port);
	else if (port->tty.driver.lines)
		queue_delayed_work(rt_wq, &port->modem->work, 0);
}

/*
 * Some drivers only count a receive error, and others flag it too, a little later. The
 * counts are passed on after a whole poll, so that the flags, which know their place
 * in the data, come first.
 */
static void rt_modem_poll_errors(struct rt_port *port)
{
	struct rt_modem *modem = port->modem;
	bool news;
	int i;

	mutex_lock(&port->lock);
	news = memcmp(modem->aging, modem->errors, sizeof(modem->errors));
	mutex_unlock(&port->lock);
	if (news)
		rt_tty_sync_input(&port->tty);

	mutex_lock(&port->lock);
	if (!port->detached && !time_before(jiffies, modem->aged_at)) {
		for (i = 0; i < RT_NR_ERRORS; i++) {
			__rt_rx_counted(port, i, rt_counted(modem->aging[i], modem->errors[i]));
			modem->errors[i] = modem->aging[i];
			modem->aging[i] = modem->sample.errors[i];
		}
		modem->aged_at = jiffies + msecs_to_jiffies(RT_POLL_MS);
	}
	mutex_unlock(&port->lock);
}

static void rt_modem_work(struct work_struct *work)
{
	struct rt_port *port = container_of(to_delayed_work(work), struct rt_modem, work)->port;
	const struct rt_driver *driver = &port->tty.driver;

	rt_modem_sample(port);
	if (!driver->polled || rt_tty_shut_down(&port->tty))
		return;
	if (!(driver->traits & RT_DRV_FLAGS_ERRORS))
		rt_modem_poll_errors(port);
	queue_delayed_work(rt_wq, &port->modem->work, msecs_to_jiffies(RT_POLL_MS));
}

/* After the driver has been programmed, which may have turned its interrupt off. */
void rt_modem_enable(struct rt_port *port)
{
	if (!port->tty.driver.lines)
		return;
	rt_tty_enable_ms(&port->tty);
	/* For what changed meanwhile */
	queue_delayed_work(rt_wq, &port->modem->work, 0);
}

/*
 * A reader that is about to sleep on @wait takes the sample itself, when
 * rt_modem_sample_due(). That saves an edge the trip through a worker. It has no
 * discipline reference, so only a UART's, which is taken under port->lock, will do.
 */
void rt_modem_add_waiter(struct rt_port *port, wait_queue_head_t *wait)
{
	if (!port->tty.driver.uart)
		return;
	spin_lock_irq(&port->modem->irq_lock);
	port->modem->waiter = wait;
	spin_unlock_irq(&port->modem->irq_lock);
}

void rt_modem_remove_waiter(struct rt_port *port, wait_queue_head_t *wait)
{
	spin_lock_irq(&port->modem->irq_lock);
	if (port->modem->waiter == wait)
		port->modem->waiter = NULL;
	spin_unlock_irq(&port->modem->irq_lock);
}

static int rt_modem_wake(struct wait_queue_entry *wait, unsigned int mode, int sync, void *key)
{
	struct rt_modem *modem = container_of(wait, struct rt_modem, wait);
	const struct rt_port *port = modem->port;
	u32 our_flow = READ_ONCE(port->settings->config.flow_out) & RETROTTY_LINE_INPUTS &
		       ~rt_driver_flow_out(&port->tty.driver);
	u64 now = ktime_get_ns();

	/* The wait queue's lock has turned interrupts off. */
	spin_lock(&modem->irq_lock);
	if (!modem->first)
		modem->first = now;
	modem->last = now;

	/* A handshake that is ours to do cannot depend on when a program gets to run. */
	if (modem->waiter && !our_flow) {
		WRITE_ONCE(modem->sample_due, true);
		wake_up_interruptible(modem->waiter);
		/* The other readers wait for it one tick at most. */
		queue_delayed_work(rt_wq, &modem->work, 1);
	} else {
		mod_delayed_work(rt_wq, &modem->work, 0);
	}
	spin_unlock(&modem->irq_lock);
	return 0;
}

/* Returns the asserted lines. */
u32 rt_modem_init(struct rt_port *port)
{
	struct rt_modem *modem = port->modem;
	struct rt_sample sample = {};

	modem->port = port;
	spin_lock_init(&modem->irq_lock);
	INIT_DELAYED_WORK(&modem->work, rt_modem_work);
	init_waitqueue_func_entry(&modem->wait, rt_modem_wake);
	rt_tty_sample(&port->tty, &sample);
	__rt_modem_rebase(port, &sample);
	return sample.lines;
}

void rt_modem_start(struct rt_port *port)
{
	add_wait_queue(rt_tty_msr_wait(&port->tty), &port->modem->wait);
	rt_modem_enable(port);
}

/* The counters of the next start may be another device's. */
void __rt_modem_shut_down(struct rt_port *port)
{
	port->modem->restarted = true;
}

void rt_modem_detach(struct rt_port *port)
{
	remove_wait_queue(rt_tty_msr_wait(&port->tty), &port->modem->wait);
	cancel_delayed_work_sync(&port->modem->work);
}
