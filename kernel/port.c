// SPDX-License-Identifier: GPL-2.0-only
/* The life of a port, and its state as a whole. */
#include <linux/anon_inodes.h>
#include <linux/fdtable.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "event.h"
#include "hook.h"

/* The attached ports by id. An entry goes before the attach's reference does. */
static DEFINE_XARRAY_ALLOC1(rt_ports);
static u32 rt_next_id;

static void rt_port_free(struct kref *kref)
{
	struct rt_port *port = container_of(kref, struct rt_port, kref);

	rt_ring_free(&port->rx.ring);
	kfifo_free(&port->tx.stage);
	kfree(port->events.slots);
	tty_kref_put(port->tty);
	kfree(port);
}

void rt_port_put(struct rt_port *port)
{
	kref_put(&port->kref, rt_port_free);
}

static struct rt_port *rt_port_alloc(struct tty_struct *tty, size_t priv_size)
{
	struct rt_port *port = kzalloc(sizeof(*port) + priv_size, GFP_KERNEL_ACCOUNT);

	if (!port)
		return NULL;
	kref_init(&port->kref);
	port->tty = tty_kref_get(tty);
	init_waitqueue_head(&port->wait);
	mutex_init(&port->claim_lock);
	mutex_init(&port->setup_lock);
	mutex_init(&port->lock);
	mutex_init(&port->rx.read_lock);
	INIT_LIST_HEAD(&port->claims);
	rt_tx_init(port);
	rt_break_init(port);
	return port;
}

struct rt_port *rt_port_attach(struct tty_struct *tty, u32 slack, size_t priv_size)
{
	struct rt_port *port = rt_port_alloc(tty, priv_size);

	if (!port)
		return ERR_PTR(-ENOMEM);
	rt_driver_probe(tty, &port->driver);
	rt_config_init(port, slack);
	if (rt_ring_alloc(&port->rx.ring, port->config.rx_size + slack) || rt_event_init(port) ||
	    xa_alloc_cyclic(&rt_ports, &port->id, NULL, xa_limit_31b, &rt_next_id,
			    GFP_KERNEL) < 0) {
		rt_port_put(port);
		return ERR_PTR(-ENOMEM);
	}

	/* N_TTY may have held the sender, and nothing else would release it. */
	if (!port->driver.pty)
		tty_unthrottle(tty);
	rt_modem_init(port);
	mutex_lock(&port->lock);
	__rt_event(port, RETROTTY_EVENT_ATTACH, 0, 0);
	mutex_unlock(&port->lock);
	rt_termios_attach(port);
	rt_modem_start(port);

	/* The slot is reserved, so this allocates nothing. */
	xa_store(&rt_ports, port->id, port, GFP_KERNEL);
	/* A listener that hears of the attach must be able to find the port. */
	rt_event_publish(port);
	return port;
}

void rt_port_hangup(struct rt_port *port)
{
	mutex_lock(&port->lock);
	/* A lost carrier may be the cause, and its sample still be queued. */
	__rt_modem_sample(port);
	__rt_event(port, RETROTTY_EVENT_HANGUP, 0, 0);
	mutex_unlock(&port->lock);
}

/* The tty core has seen to it that nobody holds a discipline reference. */
void rt_port_detach(struct rt_port *port)
{
	xa_erase(&rt_ports, port->id);

	mutex_lock(&port->lock);
	WRITE_ONCE(port->detached, true);
	__rt_hook_cancel(port->rx.hook);
	__rt_hook_cancel(port->tx.hook);
	__rt_hook_reap(&port->rx.hook);
	__rt_hook_reap(&port->tx.hook);
	mutex_unlock(&port->lock);

	rt_modem_detach(port);
	rt_break_detach(port);
	rt_flow_detach(port);
	rt_tx_detach(port);
	clear_bit(TTY_DO_WRITE_WAKEUP, &port->tty->flags);
	rt_termios_restore(port);

	mutex_lock(&port->lock);
	/* Descriptors can linger, and should not pin a big buffer. */
	port->rx.lent = 0;
	rt_ring_free(&port->rx.ring);
	__rt_event(port, RETROTTY_EVENT_DETACH, 0, 0);
	mutex_unlock(&port->lock);

	wake_up_interruptible_all(&port->wait);
	flush_work(&port->events.multicast_work);
	rt_port_put(port);
}

/* Returns a reference to the first attached port from *@id on, and sets *@id. */
struct rt_port *rt_port_next(unsigned long *id)
{
	struct rt_port *port;

	xa_lock(&rt_ports);
	port = xa_find(&rt_ports, id, ULONG_MAX, XA_PRESENT);
	if (port)
		kref_get(&port->kref);
	xa_unlock(&rt_ports);
	return port;
}

/*
 * Takes a discipline reference for a caller that did not come through the tty.
 * It must not sleep without limit: the last close does not wake it.
 */
struct tty_ldisc *rt_port_enter(struct rt_port *port)
{
	struct tty_ldisc *ld;

