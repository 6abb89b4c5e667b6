// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claims, which the manual calls reservations. Each is a descriptor, so that it ends, and
 * its system's rules for closing apply, however its owner goes and whoever else holds
 * the tty open.
 */
#include <linux/file.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "break.h"
#include "claim.h"
#include "config.h"
#include "fifo.h"
#include "flow.h"
#include "lines.h"
#include "modem.h"
#include "ring.h"
#include "rx.h"
#include "settings.h"
#include "transfer.h"
#include "tty/access.h"
#include "tty/io.h"
#include "tx.h"

#define RT_BOTH			(RETROTTY_RX | RETROTTY_TX)
#define RT_CLAIM_FLAGS		(RETROTTY_CLAIM_ONE_WRITER | RETROTTY_CLAIM_BYSTANDER)
#define RT_SET_ERROR_MODES	(RETROTTY_SET_REPLACE | RETROTTY_SET_BREAK_FLUSH)

void __rt_claim_status(struct rt_port *port, struct retrotty_status *status)
{
	const struct rt_claim *claim;

	list_for_each_entry(claim, &port->claims->list, node) {
		if (!status->claims++) {
			status->holder_pid = pid_vnr(claim->owner);
			status->holder_api = claim->terms.api;
		}
		status->pending |= claim->pending;
	}
}

/* The claims, or what they wait for, have changed. */
static void __rt_claims_changed(struct rt_port *port)
{
	const struct rt_claim *claim;
	bool nul = false, reading = false;

	list_for_each_entry(claim, &port->claims->list, node) {
		nul |= claim->ops->idle_break_nul;
		reading |= claim->pending & RETROTTY_RX;
	}
	__rt_settings_set_claimed(port, !list_empty(&port->claims->list));
	__rt_rx_set_break_nul(port, nul && !reading);
}

static int rt_claim_set_pending(struct rt_claim *claim, const u32 __user *user)
{
	struct rt_port *port = claim->port;
	u32 pending;

	if (get_user(pending, user))
		return -EFAULT;
	if ((pending & ~RT_BOTH) || rt_claim_passive(claim))
		return -EINVAL;
	mutex_lock(&port->lock);
	claim->pending = pending;
	__rt_claims_changed(port);
	mutex_unlock(&port->lock);
	return READ_ONCE(port->detached) ? -EIO : 0;
}

static long rt_claim_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct rt_claim *claim = file->private_data;
	void __user *user = (void __user *)arg;

	switch (cmd) {
	case RETROTTY_CLAIM_READ:
		return rt_transfer_read(claim, user);
	case RETROTTY_CLAIM_WRITE:
		return rt_transfer_write(claim, user);
	case RETROTTY_CLAIM_COUNT:
		return rt_transfer_count(claim, arg);
	case RETROTTY_CLAIM_PENDING:
		return rt_claim_set_pending(claim, user);
	default:
		return claim->ops->ioctl ? claim->ops->ioctl(claim->port, cmd, user) : -ENOTTY;
	}
}

static __poll_t rt_claim_poll(struct file *file, poll_table *table)
{
	struct rt_claim *claim = file->private_data;
	struct rt_port *port = claim->port;
	__poll_t mask = 0;

	poll_wait(file, &port->wait, table);
	mutex_lock(&port->lock);
	if (port->detached || rt_tty_hanging_up(&port->tty)) {
		mask = EPOLLHUP;
	} else {
		if ((claim->terms.access & RETROTTY_RX) &&
		    (port->ring->fill || port->ring->next_mark))
			mask |= EPOLLIN | EPOLLRDNORM;
		if (__rt_tx_idle(port, rt_tx_count(port)))
			mask |= EPOLLOUT | EPOLLWRNORM;
	}
	mutex_unlock(&port->lock);
	return mask;
}

/*
 * For the systems whose driver starts afresh at its open: applies @config over
 * their common defaults, forgets what arrived before, and asserts DTR and RTS.
 */
int rt_claim_power_on(struct rt_port *port, struct retrotty_config *config)
{
	u32 outputs = rt_lines_present(port) & RETROTTY_LINE_OUTPUTS;
	int err;

	if (config->set & RETROTTY_SET_FLOW) {
		config->set |= RETROTTY_SET_FLOW_CHARS;
		config->xon = RT_XON;
		config->xoff = RT_XOFF;
	}
	config->set |= RT_SET_RAW | RETROTTY_SET_BAD_BYTES | RT_SET_ERROR_MODES |
		       RETROTTY_SET_DROP_AT_CLOSE;
	config->bad_bytes = RETROTTY_BAD_KEEP;
	config->drop_at_close = 1;
	err = rt_config_set(port, config);
	if (err)
		return err;

	rt_rx_flush(port);
	rt_flow_set_xoff(port, false);
	rt_errors_take(port, RETROTTY_ERR_ALL);
	return rt_lines_set(port, outputs, outputs);
}

/* Their close. A program that wants its last bytes sent has waited for them. */
void rt_claim_power_off(struct rt_port *port)
{
	struct retrotty_config config;

	rt_tx_flush(port);
	/* A finished write may still be in the UART. */
	rt_fifo_drain(port);
	rt_settings_get(port, &config);
	if (config.drop_at_close)
		rt_lines_set(port, rt_lines_present(port) & RETROTTY_LINE_OUTPUTS, 0);
	rt_flow_clear_xoff(port, rt_config_saved_xon(port));
	/* An XON that is due has to go while the far end still knows the character. */
	rt_flow_send(port, false, false);
}

