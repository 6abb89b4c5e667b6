/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The port engine: the state of an attached tty, and the calls that the
 * personalities make on it.
 *
 * Locks, outermost first:
 *
 *	tty->ldisc_sem
 *	claim_lock
 *	setup_lock
 *	tty->termios_rwsem, the flip buffer's lock or rx.read_lock
 *	lock
 *	the driver's locks, or events.lock
 *	modem.stamp_lock
 *
 * A function whose name starts with two underscores needs port->lock; the others
 * take it. The driver may be called with a discipline reference, from a work
 * that the detach cancels, or under port->lock while port->detached is false.
 */
#ifndef RETROTTY_PORT_H
#define RETROTTY_PORT_H

#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/retrotty.h>
#include <linux/sched.h>
#include <linux/tty.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "ring.h"

#define RT_NR_INPUTS	4
#define RT_LOAN_SIZE	512U

#define RT_SET_BUFFER	(RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_MARKS)

/* Bits of retrotty_config.set for the personalities alone */
#define RT_SET_KEEP	0x08000000	/* no reservation's end undoes it */
#define RT_SET_RAW	0x10000000	/* undo termios' input processing */
#define RT_SET_DISCARD	0x20000000	/* a new rx_size empties the buffer */

/* A reason for rt_flow_hold_output() that is too brief to report */
#define RT_HOLD_FLUSH	0x10000

#define RT_XON	0x11
#define RT_XOFF	0x13

struct rt_claim_ops;
struct rt_event_slot;
struct rt_hook;

#define RT_QUIRK_POLLED		BIT(0)	/* has counters, but misses wake-ups of delta_msr_wait */
#define RT_QUIRK_NO_CTS		BIT(1)	/* always reports it as asserted */
#define RT_QUIRK_IGNORES_CTS	BIT(2)	/* keeps CRTSCTS in termios and does nothing */
#define RT_QUIRK_7_OR_8_BITS	BIT(3)	/* keeps CS5 in termios and sends 8 bits */
#define RT_QUIRK_CLAMPS_RATE	BIT(4)	/* to the CH341's range, and does not say so */
#define RT_QUIRK_MOVING_CLOCK	BIT(5)	/* picks a clock for each rate */
#define RT_QUIRK_COUNTS_URBS	BIT(6)	/* its queue shrinks by whole transfers */
#define RT_QUIRK_TELLS_EMPTY	BIT(7)	/* a USB driver that can wait for the chip's FIFO */
#define RT_QUIRK_HALF_STOP	BIT(8)	/* CSTOPB is 1.5 stop bits after 5 data bits, not 2 */

/**
 * struct rt_driver - what the tty's driver can do; constant after the attach
 * @quirks: RT_QUIRK_* bits
 * @lines: the modem lines that it has
 * @fifo: bytes that its hardware can hold for sending
 * @tx_max: size of its transmit queue
 * @fraction_bits: binary places of its rate divisor
 * @pty: it is a pty
 * @uart: it is on the serial core
 * @divides: its rates are baud_base divided by a 16-bit divisor and its fraction
 * @counts: it counts the changes of its inputs
 * @polled: it does not wake delta_msr_wait when they change
 */
struct rt_driver {
	u32 quirks;
	u32 lines;
	u32 fifo;
	u32 tx_max;
	u8 fraction_bits;
	bool pty;
	bool uart;
	bool divides;
	bool counts;
	bool polled;
};

/**
 * struct rt_rx - the receive side
 * @ring: the bytes
 * @hook: their filter, or NULL
 * @read_lock: held while bytes are lent, never while waiting
 * @loan: under @read_lock: a copy of the oldest bytes, on their way to a reader
 * @loan_len: under @read_lock: their number
 * @loan_at: under @read_lock: where in the reader's buffer they go
 * @lent: how many of them are still in @ring; a flush makes it zero
 * @looked: bytes at the front of the flip buffer that lookahead has acted on
 * @overflowed: bytes dropped and not yet reported
 * @waiters: blocked readers
 * @iflag: termios' c_iflag
 * @mask: the bits of a byte that are kept
 * @plain: @special is empty
 * @stalled: bytes wait in the flip buffer, whose work we must restart
 * @interrupted: a break under BRKINT awaits its signal
 * @special: the values that cannot simply be copied into @ring
 */
