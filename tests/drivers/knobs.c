// SPDX-License-Identifier: GPL-2.0-only
/* The attributes of an end. Those that the virtual cable has too take the same text. */
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/sched/signal.h>

#include "mimic.h"

static const char *const input_names[] = { "cts", "dsr", "dcd", "ri" };
static const unsigned int input_bits[] = { TIOCM_CTS, TIOCM_DSR, TIOCM_CAR, TIOCM_RNG };

static const char *const fault_names[] = { "parity", "framing", "overrun", "break" };
static const u8 fault_flags[] = { TTY_PARITY, TTY_FRAME, TTY_OVERRUN, TTY_BREAK };

static const char *const call_names[] = {
	[MIMIC_NONE] = "none",
	[MIMIC_TIOCMGET] = "tiocmget",
	[MIMIC_TIOCMSET] = "tiocmset",
	[MIMIC_BREAK_CTL] = "break_ctl",
	[MIMIC_SET_TERMIOS] = "set_termios",
	[MIMIC_THROTTLE] = "throttle",
	[MIMIC_UNTHROTTLE] = "unthrottle",
};

static struct mimic_end *end_of(struct config_item *item)
{
	return container_of(to_config_group(item), struct mimic_end, group);
}

static ssize_t store_number(unsigned int *knob, const char *text, size_t size)
{
	unsigned int value;
	int err = kstrtouint(text, 0, &value);

	if (err)
		return err;
	WRITE_ONCE(*knob, value);
	return size;
}

#define KNOB(name)									\
static ssize_t name##_store(struct config_item *item, const char *text, size_t size)	\
{											\
	return store_number(&end_of(item)->knobs.name, text, size);			\
}											\
CONFIGFS_ATTR_WO(, name)

KNOB(paced);
KNOB(counts_ri_falls);
KNOB(wakes);
KNOB(flags_errors);
KNOB(flags_breaks);
KNOB(has_counters);
KNOB(delay_ms);
KNOB(fails_once);

static ssize_t device_show(struct config_item *item, char *page)
{
	const struct mimic_end *end = end_of(item);

	return sprintf(page, "%s%d\n", end->pair->kind->tty_name, end->line);
}
CONFIGFS_ATTR_RO(, device);

static char parity_letter(tcflag_t cflag)
{
	if (!(cflag & PARENB))
		return 'N';
	if (cflag & CMSPAR)
		return cflag & PARODD ? 'M' : 'S';
	return cflag & PARODD ? 'O' : 'E';
}

static ssize_t registers_show(struct config_item *item, char *page)
{
	struct mimic_end *end = end_of(item);
	const struct mimic_chip *chip = &end->chip;
	unsigned long flags;
	int size;

	spin_lock_irqsave(&end->pair->lock, flags);
	size = sprintf(page, "%u %u%c%d dtr=%d rts=%d break=%d\n", chip->rate,
		       tty_get_char_size(chip->cflag), parity_letter(chip->cflag),
		       chip->cflag & CSTOPB ? 2 : 1, !!(chip->outputs & TIOCM_DTR),
		       !!(chip->outputs & TIOCM_RTS), chip->breaking);
	spin_unlock_irqrestore(&end->pair->lock, flags);
	return size;
}
CONFIGFS_ATTR_RO(, registers);

static ssize_t sent_show(struct config_item *item, char *page)
{
	return sprintf(page, "%u\n", READ_ONCE(end_of(item)->chip.sent));
}
CONFIGFS_ATTR_RO(, sent);

static ssize_t inject_store(struct config_item *item, const char *text, size_t size)
{
	int fault = sysfs_match_string(fault_names, text);

	if (fault < 0)
		return fault;
	mimic_wire_inject(end_of(item), fault_flags[fault]);
	return size;
}
CONFIGFS_ATTR_WO(, inject);

/* The driver handles each change before the next is made. */
static int disturb(struct mimic_end *end, const char *text, bool pulse)
{
	unsigned int count, gap_us = 0, bit;
	char name[8];
	int input;

	if (sscanf(text, "%7s %u %u", name, &count, &gap_us) < 2)
		return -EINVAL;
	input = sysfs_match_string(input_names, name);
	if (input < 0)
		return input;
	bit = input_bits[input];
	while (count-- && !fatal_signal_pending(current)) {
		mimic_wire_disturb(end, pulse ? 0 : bit, pulse ? bit : 0);
		flush_work(&end->interrupt);
		if (count && gap_us)
			fsleep(gap_us);
	}
	return 0;
}

static ssize_t edges_store(struct config_item *item, const char *text, size_t size)
{
	return disturb(end_of(item), text, false) ?: size;
}
CONFIGFS_ATTR_WO(, edges);

