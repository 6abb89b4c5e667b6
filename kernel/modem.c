// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modem lines.
 *
 * A discipline is told of DCD alone, but drivers wake delta_msr_wait for every
 * input. Our entry on that queue runs under the driver's lock, so it only notes the
 * time. A work then finds the edges from the levels and the driver's counters.
 */
#include <linux/ktime.h>
#include <linux/serial.h>

#include "event.h"

#define RT_POLL_MS		20
#define RT_SAMPLE_TRIES		4
/* A USB adapter's first report counts as changes from the levels of its last use. */
#define RT_COUNTERS_SETTLE_MS	100

static const struct rt_bit rt_tiocm_bits[] = {
	{ RETROTTY_LINE_DTR, TIOCM_DTR }, { RETROTTY_LINE_RTS, TIOCM_RTS },
	{ RETROTTY_LINE_CTS, TIOCM_CTS }, { RETROTTY_LINE_DSR, TIOCM_DSR },
	{ RETROTTY_LINE_DCD, TIOCM_CAR }, { RETROTTY_LINE_RI, TIOCM_RNG },
	{}
};

/* In the order of the line bits from CTS up */
#define RT_INPUT(index)	(RETROTTY_LINE_CTS << (index))

struct rt_sample {
	u32 lines;
	u32 counts[RT_NR_INPUTS];
	u32 buf_overrun;
};

static void rt_modem_read_counts(struct rt_port *port, struct rt_sample *sample)
{
	struct serial_icounter_struct icount;

	if (!port->driver.counts || tty_get_icount(port->tty, &icount))
		return;
	sample->counts[0] = icount.cts;
	sample->counts[1] = icount.dsr;
	sample->counts[2] = icount.dcd;
	sample->counts[3] = icount.rng;
	sample->buf_overrun = icount.buf_overrun;
}

/* Reads levels and counters that belong together. */
static bool rt_modem_read(struct rt_port *port, struct rt_sample *sample)
{
	struct tty_struct *tty = port->tty;
	u32 before[RT_NR_INPUTS];
	int tries, levels;

	memcpy(sample->counts, port->modem.counts, sizeof(sample->counts));
	sample->buf_overrun = port->modem.buf_overrun;
	rt_modem_read_counts(port, sample);

	for (tries = 0; tries < RT_SAMPLE_TRIES && !tty_io_error(tty); tries++) {
		memcpy(before, sample->counts, sizeof(before));
		levels = tty->ops->tiocmget(tty);
		if (levels < 0)
			break;
		sample->lines = rt_bits_in(rt_tiocm_bits, levels) & port->driver.lines;
		rt_modem_read_counts(port, sample);
		if (!memcmp(before, sample->counts, sizeof(before)))
			return true;
	}
	/* If the lines are still moving, the next sample is queued and misses none. */
	return false;
}

/* How often the input @index has changed since the last sample. */
static u32 __rt_modem_edges(struct rt_port *port, const struct rt_sample *sample, int index)
{
	struct rt_modem *modem = &port->modem;
	u32 counted = sample->counts[index] - modem->counts[index];
	bool was = modem->lines & RT_INPUT(index), is = sample->lines & RT_INPUT(index);
	bool uncounted;
	u32 early;

	if (port->driver.uart) {
		/* A 16550 counts only the falls of RI. */
		if (RT_INPUT(index) == RETROTTY_LINE_RI && counted)
			return 2 * counted + is - was;
		/* It counts a pulse that is over before the interrupt as one change. */
		return counted + ((counted & 1) != (was != is));
	}

	if (!port->driver.counts || time_before64(get_jiffies_64(), modem->trusted_from))
		return was != is;
	/* A USB adapter gives levels on request, and its counted reports later. */
	early = min(counted, modem->early[index]);
	counted -= early;
	uncounted = (counted & 1) != (was != is);
	modem->early[index] += uncounted - early;
	return counted + uncounted;
}

static void __rt_modem_edge(struct rt_port *port, u32 line, u64 time)
{
	port->modem.lines ^= line;
	__rt_event_at(port, time, RETROTTY_EVENT_LINE, line, !!(port->modem.lines & line));
}

