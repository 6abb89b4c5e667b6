/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Null-modem pairs that behave like drivers which no guest has. For tests only.
 *
 * wire.c is the hardware, uart.c and adapter.c are the two drivers, and inputs.c is
 * what their interrupt handlers share. A driver's lock is taken before the wire's.
 */
#ifndef MIMIC_H
#define MIMIC_H

#include <linux/configfs.h>
#include <linux/console.h>
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/serial_core.h>
#include <linux/tty.h>

#include "../../kernel/compat.h"

#define MIMIC_LINES	32
#define MIMIC_FIFO	1024

/* The adapter's control calls */
enum mimic_call {
	MIMIC_NONE,
	MIMIC_TIOCMGET,
	MIMIC_TIOCMSET,
	MIMIC_BREAK_CTL,
	MIMIC_SET_TERMIOS,
	MIMIC_THROTTLE,
	MIMIC_UNTHROTTLE,
};

/* A received byte and its TTY_* flag */
struct mimic_char {
	u8 byte;
	u8 flag;
};

/* One end's hardware, under the pair's lock. Lines are TIOCM_* bits. */
struct mimic_chip {
	bool on;
	bool breaking;
	bool sending;			/* @timer is running */
	u32 rate;
	tcflag_t cflag;
	unsigned int outputs;
	unsigned int inverted;		/* inputs that differ from what the peer drives */
	unsigned int pulsed;		/* inputs that changed and changed back */
	unsigned int sent;
	u8 fault;			/* the flag of the next byte to arrive */
	bool overrun;			/* a byte has found @rx full */
	unsigned int burst;		/* bytes of @tx that are on the line */
	struct hrtimer timer;
	DECLARE_KFIFO(tx, u8, MIMIC_FIFO);
	DECLARE_KFIFO(rx, struct mimic_char, MIMIC_FIFO);
};

/* Read and written without a lock. Documentation/testing.md describes them. */
struct mimic_knobs {
	unsigned int paced;
	unsigned int counts_ri_falls;
	unsigned int wakes;
	unsigned int flags_errors;
	unsigned int flags_breaks;
	unsigned int has_counters;
	unsigned int delay_ms;
	unsigned int fails_once;
};

struct mimic_uart {
	struct uart_port port;
	struct console console;
	/* Under the port's lock */
	bool transmitting;
	bool watching_lines;
	tcflag_t iflag;
};

struct mimic_adapter {
	struct tty_port port;
	spinlock_t lock;		/* @icount and @throttled */
	struct uart_icount icount;
	bool throttled;
	bool unplugged;			/* under the port's mutex */
	enum mimic_call gate;
	wait_queue_head_t gate_wait;
	atomic_t blocked;
	atomic_t calls;
	atomic_t calls_while_frozen;
	atomic_t freezes;
};

struct mimic_end {
	struct config_group group;
	struct mimic_pair *pair;
	struct mimic_end *peer;
	bool added;
	int line;
	struct device *parent;
	struct work_struct interrupt;
	struct mimic_chip chip;
	struct mimic_knobs knobs;

	/* The driver's own, for the code that both share */
	struct tty_port *tty_port;
	spinlock_t *driver_lock;	/* @icount and @seen */
	struct uart_icount *icount;
	unsigned int seen;		/* the inputs at the last interrupt */
	union {
		struct mimic_uart uart;
		struct mimic_adapter adapter;
	};
};

struct mimic_kind {
	const char *name;
	const char *tty_name;
	const struct config_item_type *end_type;
	struct ida *lines;
	int (*add)(struct mimic_end *end);
	/* Hangs the tty up. */
	void (*remove)(struct mimic_end *end);
	/* Optional; called after a successful @add, when the last tty has gone. */
	void (*release)(struct mimic_end *end);
	/* Optional; the first step of a suspend after tasks are frozen. */
	int (*prepare)(struct mimic_end *end);
	work_func_t interrupt;
};

struct mimic_pair {
	struct config_group group;
	const struct mimic_kind *kind;
	spinlock_t lock;		/* both chips and @stopped */
	bool stopped;
	struct mimic_end ends[2];
};

extern const struct mimic_kind mimic_uart_kind, mimic_adapter_kind;
extern const struct config_item_type mimic_uart_type, mimic_adapter_type;

/* wire.c */
void mimic_wire_init(struct mimic_end *end);
void mimic_wire_start(struct mimic_pair *pair);
void mimic_wire_stop(struct mimic_pair *pair);
void mimic_wire_power(struct mimic_end *end, bool on);
void mimic_wire_program(struct mimic_end *end, u32 rate, tcflag_t cflag);
void mimic_wire_drive(struct mimic_end *end, unsigned int set, unsigned int clear);
void mimic_wire_break(struct mimic_end *end, bool on);
unsigned int mimic_wire_lines(struct mimic_end *end);
unsigned int mimic_wire_take_pulses(struct mimic_end *end);
unsigned int mimic_wire_send(struct mimic_end *end, const u8 *bytes, size_t count);
unsigned int mimic_wire_unsent(struct mimic_end *end);
bool mimic_wire_receive(struct mimic_end *end, struct mimic_char *received);
void mimic_wire_disturb(struct mimic_end *end, unsigned int invert, unsigned int pulse);
void mimic_wire_inject(struct mimic_end *end, u8 flag);
void mimic_interrupt(struct mimic_end *end);

/* inputs.c; call these with the driver's lock held. */
unsigned int mimic_changed_inputs(struct mimic_end *end);
void mimic_count_inputs(struct mimic_end *end, unsigned int changed);
void mimic_receive(struct mimic_end *end, tcflag_t iflag);

/* uart.c */
int mimic_uart_init(void);
void mimic_uart_exit(void);
void mimic_uart_set_console(struct mimic_end *end, bool console);

/* adapter.c */
int mimic_adapter_init(void);
void mimic_adapter_exit(void);
void mimic_adapter_set_gate(struct mimic_end *end, enum mimic_call call);

#endif
