// SPDX-License-Identifier: GPL-2.0-only
/* The descriptor by which a program owns the filter of one direction. */
#include <linux/file.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "bpf.h"
#include "config.h"
#include "filter.h"
#include "rx.h"
#include "tty/access.h"
#include "tx.h"

/**
 * struct rt_hook - a hook; constant once its descriptor is installed
 * @port: the port
 * @filter: under port->lock, and only while the port is attached; NULL if it was refused
 * @prog: the program, or NULL if the owner answers
 * @wait: woken for the owner
 */
struct rt_hook {
	struct rt_port *port;
	struct rt_filter *filter;
	struct bpf_prog *prog;
	wait_queue_head_t wait;
};

/* Takes port->lock, unless the filter has gone with the attach. */
static bool rt_hook_lock(struct rt_hook *hook)
{
	mutex_lock(&hook->port->lock);
	if (!hook->port->detached)
		return true;
	mutex_unlock(&hook->port->lock);
	return false;
}

static void rt_hook_unlock(struct rt_hook *hook)
{
	mutex_unlock(&hook->port->lock);
}

/* Lets the waiting bytes move on. */
static void __rt_hook_restart(struct rt_hook *hook)
{
	if (hook->filter->direction == RETROTTY_RX)
		__rt_rx_restart(hook->port);
	else
		__rt_tx_restart(hook->port);
}

/* Returns the size of @batch, 0 after a detach, or -EAGAIN. */
static ssize_t rt_hook_fetch(struct rt_hook *hook, struct retrotty_hook_batch *batch)
{
	bool fetched;

	if (!rt_hook_lock(hook))
		return 0;
	fetched = __rt_filter_fetch(hook->filter, batch);
	rt_hook_unlock(hook);
	return fetched ? sizeof(*batch) : -EAGAIN;
}

static ssize_t rt_hook_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	struct rt_hook *hook = file->private_data;
	struct retrotty_hook_batch batch;
	ssize_t ret;

	if (size < sizeof(batch))
		return -EINVAL;

	add_wait_queue(&hook->wait, &wait);
	while ((ret = rt_hook_fetch(hook, &batch)) == -EAGAIN && !(file->f_flags & O_NONBLOCK)) {
		if (signal_pending(current)) {
			ret = -ERESTARTSYS;
			break;
		}
		wait_woken(&wait, TASK_INTERRUPTIBLE, MAX_SCHEDULE_TIMEOUT);
	}
	remove_wait_queue(&hook->wait, &wait);

	if (ret <= 0 || !copy_to_user(buf, &batch, sizeof(batch)))
		return ret;
	if (rt_hook_lock(hook)) {
		__rt_filter_unfetch(hook->filter, &batch);
		rt_hook_unlock(hook);
	}
	return -EFAULT;
}

static ssize_t rt_hook_write(struct file *file, const char __user *buf, size_t size, loff_t *pos)
{
	struct rt_hook *hook = file->private_data;
	struct retrotty_hook_batch batch;
	int err;

	if (size != sizeof(batch))
		return -EINVAL;
	if (copy_from_user(&batch, buf, sizeof(batch)))
		return -EFAULT;

	if (!rt_hook_lock(hook))
		return -EIO;
	err = __rt_filter_accept(hook->filter, &batch);
	if (!err)
		__rt_hook_restart(hook);
	rt_hook_unlock(hook);
	return err ?: size;
}

static __poll_t rt_hook_poll(struct file *file, poll_table *table)
{
	struct rt_hook *hook = file->private_data;
	__poll_t mask = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &hook->wait, table);
	if (!rt_hook_lock(hook))
		return EPOLLHUP;
	if (__rt_filter_poll(hook->filter))
		mask |= EPOLLIN | EPOLLRDNORM;
	rt_hook_unlock(hook);
	return mask;
}

static int rt_hook_release(struct inode *inode, struct file *file)
{
	struct rt_hook *hook = file->private_data;

	if (hook->filter && rt_hook_lock(hook)) {
		__rt_filter_remove(hook->filter);
		__rt_hook_restart(hook);
		rt_hook_unlock(hook);
	}
	rt_bpf_free(hook->prog);
	rt_port_put(hook->port);
	kfree(hook);
	return 0;
}

static const struct file_operations rt_hook_fops = {
	.owner = THIS_MODULE,
	.read = rt_hook_read,
	.write = rt_hook_write,
	.poll = rt_hook_poll,
	.release = rt_hook_release,
};

static int __rt_hook_install(struct rt_hook *hook, u32 direction)
{
	int err = direction == RETROTTY_TX ? __rt_tx_prepare_hook(hook->port) : 0;
	struct rt_filter *filter;

	if (err)
		return err;
	filter = __rt_filter_install(hook->port, direction, &hook->wait, hook->prog);
	if (IS_ERR(filter))
		return PTR_ERR(filter);
	hook->filter = filter;
	if (direction == RETROTTY_TX)
		__rt_tx_hooked(hook->port);
	return 0;
}

static int rt_hook_install(struct rt_hook *hook, const struct retrotty_hook *request)
{
	int err;

	if (request->program || request->nr_insns) {
		struct bpf_prog *prog = rt_bpf_load(u64_to_user_ptr(request->program),
						    request->nr_insns);

		if (IS_ERR(prog))
			return PTR_ERR(prog);
		hook->prog = prog;
	}

	mutex_lock(&hook->port->lock);
	err = __rt_hook_install(hook, request->direction);
	mutex_unlock(&hook->port->lock);
	return err;
}

struct file *rt_hook_open(struct rt_port *port, const struct retrotty_hook *request)
{
	struct rt_hook *hook;
	struct file *file;
	int err;

	if ((request->direction != RETROTTY_RX && request->direction != RETROTTY_TX) ||
	    rt_nonzero(request->reserved))
		return ERR_PTR(-EINVAL);
	/* A transmit hook reads what other programs send, and even a BPF one can leak that. */
	if (!rt_tty_open_for(&port->tty, request->direction | RETROTTY_RX))
		return ERR_PTR(-EACCES);

	hook = kzalloc(sizeof(*hook), GFP_KERNEL_ACCOUNT);
	if (!hook)
		return ERR_PTR(-ENOMEM);
	hook->port = port;
	init_waitqueue_head(&hook->wait);
	file = rt_port_file(port, "[retrotty-hook]", &rt_hook_fops, hook);
	if (IS_ERR(file)) {
		kfree(hook);
		return file;
	}

	err = rt_hook_install(hook, request);
	if (err) {
		fput(file);
		return ERR_PTR(err);
	}
	rt_config_check_cooked(port);
	return file;
}