struct rt_rx {
	struct rt_ring ring;
	struct rt_hook *hook;
	struct mutex read_lock;	/* see above */
	u8 loan[RT_LOAN_SIZE];
	u32 loan_len;
	unsigned long loan_at;
	u32 lent;
	u32 looked;
	u32 overflowed;
	atomic_t waiters;
	tcflag_t iflag;
	u8 mask;
	bool plain;
	bool stalled;
	bool interrupted;
	DECLARE_BITMAP(special, 256);
};

/**
 * struct rt_tx - the transmit side
 * @stage: bytes that wait for @hook; allocated with the first hook
 * @hook: their filter, or NULL
 * @work: feeds the driver from @stage when it has room
 * @empty_work: watches the last byte leave
 * @line_free: when the line will fall silent, if nothing holds it
 * @waiters: blocked writers
 * @ask_hook: @hook is due its call for an empty queue
 * @watched: RETROTTY_EVENT_TX_EMPTY is due
 */
struct rt_tx {
	DECLARE_KFIFO_PTR(stage, u8);
	struct rt_hook *hook;
	struct work_struct work;
	struct work_struct empty_work;
	u64 line_free;
	atomic_t waiters;
	bool ask_hook;
	bool watched;
};

/**
 * struct rt_break - a break that we send
 * @timer: runs @work at @end
 * @work: ends a timed break
 * @end: under setup_lock: when that is; KTIME_MAX for never
 * @on: the line is at space
 */
struct rt_break {
	struct hrtimer timer;
	struct work_struct work;
	ktime_t end;
	bool on;
};

/**
 * struct rt_flow - flow control
 * @methods: the methods by which the far end is being held
 * @dropped: the lines that were dropped for that, and are ours to raise
 * @since_hold: bytes received since the hold began or was renewed
 * @holds_in: as in &struct retrotty_status
 * @holds_out: as in &struct retrotty_status
 * @forced_out: RETROTTY_HOLD_* bits that hold our output
 * @unsent: a flow character that could not be sent yet, or 0
 * @handed: the last one given to a UART's driver, or 0
 * @handed_at: the driver's count of sent bytes just before that
 * @full: the high mark was reached, and the low mark not since
 * @stopped_in: a program asked to hold the far end
 * @xoff_sent: the last flow character sent was XOFF
 * @xoff_received: the last one received was
 * @pretended: a program only said so
 */
struct rt_flow {
	u32 methods;
	u32 dropped;
	u32 since_hold;
	u32 holds_in;
	u32 holds_out;
	u32 forced_out;
	u8 unsent;
	u8 handed;
	u32 handed_at;
	bool full;
	bool stopped_in;
	bool xoff_sent;
	bool xoff_received;
	bool pretended;
};

/**
 * struct rt_modem - the modem lines
 * @wait: our entry on the driver's delta_msr_wait
 * @work: samples the lines after an interrupt, or regularly if there are none
 * @arm_work: turns the interrupt on after the attach
 * @stamp_lock: guards @sampler, @first and @last
 * @sampler: where a reader of events waits who offers to sample; or NULL
 * @sample_due: it has been woken for that
 * @first: time of the first interrupt since the last sample, or 0
 * @last: time of the latest
 * @trusted_from: jiffies before which the driver's counters are catching up
 * @lines: the levels last reported
 * @lowered: outputs that a program dropped on purpose
 * @counts: the driver's change counters at the last sample
 * @early: edges reported from the level before the driver counted them
 * @buf_overrun: the driver's count of bytes lost in the flip buffer
 */