static ssize_t pulses_store(struct config_item *item, const char *text, size_t size)
{
	return disturb(end_of(item), text, true) ?: size;
}
CONFIGFS_ATTR_WO(, pulses);

static u32 *find_counter(struct uart_icount *icount, const char *name)
{
	static const char *const names[] = {
		"cts", "dsr", "dcd", "ri", "parity", "framing", "overrun", "break", "lost",
	};
	u32 *const counters[] = {
		&icount->cts, &icount->dsr, &icount->dcd, &icount->rng, &icount->parity,
		&icount->frame, &icount->overrun, &icount->brk, &icount->buf_overrun,
	};
	int index = sysfs_match_string(names, name);

	return index < 0 ? NULL : counters[index];
}

/* "reset", or a counter's name and what to add to it */
static ssize_t counters_store(struct config_item *item, const char *text, size_t size)
{
	struct mimic_end *end = end_of(item);
	u32 *counter = NULL, jump = 0;
	unsigned long flags;
	char name[8];

	if (sscanf(text, "%7s %u", name, &jump) == 2)
		counter = find_counter(end->icount, name);
	if (!counter && !sysfs_streq(text, "reset"))
		return -EINVAL;

	spin_lock_irqsave(end->driver_lock, flags);
	if (counter)
		*counter += jump;
	else
		memset(end->icount, 0, sizeof(*end->icount));
	if (READ_ONCE(end->knobs.wakes))
		wake_up_interruptible(&end->tty_port->delta_msr_wait);
	spin_unlock_irqrestore(end->driver_lock, flags);
	return size;
}
CONFIGFS_ATTR_WO(, counters);

static ssize_t console_store(struct config_item *item, const char *text, size_t size)
{
	bool console;
	int err = kstrtobool(text, &console);

	if (err)
		return err;
	mimic_uart_set_console(end_of(item), console);
	return size;
}
CONFIGFS_ATTR_WO(, console);

static ssize_t type_store(struct config_item *item, const char *text, size_t size)
{
	return store_number(&end_of(item)->uart.port.type, text, size);
}
CONFIGFS_ATTR_WO(, type);

static ssize_t gate_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", call_names[READ_ONCE(end_of(item)->adapter.gate)]);
}

static ssize_t gate_store(struct config_item *item, const char *text, size_t size)
{
	int call = sysfs_match_string(call_names, text);

	if (call < 0)
		return call;
	mimic_adapter_set_gate(end_of(item), call);
	return size;
}
CONFIGFS_ATTR(, gate);

static ssize_t blocked_show(struct config_item *item, char *page)
{
	return sprintf(page, "%d\n", atomic_read(&end_of(item)->adapter.blocked));
}
CONFIGFS_ATTR_RO(, blocked);

static ssize_t calls_show(struct config_item *item, char *page)
{
	return sprintf(page, "%d\n", atomic_read(&end_of(item)->adapter.calls));
}
CONFIGFS_ATTR_RO(, calls);

static ssize_t calls_while_frozen_show(struct config_item *item, char *page)
{
	return sprintf(page, "%d\n", atomic_read(&end_of(item)->adapter.calls_while_frozen));
}
CONFIGFS_ATTR_RO(, calls_while_frozen);

static ssize_t freezes_show(struct config_item *item, char *page)
{
	return sprintf(page, "%d\n", atomic_read(&end_of(item)->adapter.freezes));
}
CONFIGFS_ATTR_RO(, freezes);

static struct configfs_attribute *uart_attrs[] = {
	&attr_device, &attr_registers, &attr_sent, &attr_inject, &attr_edges, &attr_pulses,
	&attr_counters, &attr_counts_ri_falls, &attr_wakes, &attr_flags_errors, &attr_flags_breaks,
	&attr_paced, &attr_console, &attr_type,
	NULL
};

static struct configfs_attribute *adapter_attrs[] = {
	&attr_device, &attr_registers, &attr_sent, &attr_inject, &attr_edges, &attr_pulses,
	&attr_counters, &attr_counts_ri_falls, &attr_wakes, &attr_flags_errors, &attr_flags_breaks,
	&attr_paced, &attr_has_counters, &attr_delay_ms, &attr_gate, &attr_blocked, &attr_calls,
	&attr_freezes, &attr_calls_while_frozen, &attr_fails_once,
	NULL
};

const struct config_item_type mimic_uart_type = {
	.ct_owner = THIS_MODULE,
	.ct_attrs = uart_attrs,
};

const struct config_item_type mimic_adapter_type = {
	.ct_owner = THIS_MODULE,
	.ct_attrs = adapter_attrs,
};
