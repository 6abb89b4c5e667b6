// SPDX-License-Identifier: GPL-2.0-only
/* The descriptor from which a program reads a port's events. */
#include <linux/file.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "event.h"
#include "lines.h"
#include "modem.h"
#include "tty/access.h"

#define RT_WATCH_CHUNK	8

static ssize_t rt_watch_copy(struct rt_watch *watch, char __user *buf, size_t size)
{
	struct retrotty_event events[RT_WATCH_CHUNK];
	unsigned int count;
	size_t done = 0;

	do {
		count = min((size - done) / sizeof(*events), ARRAY_SIZE(events));
		count = rt_event_take(watch, events, count);
		if (copy_to_user(buf + done, events, count * sizeof(*events))) {
			rt_event_untake(watch, events, count);
			return done ?: -EFAULT;
		}
		done += count * sizeof(*events);
	} while (count == ARRAY_SIZE(events));
	return done;
}

/* Returns when there may be something to read. */
static int rt_watch_await(struct rt_watch *watch)
{
	struct rt_port *port = watch->port;
	int err;

	if (!watch->lines)
		return wait_event_interruptible(watch->wait, rt_event_poll(watch));

	rt_modem_add_waiter(port, &watch->wait);
	err = wait_event_interruptible(watch->wait,
				       rt_modem_sample_due(port) || rt_event_poll(watch));
	rt_modem_remove_waiter(port, &watch->wait);
	if (rt_modem_sample_due(port))
		rt_modem_sample(port);
	return err;
}

static ssize_t rt_watch_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	struct rt_watch *watch = file->private_data;
	ssize_t ret;

	if (size < sizeof(struct retrotty_event))
		return -EINVAL;
	while (!(ret = rt_watch_copy(watch, buf, size))) {
		if (rt_event_poll(watch) == EPOLLHUP)
			break;
		ret = file->f_flags & O_NONBLOCK ? -EAGAIN : rt_watch_await(watch);
		if (ret)
			break;
	}
	return ret;
}

static __poll_t rt_watch_poll(struct file *file, poll_table *table)
{
	struct rt_watch *watch = file->private_data;

	poll_wait(file, &watch->wait, table);
	return rt_event_poll(watch);
}

static int rt_watch_release(struct inode *inode, struct file *file)
{
	struct rt_watch *watch = file->private_data;

	rt_event_unsubscribe(watch);
	rt_port_put(watch->port);
	kfree(watch);
	return 0;
}

static const struct file_operations rt_watch_fops = {
	.owner = THIS_MODULE,
	.read = rt_watch_read,
	.poll = rt_watch_poll,
	.release = rt_watch_release,
};

/* @others, if given, receives the number of watches that had @tag already. */
struct file *rt_watch_open(struct rt_port *port, const struct retrotty_watch *request, u32 tag,
			   u32 *others)
{
	struct rt_watch *watch;
	struct file *file;
	int ret;

	if ((request->types & ~RETROTTY_EVENTS_ALL) || (request->lines & ~RETROTTY_LINE_ALL) ||
	    rt_nonzero(request->reserved))
		return ERR_PTR(-EINVAL);
	/* The timing of a port's traffic is for those who may read it. */
	if (!rt_tty_open_for(&port->tty, RETROTTY_RX))
		return ERR_PTR(-EACCES);

	watch = kzalloc(sizeof(*watch), GFP_KERNEL_ACCOUNT);
	if (!watch)
		return ERR_PTR(-ENOMEM);
	INIT_LIST_HEAD(&watch->node);
	init_waitqueue_head(&watch->wait);
	watch->port = port;
	watch->types = request->types;
	watch->lines = request->lines;
	watch->tag = tag;
	file = rt_port_file(port, "[retrotty-watch]", &rt_watch_fops, watch);
	if (IS_ERR(file)) {
		kfree(watch);
		return file;
	}

	/* Every edge from here on is to be reported, and none from before. */
	rt_modem_enable(port);
	rt_lines_lock(port);
	__rt_modem_sample(port);
	ret = rt_event_subscribe(watch, request->from_seq);
	rt_lines_unlock(port);
	if (ret < 0) {
		fput(file);
		return ERR_PTR(ret);
	}
	rt_tx_watched(port);
	if (others)
		*others = ret;
	return file;
}