struct rt_modem {
	struct wait_queue_entry wait;
	struct delayed_work work;
	struct work_struct arm_work;
	spinlock_t stamp_lock;	/* see above */
	wait_queue_head_t *sampler;
	bool sample_due;
	u64 first;
	u64 last;
	u64 trusted_from;
	u32 lines;
	u32 lowered;
	u32 counts[RT_NR_INPUTS];
	u32 early[RT_NR_INPUTS];
	u32 buf_overrun;
};

/**
 * struct rt_events - the event ring
 * @lock: guards all of this, and the watches on @watches
 * @slots: the latest events
 * @next: sequence number of the next one
 * @watches: the open watch descriptors
 * @wanted: the types that they ask for
 * @published: netlink may be told of them
 * @ended: the last event has been made
 * @multicast: next event for the netlink group
 * @multicast_work: sends it
 */
struct rt_events {
	spinlock_t lock;	/* see above */
	struct rt_event_slot *slots;
	u64 next;
	struct list_head watches;
	u32 wanted;
	bool published;
	bool ended;
	u64 multicast;
	struct work_struct multicast_work;
};

/**
 * struct rt_port - one attach of the discipline to a tty
 * @kref: held by the attach and by each descriptor that we made
 * @tty: the tty, on which we hold a reference
 * @id: as in &struct retrotty_status
 * @driver: what the driver can do
 * @saved: the termios from before the attach
 * @wait: for the descriptors of reservations. They outlive the tty's last close,
 *	which would spin for as long as they sat on the tty's own queues.
 * @claim_lock: serialises the start and end of reservations
 * @opened_by: under @claim_lock: the rules of the reservation that came first
 * @setup_lock: serialises changes of settings, and breaks
 * @configuring: the task that is setting termios for rt_config_set()
 * @lock: guards everything below that names no other lock
 * @detached: the discipline has gone; only descriptors remain
 * @chosen: the RETROTTY_SET_* bits of what somebody has set since the attach
 * @config: the settings; those that termios has follow termios
 * @resting: those from before the reservations, with what was set outright since
 * @char_ns: length of one character on the line
 * @latched: RETROTTY_ERR_* bits
 * @counters: totals
 * @claims: the reservations, oldest first; changed under @claim_lock too
 * @rx: the receive side
 * @tx: the transmit side
 * @brk: a break that we send
 * @flow: flow control
 * @modem: the modem lines
 * @events: the event ring
 * @priv: the personalities' own state
 */
struct rt_port {
	struct kref kref;
	struct tty_struct *tty;
	u32 id;
	struct rt_driver driver;
	struct ktermios saved;
	wait_queue_head_t wait;
	struct mutex claim_lock;	/* see above */
	const struct rt_claim_ops *opened_by;
	struct mutex setup_lock;	/* see above */
	struct task_struct *configuring;

	struct mutex lock;		/* see above */
	bool detached;
	u32 chosen;
	struct retrotty_config config;
	struct retrotty_config resting;
	u64 char_ns;
	u32 latched;
	struct retrotty_counters counters;
	struct list_head claims;
	struct rt_rx rx;
	struct rt_tx tx;
	struct rt_break brk;
	struct rt_flow flow;
	struct rt_modem modem;
	struct rt_events events;

	unsigned long priv[];
};

/**
 * struct rt_claim_ops - one system's rules for a reservation
 * @open: prepares a port that has no other reservation
 * @close: optional; follows @open, when the port's last reservation ends
 * @before_read: optional; adds what ends this system's reads
 * @after_read: optional; sees the outcome
 * @borrows: the RETROTTY_SET_* bits of the settings that are restored after @close
 */
struct rt_claim_ops {
	int (*open)(struct rt_port *port);
	void (*close)(struct rt_port *port);
	void (*before_read)(struct rt_port *port, struct retrotty_read *request);
	void (*after_read)(struct rt_port *port, const struct retrotty_read *request);
	u32 borrows;
};

/* For the reserved fields of the ABI */
#define rt_nonzero(field)	memchr_inv(&(field), 0, sizeof(field))

/* One system's bit for one or more of the engine's; a table ends with zeros. */
struct rt_bit {
	u32 ours;
	u32 theirs;
};