static void __rt_modem_outputs(struct rt_port *port, u32 lines)
{
	u32 changed = (port->modem.lines ^ lines) & RETROTTY_LINE_OUTPUTS;

	if (changed & RETROTTY_LINE_DTR)
		__rt_modem_edge(port, RETROTTY_LINE_DTR, ktime_get_ns());
	if (changed & RETROTTY_LINE_RTS)
		__rt_modem_edge(port, RETROTTY_LINE_RTS, ktime_get_ns());
}

static void __rt_modem_inputs(struct rt_port *port, const struct rt_sample *sample)
{
	struct rt_modem *modem = &port->modem;
	u32 edges[RT_NR_INPUTS], most = 0, round;
	u64 first, last;
	int i;

	spin_lock_irq(&modem->stamp_lock);
	first = modem->first;
	last = modem->last;
	modem->first = 0;
	spin_unlock_irq(&modem->stamp_lock);

	for (i = 0; i < RT_NR_INPUTS; i++) {
		edges[i] = __rt_modem_edges(port, sample, i);
		most = max(most, edges[i]);
	}
	memcpy(modem->counts, sample->counts, sizeof(modem->counts));
	if (most && !first) {
		first = ktime_get_ns();
		last = first;
	}

	/* The order between lines within one sample is not known, so they take turns. */
	for (round = 0; round < most; round++) {
		for (i = 0; i < RT_NR_INPUTS; i++)
			if (round < edges[i])
				__rt_modem_edge(port, RT_INPUT(i), round ? last : first);
		if (round)
			cond_resched();
	}
}

/* Reports what has changed on the lines since the last call. */
void __rt_modem_sample(struct rt_port *port)
{
	struct rt_modem *modem = &port->modem;
	struct rt_sample sample;

	if (!port->driver.lines || !rt_modem_read(port, &sample))
		return;

	/* TIOCMSET and open() move the outputs without telling a discipline. */
	modem->lowered &= ~sample.lines;
	__rt_modem_outputs(port, sample.lines);
	__rt_modem_inputs(port, &sample);
	if (port->config.flow_out & RETROTTY_LINE_INPUTS)
		__rt_flow_output(port);

	if (sample.buf_overrun != modem->buf_overrun)
		__rt_rx_lost(port, sample.buf_overrun - modem->buf_overrun);
	modem->buf_overrun = sample.buf_overrun;
}

int __rt_modem_drive(struct rt_port *port, u32 raise, u32 drop)
{
	struct tty_struct *tty = port->tty;
	int err;

	if (tty_io_error(tty))
		return -EIO;
	err = tty->ops->tiocmset(tty, rt_bits_out(rt_tiocm_bits, raise),
				 rt_bits_out(rt_tiocm_bits, drop));
	if (err < 0)
		return err;
	__rt_modem_outputs(port, (port->modem.lines | raise) & ~drop);
	return 0;
}

/* Sets outputs for a program. What it drops stays low when a hold ends. */
int rt_modem_set(struct rt_port *port, u32 mask, u32 values)
{
	u32 drop = mask & ~values;
	int err;

	if (mask & ~port->driver.lines)
		return -EOPNOTSUPP;
	if (!mask)
		return 0;

	mutex_lock(&port->lock);
	err = __rt_modem_drive(port, mask & values, drop);
	if (!err) {
		port->modem.lowered = (port->modem.lowered & ~mask) | drop;
		/* A line raised during a hold is dropped again if the sender goes on. */
		port->flow.dropped = (port->flow.dropped & ~mask) |
				     (port->flow.methods & mask & values);
	}
	mutex_unlock(&port->lock);
	return err;
}

/* Somebody's open() has raised DTR and RTS under the port's present users. */
void rt_modem_reopened(struct rt_port *port)
{
	u32 drop;

	mutex_lock(&port->lock);
	drop = port->flow.dropped | (list_empty(&port->claims) ? 0 : port->modem.lowered);
	if (drop)
		__rt_modem_drive(port, 0, drop);
	__rt_modem_sample(port);
	mutex_unlock(&port->lock);
}

/*
 * Under CLOCAL the serial core leaves the modem status interrupt off, and turns it
 * off again at each change of termios. Asking it for the carrier turns it on.
 */
void rt_modem_arm(struct rt_port *port)
{
	struct tty_port *tty_port = port->tty->port;

	if (!port->driver.uart || !port->driver.lines)
		return;
	/* The mutex keeps the UART from being shut down and removed meanwhile. */
	mutex_lock(&tty_port->mutex);
	if (tty_port_initialized(tty_port))
		tty_port_carrier_raised(tty_port);
	mutex_unlock(&tty_port->mutex);
	/* For what changed while it was off */
	queue_delayed_work(rt_wq, &port->modem.work, 0);
}

