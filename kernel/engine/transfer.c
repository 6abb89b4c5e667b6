// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes through the descriptor of a claim. Unlike the tty's, it belongs to one attach, so
 * its owner need not ask before each call whether that has ended. Nothing here has a
 * discipline reference.
 */
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "read.h"
#include "transfer.h"
#include "tx.h"

#define RT_READ_FLAGS	(RETROTTY_READ_FORGET | RETROTTY_READ_EOFMODE)
#define RT_SHORT_WRITE	32U
#define RT_WRITE_CHUNK	4096U

static int rt_transfer_check_read(const struct rt_claim *claim, const struct retrotty_read *request)
{
	if (!(claim->terms.access & RETROTTY_RX))
		return -EBADF;
	if ((request->flags & ~RT_READ_FLAGS) || request->len > INT_MAX ||
	    request->timeout_ms < -1 || (request->stop_errors & ~RETROTTY_ERR_RECEIVE) ||
	    request->nr_terminators > RETROTTY_TERMINATORS_MAX || rt_nonzero(request->reserved))
		return -EINVAL;
	if ((request->flags & RETROTTY_READ_EOFMODE) && claim->terms.api != RETROTTY_API_AMIGA)
		return -EINVAL;
	if (rt_claim_passive(claim) && (request->flags || request->timeout_ms))
		return -EINVAL;
	if (request->buf > ULONG_MAX || !access_ok(u64_to_user_ptr(request->buf), request->len))
		return -EFAULT;
	return READ_ONCE(claim->port->detached) ? -EIO : 0;
}

static int rt_transfer_put_outcome(struct retrotty_read __user *user,
				   const struct retrotty_read *request)
{
	return put_user(request->count, &user->count) ?:
	       put_user(request->errors, &user->errors) ?:
	       put_user(request->terminated, &user->terminated);
}

/* Any other claim keeps the port raw. In cooked mode the ring is N_TTY's backlog. */
static int rt_transfer_read_passive(struct rt_port *port, struct retrotty_read *request)
{
	int err = 0;

	if (!rt_read_lock(port))
		return -ERESTARTSYS;
	if (rt_cooked_input(port))
		err = -EOPNOTSUPP;
	else if (request->len)
		err = rt_read_now(port, request);
	rt_read_unlock(port);
	return request->count ? 0 : err;
}

int rt_transfer_read(const struct rt_claim *claim, struct retrotty_read __user *user)
{
	struct retrotty_read request;
	int err;

	if (copy_from_user(&request, user, sizeof(request)))
		return -EFAULT;
	request.count = 0;
	request.errors = 0;
	request.terminated = 0;
	/* No byte is taken unless the count can be stored. */
	err = rt_transfer_check_read(claim, &request) ?: rt_transfer_put_outcome(user, &request);
	if (err)
		return err;

	if (claim->ops->before_read)
		claim->ops->before_read(claim->port, &request);
	err = rt_claim_passive(claim) ? rt_transfer_read_passive(claim->port, &request) :
					rt_read_request(claim->port, &request);
	if (err)
		return err;
	if (claim->ops->after_read)
		claim->ops->after_read(claim->port, &request);
	if (!request.errors && !request.terminated)
		return put_user(request.count, &user->count);
	return rt_transfer_put_outcome(user, &request);
}

static int rt_transfer_check_write(const struct rt_claim *claim,
				   const struct retrotty_write *request)
{
	if (!(claim->terms.access & RETROTTY_TX))
		return -EBADF;
	if (request->len > INT_MAX || rt_nonzero(request->reserved))
		return -EINVAL;
	return request->buf > ULONG_MAX ? -EFAULT : 0;
}

static int rt_transfer_put_queue(struct retrotty_write __user *user,
				 const struct retrotty_write *request)
{
	return put_user(request->unsent, &user->unsent) ?: put_user(request->idle, &user->idle);
}

static int rt_transfer_send(struct rt_port *port, struct retrotty_write *request, u8 *buf)
{
	const u8 __user *from = u64_to_user_ptr(request->buf);
	u32 done = 0;

	for (;;) {
		u32 count = min(request->len - done, RT_WRITE_CHUNK);
		int ret;

		if (copy_from_user(buf, from + done, count))
			return done ?: -EFAULT;
		ret = rt_tx_offer(port, buf, count, request);
		if (ret < 0)
			return done ?: ret;
		done += ret;
		if (ret < count || done == request->len || signal_pending(current))
			return done;
		cond_resched();
	}
}

int rt_transfer_write(const struct rt_claim *claim, struct retrotty_write __user *user)
{
	u8 few[RT_SHORT_WRITE], *buf = few;
	struct retrotty_write request;
	int ret;

	if (copy_from_user(&request, user, sizeof(request)))
		return -EFAULT;
	/* No byte is taken unless the outcome can be stored. */
	ret = rt_transfer_check_write(claim, &request) ?: rt_transfer_put_queue(user, &request);
	if (ret)
		return ret;

	if (request.len > sizeof(few)) {
		buf = kmalloc(min(request.len, RT_WRITE_CHUNK), GFP_KERNEL_ACCOUNT);
		if (!buf)
			return -ENOMEM;
	}
	ret = rt_transfer_send(claim->port, &request, buf);
	if (buf != few)
		kfree(buf);
	return ret < 0 ? ret : rt_transfer_put_queue(user, &request) ?: ret;
}

int rt_transfer_count(const struct rt_claim *claim, unsigned long direction)
{
	struct rt_port *port = claim->port;
	int count = -EIO;

	if (direction != RETROTTY_RX && direction != RETROTTY_TX)
		return -EINVAL;
	if (direction == RETROTTY_RX)
		return READ_ONCE(port->detached) ? -EIO : rt_read_count(port);
	mutex_lock(&port->lock);
	if (!port->detached)
		count = __rt_tx_room(port);
	mutex_unlock(&port->lock);
	return count;
}
