// SPDX-License-Identifier: GPL-2.0-only
/* The hardware: two chips that make any rate, joined as a null modem. */
#include <linux/math64.h>

#include "mimic.h"

/* Faster frames travel in bursts, to spare an emulated CPU. */
#define SHORTEST_TICK_NS	NSEC_PER_MSEC
#define FRAME_CFLAG		(CSIZE | PARENB | PARODD | CMSPAR)

static void __interrupt(struct mimic_end *end)
{
	if (!end->pair->stopped)
		queue_work(system_highpri_wq, &end->interrupt);
}

static unsigned int __inputs(const struct mimic_end *end)
{
	unsigned int driven = end->peer->chip.outputs;

	return ((driven & TIOCM_RTS ? TIOCM_CTS : 0) |
		(driven & TIOCM_DTR ? TIOCM_DSR | TIOCM_CAR : 0)) ^ end->chip.inverted;
}

static void __arrive(struct mimic_end *end, u8 byte, u8 flag)
{
	struct mimic_char received = { .byte = byte, .flag = flag };

	if (end->chip.on && !kfifo_put(&end->chip.rx, received))
		end->chip.overrun = true;
}

/* The settings count as the frame ends, so a change in mid-character spoils it. */
static void __deliver(struct mimic_end *end, u8 byte)
{
	struct mimic_chip *from = &end->chip, *to = &end->peer->chip;
	u8 flag = to->fault;

	from->sent++;
	if (from->breaking)
		return;
	to->fault = TTY_NORMAL;
	byte &= GENMASK(tty_get_char_size(from->cflag) - 1, 0);
	if (from->rate != to->rate || ((from->cflag ^ to->cflag) & FRAME_CFLAG)) {
		__arrive(end->peer, ~byte, TTY_FRAME);
	} else if (flag == TTY_OVERRUN) {
		__arrive(end->peer, byte, TTY_NORMAL);
		__arrive(end->peer, 0, flag);
	} else {
		__arrive(end->peer, byte, flag);
	}
}

/* Puts the next bytes on the line, if it is free and they may go. */
static void __transmit(struct mimic_end *end)
{
	struct mimic_chip *chip = &end->chip;
	u64 frame_ns = 1;

	if (chip->sending || end->pair->stopped || kfifo_is_empty(&chip->tx) ||
	    ((chip->cflag & CRTSCTS) && !(__inputs(end) & TIOCM_CTS)))
		return;
	if (READ_ONCE(end->knobs.paced))
		frame_ns = DIV_ROUND_UP_ULL((u64)tty_get_frame_size(chip->cflag) * NSEC_PER_SEC,
					    chip->rate);
	chip->burst = clamp_t(u64, div64_u64(SHORTEST_TICK_NS, frame_ns), 1, kfifo_len(&chip->tx));
	chip->sending = true;
	hrtimer_start(&chip->timer, chip->burst * frame_ns, HRTIMER_MODE_REL);
}

static enum hrtimer_restart burst_ended(struct hrtimer *timer)
{
	struct mimic_end *end = container_of(timer, struct mimic_end, chip.timer);
	struct mimic_chip *chip = &end->chip;
	u8 byte;

	guard(spinlock_irqsave)(&end->pair->lock);
	for (; chip->burst && kfifo_get(&chip->tx, &byte); chip->burst--)
		__deliver(end, byte);
	chip->sending = false;
	__transmit(end);
	__interrupt(end->peer);
	__interrupt(end);
	return HRTIMER_NORESTART;
}

void mimic_wire_init(struct mimic_end *end)
{
	struct mimic_chip *chip = &end->chip;

	chip->rate = 9600;
	chip->cflag = CS8;
	INIT_KFIFO(chip->tx);
	INIT_KFIFO(chip->rx);
	hrtimer_setup(&chip->timer, burst_ended, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	INIT_WORK(&end->interrupt, end->pair->kind->interrupt);
}

/* From here on both drivers are ready for interrupts. */
void mimic_wire_start(struct mimic_pair *pair)
{
	guard(spinlock_irqsave)(&pair->lock);
	pair->stopped = false;
}

void mimic_wire_stop(struct mimic_pair *pair)
{
	size_t i;

	spin_lock_irq(&pair->lock);
	pair->stopped = true;
	spin_unlock_irq(&pair->lock);
	for (i = 0; i < ARRAY_SIZE(pair->ends); i++) {
		hrtimer_cancel(&pair->ends[i].chip.timer);
		cancel_work_sync(&pair->ends[i].interrupt);
	}
}

void mimic_interrupt(struct mimic_end *end)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	__interrupt(end);
}

/* Either way the FIFOs are emptied. The lines, the rate and a break stay. */
void mimic_wire_power(struct mimic_end *end, bool on)
{
	struct mimic_chip *chip = &end->chip;

	guard(spinlock_irqsave)(&end->pair->lock);
	chip->on = on;
	chip->burst = 0;
	chip->overrun = false;
	kfifo_reset(&chip->tx);
	kfifo_reset(&chip->rx);
}

/* A @rate of 0 keeps the present one. */
void mimic_wire_program(struct mimic_end *end, u32 rate, tcflag_t cflag)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	if (rate)
		end->chip.rate = rate;
	end->chip.cflag = cflag;
	__transmit(end);
}

void mimic_wire_drive(struct mimic_end *end, unsigned int set, unsigned int clear)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	end->chip.outputs = ((end->chip.outputs & ~clear) | set) & (TIOCM_DTR | TIOCM_RTS);
	__transmit(end->peer);
	__interrupt(end->peer);
}

void mimic_wire_break(struct mimic_end *end, bool on)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	if (on && !end->chip.breaking) {
		__arrive(end->peer, 0, TTY_BREAK);
		__interrupt(end->peer);
	}
	end->chip.breaking = on;
}

unsigned int mimic_wire_lines(struct mimic_end *end)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	return end->chip.outputs | __inputs(end);
}

unsigned int mimic_wire_take_pulses(struct mimic_end *end)
{
	unsigned int pulsed;

	guard(spinlock_irqsave)(&end->pair->lock);
	pulsed = end->chip.pulsed;
	end->chip.pulsed = 0;
	return pulsed;
}

/* Returns how many of @bytes fit. */
unsigned int mimic_wire_send(struct mimic_end *end, const u8 *bytes, size_t count)
{
	unsigned int taken;

	guard(spinlock_irqsave)(&end->pair->lock);
	taken = end->chip.on ? kfifo_in(&end->chip.tx, bytes, count) : 0;
	__transmit(end);
	return taken;
}

/* The bytes that are on the line count too. */
unsigned int mimic_wire_unsent(struct mimic_end *end)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	return kfifo_len(&end->chip.tx);
}

bool mimic_wire_receive(struct mimic_end *end, struct mimic_char *received)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	if (kfifo_get(&end->chip.rx, received))
		return true;
	if (!end->chip.overrun)
		return false;
	end->chip.overrun = false;
	*received = (struct mimic_char){ .flag = TTY_OVERRUN };
	return true;
}

void mimic_wire_disturb(struct mimic_end *end, unsigned int invert, unsigned int pulse)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	end->chip.inverted ^= invert;
	end->chip.pulsed |= pulse;
	__transmit(end);
	__interrupt(end);
}

/* A break arrives now, and another fault with the next byte. */
void mimic_wire_inject(struct mimic_end *end, u8 flag)
{
	guard(spinlock_irqsave)(&end->pair->lock);
	if (flag == TTY_BREAK)
		__arrive(end, 0, flag);
	else
		end->chip.fault = flag;
	__interrupt(end);
}