static inline u32 rt_bits_out(const struct rt_bit *table, u32 ours)
{
	u32 theirs = 0;

	for (; table->ours; table++)
		if (ours & table->ours)
			theirs |= table->theirs;
	return theirs;
}

static inline u32 rt_bits_in(const struct rt_bit *table, u32 theirs)
{
	u32 ours = 0;

	for (; table->ours; table++)
		if (theirs & table->theirs)
			ours |= table->ours;
	return ours;
}

/* A restarted call would begin its time-out again, and under a timer signal never end. */
static inline int rt_no_restart(int err, long timeout)
{
	return err == -ERESTARTSYS && timeout != MAX_SCHEDULE_TIMEOUT ? -EINTR : err;
}

/* The holds on our output that the driver sees to, in its interrupt handler or in hardware */
static inline u32 rt_driver_holds(const struct rt_port *port)
{
	return port->driver.quirks & RT_QUIRK_IGNORES_CTS ? 0 : RETROTTY_LINE_CTS;
}

/* False once the driver is being shut down, after which some oops if made to send. */
static inline bool rt_port_running(const struct rt_port *port)
{
	return !tty_io_error(port->tty) && !test_bit(TTY_HUPPING, &port->tty->flags) &&
	       (!port->driver.uart || tty_port_initialized(port->tty->port));
}

/* From now on the core calls rt_tx_wakeup(), which a stock program need not pay for. */
static inline void rt_tx_want_wakeups(struct rt_port *port)
{
	set_bit(TTY_DO_WRITE_WAKEUP, &port->tty->flags);
}

extern struct workqueue_struct *rt_wq;

/* port.c */
struct rt_port *rt_port_attach(struct tty_struct *tty, u32 slack, size_t priv_size);
void rt_port_detach(struct rt_port *port);
void rt_port_hangup(struct rt_port *port);
void rt_port_put(struct rt_port *port);
struct rt_port *rt_port_next(unsigned long *id);
struct tty_ldisc *rt_port_enter(struct rt_port *port);
int rt_port_must_leave(struct rt_port *port);
long rt_port_sleep(struct rt_port *port, struct wait_queue_entry *wait, long timeout);
bool rt_port_open_for(struct rt_port *port, u32 directions);
struct file *rt_port_file(struct rt_port *port, const char *name,
			  const struct file_operations *fops, void *data);
int rt_port_status(struct rt_port *port, struct retrotty_status *status);
u32 rt_port_take_errors(struct rt_port *port, u32 mask);

/* driver.c */
void rt_driver_probe(struct tty_struct *tty, struct rt_driver *driver);
u8 rt_driver_long_stop(const struct rt_port *port, u8 data_bits);
u32 rt_driver_true_rate(struct rt_port *port, u32 rate);
u32 rt_driver_nearest_rate(struct rt_port *port, u32 rate);
bool rt_driver_divides_exactly(struct rt_port *port, u32 rate);
bool rt_driver_can_rate(struct rt_port *port, u32 rate);
bool rt_rate_close(u32 rate, u32 wanted);

/* config.c */
void rt_config_init(struct rt_port *port, u32 slack);
void rt_config_default_marks(struct retrotty_config *config);
void rt_config_get(struct rt_port *port, struct retrotty_config *config);
int rt_config_set(struct rt_port *port, const struct retrotty_config *request);
void rt_config_remember(struct rt_port *port);
void rt_config_restore(struct rt_port *port, u32 set);
u32 rt_config_chosen(struct rt_port *port);
u32 rt_config_diff(const struct retrotty_config *a, const struct retrotty_config *b);
void __rt_config_commit(struct rt_port *port, const struct retrotty_config *config);

/* termios.c */
void rt_termios_attach(struct rt_port *port);
void rt_termios_restore(struct rt_port *port);
void rt_termios_changed(struct rt_port *port, const struct ktermios *old);
void rt_termios_resync(struct rt_port *port);
void rt_termios_catch_up(struct rt_port *port);
void rt_termios_decode(const struct rt_port *port, const struct ktermios *termios,
		       struct retrotty_config *config);