/*
 * A reader that is about to sleep on @wait offers to take the sample itself, when
 * modem.sample_due is set. That saves an edge the trip through a worker.
 */
void rt_modem_volunteer(struct rt_port *port, wait_queue_head_t *wait, bool offer)
{
	struct rt_modem *modem = &port->modem;

	spin_lock_irq(&modem->stamp_lock);
	if (offer)
		modem->sampler = wait;
	else if (modem->sampler == wait)
		modem->sampler = NULL;
	spin_unlock_irq(&modem->stamp_lock);
}

static int rt_modem_interrupt(struct wait_queue_entry *wait, unsigned int mode, int sync, void *key)
{
	struct rt_port *port = container_of(wait, struct rt_port, modem.wait);
	struct rt_modem *modem = &port->modem;
	u64 now = ktime_get_ns();

	/* The wait queue's lock has turned interrupts off. */
	spin_lock(&modem->stamp_lock);
	if (!modem->first)
		modem->first = now;
	modem->last = now;

	/* A handshake that is ours to do cannot depend on when a program gets to run. */
	if (modem->sampler &&
	    !(READ_ONCE(port->config.flow_out) & RETROTTY_LINE_INPUTS & ~rt_driver_holds(port))) {
		WRITE_ONCE(modem->sample_due, true);
		wake_up_interruptible(modem->sampler);
		/* The other readers wait for it one tick at most. */
		queue_delayed_work(rt_wq, &modem->work, 1);
	} else {
		mod_delayed_work(rt_wq, &modem->work, 0);
	}
	spin_unlock(&modem->stamp_lock);
	return 0;
}

void rt_modem_sample(struct rt_port *port)
{
	mutex_lock(&port->lock);
	WRITE_ONCE(port->modem.sample_due, false);
	if (!port->detached)
		__rt_modem_sample(port);
	mutex_unlock(&port->lock);
}

static void rt_modem_work(struct work_struct *work)
{
	struct rt_port *port = container_of(to_delayed_work(work), struct rt_port, modem.work);

	rt_modem_sample(port);
	if (port->driver.polled)
		queue_delayed_work(rt_wq, &port->modem.work, msecs_to_jiffies(RT_POLL_MS));
}

/*
 * The driver turns the interrupt off once more after the discipline has been
 * opened. A discipline reference is to be had only when that is over. The detach
 * could not wait for this work, so it holds the port instead.
 */
static void rt_modem_arm_work(struct work_struct *work)
{
	struct rt_port *port = container_of(work, struct rt_port, modem.arm_work);
	struct tty_ldisc *ld = rt_port_enter(port);

	if (ld) {
		rt_modem_arm(port);
		tty_ldisc_deref(ld);
	}
	rt_port_put(port);
}

void rt_modem_init(struct rt_port *port)
{
	struct rt_modem *modem = &port->modem;
	struct rt_sample sample = {};

	spin_lock_init(&modem->stamp_lock);
	INIT_DELAYED_WORK(&modem->work, rt_modem_work);
	INIT_WORK(&modem->arm_work, rt_modem_arm_work);
	if (!port->driver.lines)
		return;

	rt_modem_read(port, &sample);
	modem->lines = sample.lines;
	memcpy(modem->counts, sample.counts, sizeof(modem->counts));
	modem->buf_overrun = sample.buf_overrun;
	modem->trusted_from = get_jiffies_64() + msecs_to_jiffies(RT_COUNTERS_SETTLE_MS);
}

/* Starts to follow the lines. */
void rt_modem_start(struct rt_port *port)
{
	struct rt_modem *modem = &port->modem;

	init_waitqueue_func_entry(&modem->wait, rt_modem_interrupt);
	add_wait_queue(&port->tty->port->delta_msr_wait, &modem->wait);
	queue_delayed_work(rt_wq, &modem->work, 0);
	kref_get(&port->kref);
	queue_work(rt_wq, &modem->arm_work);
}

void rt_modem_detach(struct rt_port *port)
{
	remove_wait_queue(&port->tty->port->delta_msr_wait, &port->modem.wait);
	cancel_delayed_work_sync(&port->modem.work);
}
