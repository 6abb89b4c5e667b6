/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine's view of a tty. Only this layer touches struct tty_struct or calls
 * the driver. Each use of the tty core's private state is marked "Private state".
 *
 * These functions may be called with a discipline reference, from a work that the
 * detach cancels, or under port->lock while the port is attached.
 */
#ifndef RETROTTY_TTY_TTY_H
#define RETROTTY_TTY_TTY_H

#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/tty.h>
#include <linux/workqueue.h>

#include "driver.h"

#define RT_TTY_NAME_SIZE	sizeof_field(struct tty_struct, name)

/**
 * enum rt_tty_state - the driver's state, as the discipline knows it
 * @RT_TTY_RUNNING: the port is open
 * @RT_TTY_SHUT_DOWN: it has had its last close. The discipline ends next, unless a
 *	hung-up descriptor keeps the tty; then an open() may start the driver again.
 *	Removing the device does not hang this tty up, so the driver is not called.
 */
enum rt_tty_state {
	RT_TTY_RUNNING,
	RT_TTY_SHUT_DOWN,
};

/**
 * struct rt_tty - a tty under the discipline
 * @tty: not counted; the core closes the discipline before it frees the tty
 * @driver: constant
 * @name: constant, and valid after the detach: the core's name for the tty
 * @devnum: the same
 * @pts: the same: its number in devpts, or -1
 * @state: written under port->lock
 * @detaching: the discipline's close is running
 * @saved: under termios_rwsem: the termios from before the attach
 * @three_wire: the same: the driver is not shown CRTSCTS
 * @ntty_open: N_TTY has its state in disc_data; from the first cooked mode to the detach
 * @ntty_lflag: under termios_rwsem: the c_lflag that it last saw
 * @pinned: written under port->lock and flow.lock: see rt_tty_pin_stop()
 * @break_lock: guards @break_on. It nests inside termios_rwsem.
 * @break_on: the driver has been told to send a break
 * @throttle: written under port->lock: whether the driver should be throttled
 * @throttle_work: tells the driver, which may sleep for that
 * @x_char: written under port->lock: the last flow character given to a UART, or 0
 * @x_char_tx: the same: its icount.tx just before that
 */
struct rt_tty {
	struct tty_struct *tty;
	struct rt_driver driver;
	char name[RT_TTY_NAME_SIZE];
	dev_t devnum;
	int pts;
	enum rt_tty_state state;
	bool detaching;
	struct ktermios saved;
	bool three_wire;
	bool ntty_open;
	tcflag_t ntty_lflag;
	bool pinned;
	struct mutex break_lock;	/* see above */
	bool break_on;
	bool throttle;
	struct work_struct throttle_work;
	u8 x_char;
	u32 x_char_tx;
};

/* Every work that calls a driver runs here. */
extern struct workqueue_struct *rt_wq;

static inline bool rt_tty_shut_down(const struct rt_tty *tty)
{
	return READ_ONCE(tty->state) == RT_TTY_SHUT_DOWN;
}

/*
 * Whether the driver takes calls. setserial can shut it down without a close. A pty has
 * nothing to shut down: its error flag only says that the slave is not open just now.
 */
static inline bool rt_tty_running(const struct rt_tty *tty)
{
	return !rt_tty_shut_down(tty) && (tty->driver.pty || !tty_io_error(tty->tty));
}

static inline bool rt_tty_hanging_up(const struct rt_tty *tty)
{
	return test_bit(TTY_HUPPING, &tty->tty->flags);
}

/* False once the driver is on its way down, when some oops if made to send. */
static inline bool rt_tty_can_send(const struct rt_tty *tty)
{
	return rt_tty_running(tty) && !rt_tty_hanging_up(tty) &&
	       (!tty->driver.uart || tty_port_initialized(tty->tty->port));
}

/* The last close calls flush_buffer with this set, before the driver's shutdown and after. */
static inline bool rt_tty_closing(const struct rt_tty *tty)
{
	return tty->tty->closing;
}

/* While somebody waits to set a discipline, even ours, the core skips its callbacks. */
static inline bool rt_tty_ldisc_changing(const struct rt_tty *tty)
{
	return test_bit(TTY_LDISC_CHANGING, &tty->tty->flags);
}

/* Whether this is a pty whose master has been closed */
static inline bool rt_tty_other_closed(const struct rt_tty *tty)
{
	return test_bit(TTY_OTHER_CLOSED, &tty->tty->flags);
}

/* How many jiffies DTR stays low after a last close, as setserial has it */
static inline unsigned int rt_tty_close_delay(const struct rt_tty *tty)
{
	return READ_ONCE(tty->tty->port->close_delay);
}

/* A caller with a discipline reference may sleep on these only; see rt_tty_sleep(). */
static inline wait_queue_head_t *rt_tty_read_wait(const struct rt_tty *tty)
{
	return &tty->tty->read_wait;
}

static inline wait_queue_head_t *rt_tty_write_wait(const struct rt_tty *tty)
{
	return &tty->tty->write_wait;
}

/* tty.c */
int rt_wq_init(void);
void rt_wq_exit(void);
void rt_tty_init(struct rt_tty *tty, struct tty_struct *core);
void rt_tty_begin_detach(struct rt_tty *tty);
void rt_tty_set_state(struct rt_tty *tty, enum rt_tty_state state);
bool rt_tty_reopened(const struct rt_tty *tty);
bool rt_tty_restarted(const struct rt_tty *tty);
void rt_tty_get(struct rt_tty *tty);
bool rt_tty_ldisc_ref(struct rt_tty *tty);
void rt_tty_ldisc_deref(struct rt_tty *tty);
int rt_tty_evict(struct rt_tty *tty);
long rt_tty_closing_wait(const struct rt_tty *tty);
int rt_tty_wait_error(const struct rt_tty *tty);
long rt_tty_sleep(const struct rt_tty *tty, struct wait_queue_entry *wait, long timeout);

#endif