/* Ends what a program may have left on, and nobody after it would think to end. */
static void rt_claim_clean_up(struct rt_port *port)
{
	static const struct retrotty_config no_masks = { .set = RETROTTY_SET_MASKS };
	struct rt_claims *claims = port->claims;

	lockdep_assert_held(&claims->lock);
	rt_break_cancel(port);
	rt_flow_end_requests(port);
	rt_config_restore(port, claims->ops->restores | RT_SET_ERROR_MODES);
	rt_config_set(port, &no_masks);
	claims->ops = NULL;
}

/* Catches up with a last claim that ended while the driver was shut down. */
void rt_claim_restarted(struct rt_port *port)
{
	struct rt_claims *claims = port->claims;

	mutex_lock(&claims->lock);
	if (claims->ops && list_empty(&claims->list))
		rt_claim_clean_up(port);
	mutex_unlock(&claims->lock);
}

static void rt_claim_end(struct rt_claim *claim)
{
	struct rt_port *port = claim->port;
	struct rt_claims *claims = port->claims;
	bool attached = rt_port_enter(port);

	mutex_lock(&claims->lock);
	if (attached && list_is_singular(&claims->list) && rt_tty_running(&port->tty)) {
		if (claims->ops->close)
			claims->ops->close(port);
		rt_claim_clean_up(port);
	}
	mutex_lock(&port->lock);
	list_del(&claim->node);
	__rt_claims_changed(port);
	mutex_unlock(&port->lock);
	mutex_unlock(&claims->lock);
	if (attached)
		rt_port_leave(port);
}

static int rt_claim_release(struct inode *inode, struct file *file)
{
	struct rt_claim *claim = file->private_data;

	if (!list_empty(&claim->node))
		rt_claim_end(claim);
	rt_port_put(claim->port);
	put_pid(claim->owner);
	kfree(claim);
	return 0;
}

static const struct file_operations rt_claim_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = rt_claim_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.poll = rt_claim_poll,
	.release = rt_claim_release,
};

static bool rt_claims_conflict(const struct rt_claim *a, const struct rt_claim *b)
{
	if ((a->terms.deny & b->terms.access) || (b->terms.deny & a->terms.access))
		return true;
	return (a->terms.flags | b->terms.flags) == RETROTTY_CLAIM_ONE_WRITER &&
	       (a->terms.access & b->terms.access & RETROTTY_TX) && a->owner != b->owner;
}

static int rt_claim_prepare(struct rt_port *port, const struct rt_claim_ops *ops)
{
	static const struct retrotty_config raw = { .set = RT_SET_RAW };
	int err;

	if (!list_empty(&port->claims->list))
		return rt_config_set(port, &raw);
	/* A resume or setserial programs the driver, and tells no discipline. */
	rt_config_resync(port);
	rt_config_save(port);
	err = ops->open(port);
	port->claims->ops = err ? NULL : ops;
	return err;
}

static int rt_claim_grant(struct rt_claim *claim)
{
	struct rt_port *port = claim->port;
	const struct rt_claim *other;
	int err;

	rt_lines_reopened(port);
	rt_modem_sample(port);
	list_for_each_entry(other, &port->claims->list, node)
		if (rt_claims_conflict(claim, other))
			return -EBUSY;
	err = rt_claim_prepare(port, claim->ops);
	if (err)
		return err;

	mutex_lock(&port->lock);
	list_add_tail(&claim->node, &port->claims->list);
	__rt_claims_changed(port);
	mutex_unlock(&port->lock);
	rt_config_check_cooked(port);
	rt_tty_want_wakeups(&port->tty, true);
	rt_modem_enable(port);
	return 0;
}

static bool rt_claim_valid(const struct retrotty_claim *request)
{
	if (!request->access || ((request->access | request->deny) & ~RT_BOTH) ||
	    rt_nonzero(request->reserved))
		return false;
	if (request->flags == RETROTTY_CLAIM_PASSIVE)
		return request->api == RETROTTY_API_NATIVE && !request->deny;
	return !(request->flags & ~RT_CLAIM_FLAGS);
}

struct file *rt_claim_open(struct rt_port *port, const struct retrotty_claim *request,
			   const struct rt_claim_ops *ops)
{
	struct rt_claim *claim;
	struct file *file;
	int err = -ERESTARTSYS;

	if (!rt_claim_valid(request))
		return ERR_PTR(-EINVAL);
	if (!rt_tty_open_for(&port->tty, request->access))
		return ERR_PTR(-EACCES);

	claim = kzalloc(sizeof(*claim), GFP_KERNEL_ACCOUNT);
	if (!claim)
		return ERR_PTR(-ENOMEM);
	file = rt_port_file(port, "[retrotty-claim]", &rt_claim_fops, claim);
	if (IS_ERR(file)) {
		kfree(claim);
		return file;
	}
	INIT_LIST_HEAD(&claim->node);
	claim->port = port;
	claim->ops = ops;
	claim->owner = get_pid(task_tgid(current));
	claim->terms = *request;

	if (rt_claim_passive(claim)) {
		rt_tty_want_wakeups(&port->tty, true);
		return file;
	}
	if (!mutex_lock_interruptible(&port->claims->lock)) {
		err = rt_claim_grant(claim);
		mutex_unlock(&port->claims->lock);
	}
	if (err) {
		fput(file);
		return ERR_PTR(err);
	}
	return file;
}

void rt_claim_init(struct rt_port *port)
{
	mutex_init(&port->claims->lock);
	INIT_LIST_HEAD(&port->claims->list);
}
