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
	unsigned long flags;
	u8 byte;

	spin_lock_irqsave(&end->pair->lock, flags);
	for (; chip->burst && kfifo_get(&chip->tx, &byte); chip->burst--)
		__deliver(end, byte);
	chip->sending = false;
	__transmit(end);
	__interrupt(end->peer);
	__interrupt(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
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
	unsigned long flags;

	spin_lock_irqsave(&pair->lock, flags);
	pair->stopped = false;
	spin_unlock_irqrestore(&pair->lock, flags);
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
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	__interrupt(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

/* Either way the FIFOs are emptied. The lines, the rate and a break stay. */
void mimic_wire_power(struct mimic_end *end, bool on)
{
	struct mimic_chip *chip = &end->chip;
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	chip->on = on;
	chip->burst = 0;
	chip->overrun = false;
	kfifo_reset(&chip->tx);
	kfifo_reset(&chip->rx);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

/* A @rate of 0 keeps the present one. */
void mimic_wire_program(struct mimic_end *end, u32 rate, tcflag_t cflag)
{
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	if (rate)
		end->chip.rate = rate;
	end->chip.cflag = cflag;
	__transmit(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

void mimic_wire_drive(struct mimic_end *end, unsigned int set, unsigned int clear)
{
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	end->chip.outputs = ((end->chip.outputs & ~clear) | set) & (TIOCM_DTR | TIOCM_RTS);
	__transmit(end->peer);
	__interrupt(end->peer);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

void mimic_wire_break(struct mimic_end *end, bool on)
{
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	if (on && !end->chip.breaking) {
		__arrive(end->peer, 0, TTY_BREAK);
		__interrupt(end->peer);
	}
	end->chip.breaking = on;
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

unsigned int mimic_wire_lines(struct mimic_end *end)
{
	unsigned long flags;
	unsigned int lines;

	spin_lock_irqsave(&end->pair->lock, flags);
	lines = end->chip.outputs | __inputs(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return lines;
}

unsigned int mimic_wire_take_pulses(struct mimic_end *end)
{
	unsigned int pulsed;
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	pulsed = end->chip.pulsed;
	end->chip.pulsed = 0;
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return pulsed;
}

/* Returns how many of @bytes fit. */
unsigned int mimic_wire_send(struct mimic_end *end, const u8 *bytes, size_t count)
{
	unsigned long flags;
	unsigned int taken;

	spin_lock_irqsave(&end->pair->lock, flags);
	taken = end->chip.on ? kfifo_in(&end->chip.tx, bytes, count) : 0;
	__transmit(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return taken;
}

/* The bytes that are on the line count too. */
unsigned int mimic_wire_unsent(struct mimic_end *end)
{
	unsigned int unsent;
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	unsent = kfifo_len(&end->chip.tx);
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return unsent;
}

bool mimic_wire_receive(struct mimic_end *end, struct mimic_char *received)
{
	unsigned long flags;
	bool any;

	spin_lock_irqsave(&end->pair->lock, flags);
	any = kfifo_get(&end->chip.rx, received);
	if (!any && end->chip.overrun) {
		end->chip.overrun = false;
		*received = (struct mimic_char){ .flag = TTY_OVERRUN };
		any = true;
	}
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return any;
}

void mimic_wire_disturb(struct mimic_end *end, unsigned int invert, unsigned int pulse)
{
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	end->chip.inverted ^= invert;
	end->chip.pulsed |= pulse;
	__transmit(end);
	__interrupt(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}

/* A break arrives now, and another fault with the next byte. */
void mimic_wire_inject(struct mimic_end *end, u8 flag)
{
	unsigned long flags;

	spin_lock_irqsave(&end->pair->lock, flags);
	if (flag == TTY_BREAK)
		__arrive(end, 0, flag);
	else
		end->chip.fault = flag;
	__interrupt(end);
	spin_unlock_irqrestore(&end->pair->lock, flags);
}