int rt_termios_apply(struct rt_port *port, const struct retrotty_config *config, u32 set);

/* rx.c */
size_t rt_rx_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void rt_rx_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void __rt_rx_configure(struct rt_port *port);
void __rt_rx_restart(struct rt_port *port);
void __rt_rx_freed(struct rt_port *port);
void __rt_rx_discard(struct rt_port *port);
void __rt_rx_lost(struct rt_port *port, u32 count);

/* read.c */
u32 rt_rx_count(struct rt_port *port);
u32 rt_rx_lend(struct rt_port *port, u32 copied, u32 size);
int rt_rx_read(struct rt_port *port, struct retrotty_read *request);
void rt_rx_forget(struct rt_port *port, u32 marks);
void rt_rx_flush(struct rt_port *port);
void rt_rx_flushed(struct rt_port *port);

/* tx.c */
void rt_tx_init(struct rt_port *port);
void rt_tx_detach(struct rt_port *port);
ssize_t rt_tx_write(struct rt_port *port, const u8 *buf, size_t count);
u32 rt_tx_count(struct rt_port *port);
u32 __rt_tx_room(struct rt_port *port);
u32 rt_tx_room(struct rt_port *port);
u32 rt_tx_flush(struct rt_port *port);
void rt_tx_wakeup(struct rt_port *port);
void rt_tx_wake_writers(struct rt_port *port);
void rt_tx_failed(struct rt_port *port, int err);

/* drain.c */
unsigned long rt_drain_time(struct rt_port *port, u32 chars);
int rt_drain(struct rt_port *port, long timeout);
int rt_drain_fifo(struct rt_port *port);
int rt_drain_moving(struct rt_port *port);
u32 rt_drain_unsent(struct rt_port *port);
void rt_drain_empty_work(struct work_struct *work);

/* break.c */
void rt_break_init(struct rt_port *port);
void rt_break_detach(struct rt_port *port);
int rt_break_start(struct rt_port *port, enum retrotty_break_mode mode, u32 duration_us);
int rt_break_stop(struct rt_port *port);

/* flow.c */
void __rt_flow_level(struct rt_port *port, u32 arrived);
void __rt_flow_input(struct rt_port *port);
void __rt_flow_output(struct rt_port *port);
void __rt_flow_retry(struct rt_port *port);
void __rt_flow_received(struct rt_port *port, bool xoff);
void rt_flow_pretend(struct rt_port *port, bool xoff);
void rt_flow_end_own_xoff(struct rt_port *port);
bool rt_flow_xoff_received(struct rt_port *port);
void rt_flow_send(struct rt_port *port, bool xoff, bool always);
void rt_flow_hold_output(struct rt_port *port, u32 reason, bool hold);
void rt_flow_hold_input(struct rt_port *port, bool hold);
int rt_flow_await_silence(struct rt_port *port);
void rt_flow_tcflow(struct rt_port *port);
void rt_flow_detach(struct rt_port *port);

/* modem.c */
void rt_modem_init(struct rt_port *port);
void rt_modem_start(struct rt_port *port);
void rt_modem_detach(struct rt_port *port);
void rt_modem_arm(struct rt_port *port);
void __rt_modem_sample(struct rt_port *port);
int __rt_modem_drive(struct rt_port *port, u32 raise, u32 drop);
int rt_modem_set(struct rt_port *port, u32 mask, u32 values);
void rt_modem_volunteer(struct rt_port *port, wait_queue_head_t *wait, bool offer);
void rt_modem_sample(struct rt_port *port);
void rt_modem_reopened(struct rt_port *port);

/* claim.c */
struct file *rt_claim_open(struct rt_port *port, const struct retrotty_claim *request,
			   const struct rt_claim_ops *ops);
void __rt_claim_status(struct rt_port *port, struct retrotty_status *status);
int rt_claim_power_on(struct rt_port *port, struct retrotty_config *config);
void rt_claim_power_off(struct rt_port *port);

#endif
