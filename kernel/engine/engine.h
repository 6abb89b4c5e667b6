/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The port engine, as the personalities and the entry points see it. A port is opaque
 * to them. Every call may sleep, and needs a discipline reference unless it says
 * otherwise.
 */
#ifndef RETROTTY_ENGINE_H
#define RETROTTY_ENGINE_H

#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/retrotty.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/termios.h>

struct file;
struct rt_port;
struct rt_tty;
struct tty_struct;

#define RT_XON	0x11
#define RT_XOFF	0x13

#define RT_SET_BUFFER	(RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_MARKS)

/* Bits of retrotty_config.set for the personalities alone */
#define RT_SET_KEEP	0x08000000	/* the end of the last claim does not undo it */
#define RT_SET_RAW	0x10000000	/* undo termios' input processing */
#define RT_SET_DISCARD	0x20000000	/* a new rx_size empties the buffer */

/* For the reserved fields of the ABI */
#define rt_nonzero(field)	rt_any_set(field, sizeof(field))

static inline bool rt_any_set(const u32 *words, size_t size)
{
	size_t count = size / sizeof(*words);
	u32 bits = 0;

	while (count--)
		bits |= words[count];
	return bits;
}

/**
 * struct rt_listener - the engine's one way up: to netlink, which hears of every port
 * @listening: whether anybody wants events now; called under a spinlock
 * @wants_all: whether anybody wants every event of every port, and at once
 * @deliver: sends the events from *@cursor on, with rt_event_fetch()
 */
struct rt_listener {
	bool (*listening)(void);
	bool (*wants_all)(void);
	void (*deliver)(struct rt_port *port, u64 *cursor);
};

/**
 * struct rt_claim_ops - one system's rules for a claim, which the manual calls a reservation
 * @open: prepares a port that has no other claim
 * @close: optional; follows @open, when the port's last claim ends
 * @before_read: optional; adds what ends this system's reads. No discipline reference.
 * @after_read: optional; sees the outcome. No discipline reference.
 * @ioctl: optional; this system's own calls on the descriptor. No discipline reference.
 * @restores: the RETROTTY_SET_* bits of the settings that are restored after @close
 * @idle_break_nul: a break that arrives while no read is pending leaves a NUL in the buffer
 */
struct rt_claim_ops {
	int (*open)(struct rt_port *port);
	void (*close)(struct rt_port *port);
	void (*before_read)(struct rt_port *port, struct retrotty_read *request);
	void (*after_read)(struct rt_port *port, const struct retrotty_read *request);
	long (*ioctl)(struct rt_port *port, unsigned int cmd, void __user *user);
	u32 restores;
	bool idle_break_nul;
};

#define RT_BOUNCE_SIZE	512U

/**
 * struct rt_read_terms - when a read() is over, by termios
 * @canonical: ICANON
 * @vmin: VMIN
 * @vtime: VTIME
 */
struct rt_read_terms {
	bool canonical;
	u8 vmin;
	u8 vtime;
};

/**
 * struct rt_bounce - a copy of the oldest received bytes, on their way to a reader
 * @data: the bytes
 * @len: their number
 * @port: whose they are
 * @terms: the reader's own, from one piece to the next
 * @offset: its own too: where in its buffer they go
 */
struct rt_bounce {
	u8 data[RT_BOUNCE_SIZE];
	u32 len;
	struct rt_port *port;
	struct rt_read_terms terms;
	unsigned long offset;
};

/**
 * struct rt_memo - what one port leaves to the next on a tty that is kept
 * @termios: its termios
 * @earlier: the termios from before the first attach
 * @config: its settings, with the bits of those that somebody chose
 * @parked: DTR had been dropped on purpose
 */
struct rt_memo {
	struct ktermios termios;
	struct ktermios earlier;
	struct retrotty_config config;
	bool parked;
};

/**
 * struct rt_glance - the part of &struct retrotty_status that programs poll
 * @rx_count: as there
 * @lines: the same
 * @holds_in: the same
 * @holds_out: the same
 * @errors: the same
 */
struct rt_glance {
	u32 rx_count;
	u32 lines;
	u32 holds_in;
	u32 holds_out;
	u32 errors;
};

/* keep.c; only the first needs a discipline reference */
struct file *rt_keep_open(struct rt_port *port, const struct retrotty_keep *request);
bool rt_keep_recall(const struct tty_struct *tty, struct rt_memo *memo);
void rt_keep_hangup(struct rt_port *port);
void rt_keep_detaching(struct rt_port *port);
void rt_keep_stir(const struct tty_struct *tty);
int rt_keep_dismiss(dev_t devnum);

/* attach.c */
struct rt_port *rt_port_attach(struct tty_struct *tty, const struct rt_memo *memo, u32 slack,
			       size_t priv_size, const struct rt_listener *listener);
int rt_port_evict(struct rt_port *port);
void rt_port_detach(struct rt_port *port);
void rt_port_hangup(struct rt_port *port);
void rt_port_check_restart(struct rt_port *port);
void rt_port_flush_buffer(struct rt_port *port);
size_t rt_port_receive(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);

/* status.c; they need no discipline reference */
int rt_port_glance(struct rt_port *port, struct rt_glance *glance);
int rt_port_status(struct rt_port *port, struct retrotty_status *status);