	if (READ_ONCE(port->detached))
		return NULL;
	ld = tty_ldisc_ref_wait(port->tty);
	if (ld && port->detached) {
		tty_ldisc_deref(ld);
		return NULL;
	}
	return ld;
}

/* Why a caller that holds a discipline reference may not wait any longer, or 0. */
int rt_port_must_leave(struct rt_port *port)
{
	const unsigned long gone = BIT(TTY_HUPPING) | BIT(TTY_HUPPED) | BIT(TTY_IO_ERROR) |
				   BIT(TTY_OTHER_CLOSED);
	unsigned long flags = READ_ONCE(port->tty->flags);

	if (flags & gone)
		return -EIO;
	if (flags & BIT(TTY_LDISC_CHANGING))
		return -EAGAIN;
	return signal_pending(current) ? -ERESTARTSYS : 0;
}

/*
 * Sleeps on the tty's queue that @wait, set up for woken_wake_function(), is on.
 * Returns what is left of @timeout, or why the caller has to leave.
 */
long rt_port_sleep(struct rt_port *port, struct wait_queue_entry *wait, long timeout)
{
	return rt_port_must_leave(port) ?: wait_woken(wait, TASK_INTERRUPTIBLE, timeout);
}

struct rt_fd_search {
	struct tty_struct *tty;
	fmode_t mode;
};

static int rt_port_match_file(const void *data, struct file *file, unsigned int fd)
{
	const struct rt_fd_search *search = data;
	struct tty_file_private *priv;
	bool found = false;

	if ((file->f_mode & search->mode) != search->mode || !S_ISCHR(file_inode(file)->i_mode))
		return 0;
	spin_lock(&search->tty->files_lock);
	list_for_each_entry(priv, &search->tty->tty_files, list)
		found |= priv->file == file && !tty_hung_up_p(file);
	spin_unlock(&search->tty->files_lock);
	return found;
}

/*
 * Whether the caller has the tty open for @directions. An ioctl is not given its
 * file, and without this a write-only opener could get at the received data.
 */
bool rt_port_open_for(struct rt_port *port, u32 directions)
{
	struct rt_fd_search search = { .tty = port->tty };

	if (directions & RETROTTY_RX)
		search.mode |= FMODE_READ;
	if (directions & RETROTTY_TX)
		search.mode |= FMODE_WRITE;
	return iterate_fd(current->files, 0, rt_port_match_file, &search);
}

/* Makes a file that holds a reference to the port; its release must put that. */
struct file *rt_port_file(struct rt_port *port, const char *name,
			  const struct file_operations *fops, void *data)
{
	struct file *file = anon_inode_getfile(name, fops, data, O_RDWR);

	if (!IS_ERR(file))
		kref_get(&port->kref);
	return file;
}

static void __rt_port_describe(struct rt_port *port, struct retrotty_status *status)
{
	const struct rt_driver *driver = &port->driver;

	*status = (struct retrotty_status){
		.counters = port->counters,
		.next_seq = rt_event_next(port),
		.id = port->id,
		.flags = (driver->polled ? RETROTTY_STATUS_POLLED : 0) |
			 (port->tty->ops->break_ctl ? RETROTTY_STATUS_BREAK : 0) |
			 (driver->pty ? RETROTTY_STATUS_PTY : 0),
		.true_rate = rt_driver_true_rate(port, port->config.rate),
		.rx_count = rt_rx_count(port),
		.rx_fill = port->rx.ring.fill,
		.tx_count = rt_tx_count(port),
		.tx_room = __rt_tx_room(port),
		.tx_max = driver->tx_max,
		.holds_in = port->flow.holds_in,
		.holds_out = port->flow.holds_out,
		.lines = port->modem.lines,
		.lines_present = driver->lines,
		/* A 16550 interrupts only when RI falls. */
		.lines_rise = driver->lines & ~(driver->uart ? RETROTTY_LINE_RI : 0),
		.lines_fall = driver->lines,
		.errors = port->latched,
		.pending = (atomic_read(&port->rx.waiters) ? RETROTTY_RX : 0) |
			   (atomic_read(&port->tx.waiters) ? RETROTTY_TX : 0),
		.hooks = (__rt_hook_owned(port->rx.hook) ? RETROTTY_RX : 0) |
			 (__rt_hook_owned(port->tx.hook) ? RETROTTY_TX : 0),
	};
	__rt_claim_status(port, status);
}

/* Cannot fail for a caller that holds a discipline reference. */
int rt_port_status(struct rt_port *port, struct retrotty_status *status)
{
	int ret = -ENODEV;

	mutex_lock(&port->lock);
	if (!port->detached) {
		__rt_modem_sample(port);
		__rt_port_describe(port, status);
		ret = 0;
	}
	mutex_unlock(&port->lock);
	return ret;
}

u32 rt_port_take_errors(struct rt_port *port, u32 mask)
{
	u32 taken;

	mutex_lock(&port->lock);
	taken = port->latched & mask;
	port->latched &= ~mask;
	mutex_unlock(&port->lock);
	return taken;
}