/* claim.c, hook.c, watch.c, wiring.c */
struct file *rt_claim_open(struct rt_port *port, const struct retrotty_claim *request,
			   const struct rt_claim_ops *ops);
int rt_claim_power_on(struct rt_port *port, struct retrotty_config *config);
void rt_claim_power_off(struct rt_port *port);
struct file *rt_hook_open(struct rt_port *port, const struct retrotty_hook *request);
struct file *rt_watch_open(struct rt_port *port, const struct retrotty_watch *request, u32 tag,
			   u32 *others);
struct file *rt_wiring_open(struct rt_port *port);

/* config.c */
int rt_config_from_user(struct retrotty_config *request);
int rt_config_set(struct rt_port *port, const struct retrotty_config *request);
int rt_config_rates(struct rt_port *port, struct retrotty_rates *rates);
void rt_config_termios_changed(struct rt_port *port, const struct ktermios *old);
int rt_config_termios_ioctl(struct rt_port *port, unsigned int cmd, unsigned long arg);

/* break.c */
int rt_break_start(struct rt_port *port, u32 mode, u32 duration_us);
int rt_break_stop(struct rt_port *port);

/* drain.c */
int rt_drain(struct rt_port *port, long timeout);
unsigned long rt_drain_time(struct rt_port *port);
u32 rt_drain_unsent(struct rt_port *port);

/* cooked.c */
bool rt_cooked_sync(struct rt_port *port);
bool rt_cooked_input(struct rt_port *port);
bool rt_cooked_vacant(struct rt_port *port);
ssize_t rt_cooked_read(struct rt_port *port, u8 *buf, size_t size, bool *more);
bool rt_cooked_readable(struct rt_port *port);
int rt_cooked_put_count(struct rt_port *port, int __user *count);
int rt_cooked_job_control(struct rt_port *port);
void rt_cooked_lookahead(struct rt_port *port, const u8 *bytes, const u8 *flags, size_t count);
void rt_cooked_inject(struct rt_port *port, u8 byte);

/* read.c */
u32 rt_read_count(struct rt_port *port);
bool rt_read_ready(struct rt_port *port, u32 wanted);
u32 rt_read_stirs(struct rt_port *port);
long rt_read_wait(struct rt_port *port, u32 stirs, long timeout);
int rt_read_wait_silence(struct rt_port *port);
struct rt_bounce *rt_read_lock(struct rt_port *port);
void rt_read_unlock(struct rt_port *port);
u32 rt_read_next(struct rt_port *port, u32 copied, u32 size);
void rt_read_finish(struct rt_port *port, u32 copied);
int rt_read_look(struct rt_port *port, u32 skip, u8 *buf, u32 size);
void rt_read_forget(struct rt_port *port, u32 marks);

/* rx.c */
void rt_rx_flush(struct rt_port *port);

/* tx.c; the first needs no discipline reference */
void rt_tx_watched(struct rt_port *port);
ssize_t rt_tx_write(struct rt_port *port, const u8 *buf, size_t count, bool block);
u32 rt_tx_count(struct rt_port *port);
u32 rt_tx_room(struct rt_port *port);
u32 rt_tx_flush(struct rt_port *port);
void rt_tx_wakeup(struct rt_port *port);
void rt_tx_failed(struct rt_port *port, int err);

/* flow.c */
void rt_flow_set_xoff(struct rt_port *port, bool xoff);
bool rt_flow_xoff_received(struct rt_port *port);
void rt_flow_send(struct rt_port *port, bool xoff, bool always);
void rt_flow_stop_output(struct rt_port *port, u32 reason, bool stop);
void rt_flow_throttle(struct rt_port *port, bool throttle);
int rt_flow_tcflow(struct rt_port *port, unsigned long action);

/* lines.c */
u32 rt_lines_present(struct rt_port *port);
int rt_lines_set(struct rt_port *port, u32 mask, u32 values);

/* settings.c; only the rates need a discipline reference */
void rt_settings_get(struct rt_port *port, struct retrotty_config *config);
u32 rt_settings_chosen(struct rt_port *port);
void rt_settings_default_marks(struct retrotty_config *config);
u32 rt_settings_tx_max(struct rt_port *port);
u32 rt_settings_nearest_rate(struct rt_port *port, u32 rate);
bool rt_settings_rate_exact(struct rt_port *port, u32 rate);
bool rt_settings_rate_possible(struct rt_port *port, u32 rate);

/* errors.c, event.c, port.c; they need no discipline reference */
u32 rt_errors_take(struct rt_port *port, u32 mask);
void rt_event_set_asked(struct rt_port *port, u32 types);
u64 rt_event_backlog(struct rt_port *port, const u64 *cursor);
unsigned int rt_event_fetch(struct rt_port *port, u64 *cursor, struct retrotty_event *events,
			    unsigned int max);
struct rt_port *rt_port_of(const struct tty_struct *tty);
struct rt_port *rt_port_next(unsigned long *id);
void rt_port_put(struct rt_port *port);
u32 rt_port_id(const struct rt_port *port);
void *rt_port_priv(const struct rt_port *port);
struct rt_tty *rt_port_tty(struct rt_port *port);
bool rt_port_permits(struct rt_port *port, int mask);

#endif
