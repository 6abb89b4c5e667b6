// SPDX-License-Identifier: GPL-2.0-only
/*
 * Filters on the bytes of one direction.
 *
 * A hook is shown a copy of the bytes, which stay where they are (in the flip
 * buffer or the stage) until its answers have been used. So nothing is lost when
 * the owner dies or stalls, and nothing in the engine ever sleeps for it.
 */
#include <linux/file.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "event.h"
#include "hook.h"

#define RT_STAGE_SIZE	4096

/**
 * struct rt_hook - a hook, guarded by its port's lock
 * @port: the port
 * @direction: RETROTTY_RX or RETROTTY_TX
 * @prog: the program, or NULL if the owner answers
 * @state: the program's state
 * @wait: woken for the owner
 * @timeout: runs when the owner may be late
 * @deadline: when it is
 * @offer: the batch in hand; none if its count is 0
 * @answered: number of @answers; 0 while they are awaited
 * @used: how many of them have been used
 * @fetched: the owner has read @offer
 * @stalled: the owner missed its deadline, and has not been seen since
 * @orphan: the owner has gone; the port keeps the hook until @answers are used
 * @answers: what is to become of the bytes in @offer
 */
struct rt_hook {
	struct rt_port *port;
	u32 direction;
	struct bpf_prog *prog;
	u16 state;
	wait_queue_head_t wait;
	struct delayed_work timeout;
	unsigned long deadline;
	struct retrotty_hook_batch offer;
	u32 answered;
	u32 used;
	bool fetched;
	bool stalled;
	bool orphan;
	s16 answers[RETROTTY_HOOK_BATCH];
};

static struct rt_hook **rt_hook_slot(const struct rt_hook *hook)
{
	return hook->direction == RETROTTY_RX ? &hook->port->rx.hook : &hook->port->tx.hook;
}

static bool __rt_hook_awaited(const struct rt_hook *hook)
{
	return hook->offer.count && !hook->answered;
}

/* Lets the waiting bytes move on. */
static void __rt_hook_resume(struct rt_hook *hook)
{
	struct rt_port *port = hook->port;

	if (port->detached)
		return;
	if (hook->direction == RETROTTY_RX)
		__rt_rx_restart(port);
	else
		queue_work(rt_wq, &port->tx.work);
}

static void __rt_hook_answer(struct rt_hook *hook, const s16 *answers, u32 count)
{
	memcpy(hook->answers, answers, count * sizeof(*answers));
	hook->answered = count;
}

static void __rt_hook_offer(struct rt_hook *hook, const u8 *bytes, u32 count)
{
	struct retrotty_hook_batch *offer = &hook->offer;
	u32 i;

	offer->id++;
	offer->count = count ?: 1;
	offer->data[0] = -1;
	for (i = 0; i < count; i++)
		offer->data[i] = bytes[i];
	hook->answered = 0;
	hook->used = 0;
	hook->fetched = false;

	if (hook->prog) {
		rt_bpf_run(hook->prog, &hook->state, offer->data, hook->answers, offer->count);
		hook->answered = offer->count;
	} else if (hook->stalled) {
		__rt_hook_answer(hook, offer->data, offer->count);
	} else {
		unsigned long delay = msecs_to_jiffies(RETROTTY_HOOK_TIMEOUT_MS);

		hook->deadline = jiffies + delay;
		mod_delayed_work(rt_wq, &hook->timeout, delay);
		wake_up_interruptible(&hook->wait);
	}
}

/* The other side of a pty can flush the flip buffer without our being told. */
static bool __rt_hook_offered(const struct rt_hook *hook, const u8 *bytes, u32 count)
{
	u32 i;

	for (i = 0; i < count && hook->used + i < hook->offer.count; i++)
		if (hook->offer.data[hook->used + i] != bytes[i])
			return false;
	return hook->offer.count;
}

/*
 * Asks about *@count bytes, at most RETROTTY_HOOK_BATCH; with none, asks for a byte
 * to send. Returns the answers and sets *@count to their number, or returns NULL:
 * then the direction is resumed later, and asks about the same bytes again.
 */
const s16 *__rt_hook_ask(struct rt_hook *hook, const u8 *bytes, size_t *count)
{
	if (!__rt_hook_offered(hook, bytes, *count))
		__rt_hook_offer(hook, bytes, *count);
	if (!hook->answered)
		return NULL;
	*count = min_t(size_t, *count ?: 1, hook->answered - hook->used);
	return hook->answers + hook->used;
}

void __rt_hook_used(struct rt_hook *hook, size_t count)
{
	hook->used += count;
	if (hook->used == hook->answered)
		hook->offer.count = 0;
}

/* Frees the orphan in @slot, if there is one and its answers have been used. */
void __rt_hook_reap(struct rt_hook **slot)
{
	struct rt_hook *hook = *slot;

	if (hook && hook->orphan && !hook->offer.count) {
		WRITE_ONCE(*slot, NULL);
		kfree(hook);
	}
}

bool __rt_hook_owned(const struct rt_hook *hook)
{
	return hook && !hook->orphan;
}

/* Whether the batch in hand is a request for a byte to send. */
bool __rt_hook_generating(const struct rt_hook *hook)
{
	return hook->offer.count && hook->offer.data[0] < 0;
}

/* The offered bytes are gone, or the port is. @hook may be NULL. */
void __rt_hook_cancel(struct rt_hook *hook)
{
	if (!hook)
		return;
	hook->offer.count = 0;
	cancel_delayed_work(&hook->timeout);
	if (hook->port->detached)
		wake_up_interruptible(&hook->wait);
}

static void rt_hook_timeout(struct work_struct *work)
{
	struct rt_hook *hook = container_of(to_delayed_work(work), struct rt_hook, timeout);
	struct rt_port *port = hook->port;

	mutex_lock(&port->lock);
	if (__rt_hook_awaited(hook) && time_after_eq(jiffies, hook->deadline)) {
		hook->stalled = true;
		port->counters.hook_stalls++;
		__rt_event(port, RETROTTY_EVENT_HOOK_STALL, hook->direction, 0);
		__rt_hook_answer(hook, hook->offer.data, hook->offer.count);
		__rt_hook_resume(hook);
	}
	mutex_unlock(&port->lock);
}

/* Returns the size of @batch, 0 after a detach, or -EAGAIN. */
static ssize_t rt_hook_fetch(struct rt_hook *hook, struct retrotty_hook_batch *batch)
{
	ssize_t ret = -EAGAIN;

	mutex_lock(&hook->port->lock);
	hook->stalled = false;
	if (hook->port->detached) {
		ret = 0;
	} else if (__rt_hook_awaited(hook) && !hook->fetched) {
		hook->fetched = true;
		*batch = hook->offer;
		ret = sizeof(*batch);
	}
	mutex_unlock(&hook->port->lock);
	return ret;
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

	if (ret > 0 && copy_to_user(buf, &batch, sizeof(batch))) {
		mutex_lock(&hook->port->lock);
		hook->fetched &= hook->offer.id != batch.id;
		mutex_unlock(&hook->port->lock);
		return -EFAULT;
	}
	return ret;
}

static int __rt_hook_accept(struct rt_hook *hook, const struct retrotty_hook_batch *batch)
{
	u32 i;

	hook->stalled = false;
	if (hook->port->detached)
		return -EIO;
	if (!__rt_hook_awaited(hook) || batch->id != hook->offer.id)
		return -ESTALE;
	if (!batch->count || batch->count > hook->offer.count)
		return -EINVAL;
	for (i = 0; i < batch->count; i++)
		if (batch->data[i] < -1 || batch->data[i] > U8_MAX)
			return -EINVAL;

	cancel_delayed_work(&hook->timeout);
	__rt_hook_answer(hook, batch->data, batch->count);
	__rt_hook_resume(hook);
	return 0;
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

	mutex_lock(&hook->port->lock);
	err = __rt_hook_accept(hook, &batch);
	mutex_unlock(&hook->port->lock);
	return err ?: size;
}

static __poll_t rt_hook_poll(struct file *file, poll_table *table)
{
	struct rt_hook *hook = file->private_data;
	__poll_t mask = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &hook->wait, table);
	mutex_lock(&hook->port->lock);
	/* An owner that was stopped in here comes back through here. */
	hook->stalled = false;
	if (hook->port->detached)
		mask = EPOLLHUP;
	else if (__rt_hook_awaited(hook) && !hook->fetched)
		mask |= EPOLLIN | EPOLLRDNORM;
	mutex_unlock(&hook->port->lock);
	return mask;
}

static int rt_hook_release(struct inode *inode, struct file *file)
{
	struct rt_hook *hook = file->private_data;
	struct rt_port *port = hook->port;
	struct rt_hook **slot = rt_hook_slot(hook);
	struct bpf_prog *prog = hook->prog;

	/* From here on bytes pass unchanged, and so nothing starts the timer. */
	mutex_lock(&port->lock);
	hook->prog = NULL;
	hook->stalled = true;
	if (!hook->answered)
		hook->offer.count = 0;
	mutex_unlock(&port->lock);
	cancel_delayed_work_sync(&hook->timeout);
	rt_bpf_free(prog);

	/* The last answers may be the routine's that removed itself: they still count. */
	mutex_lock(&port->lock);
	if (*slot == hook) {
		hook->orphan = true;
		__rt_hook_resume(hook);
		__rt_hook_reap(slot);
	} else {
		kfree(hook);
	}
	mutex_unlock(&port->lock);
	rt_port_put(port);
	return 0;
}

static const struct file_operations rt_hook_fops = {
	.owner = THIS_MODULE,
	.read = rt_hook_read,
	.write = rt_hook_write,
	.poll = rt_hook_poll,
	.release = rt_hook_release,
};

static void __rt_hook_inherit(struct rt_hook *hook, struct rt_hook *orphan)
{
	hook->offer = orphan->offer;
	hook->used = orphan->used;
	__rt_hook_answer(hook, orphan->answers, orphan->answered);
	kfree(orphan);
}

static int rt_hook_install(struct rt_hook *hook, const struct retrotty_hook *request)
{
	struct rt_port *port = hook->port;
	int err = 0;

	if (request->program || request->nr_insns) {
		struct bpf_prog *prog = rt_bpf_load(u64_to_user_ptr(request->program),
						    request->nr_insns);

		if (IS_ERR(prog))
			return PTR_ERR(prog);
		hook->prog = prog;
	}

	mutex_lock(&port->lock);
	if (__rt_hook_owned(*rt_hook_slot(hook)))
		err = -EBUSY;
	else if (hook->direction == RETROTTY_TX && !kfifo_initialized(&port->tx.stage))
		err = kfifo_alloc(&port->tx.stage, RT_STAGE_SIZE, GFP_KERNEL_ACCOUNT);
	if (!err) {
		if (*rt_hook_slot(hook))
			__rt_hook_inherit(hook, *rt_hook_slot(hook));
		WRITE_ONCE(*rt_hook_slot(hook), hook);
		rt_tx_want_wakeups(port);
		/* As on the Atari, the first call comes when the queue runs empty. */
		if (hook->direction == RETROTTY_TX)
			port->tx.ask_hook = rt_tx_count(port);
	}
	mutex_unlock(&port->lock);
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
	if (!rt_port_open_for(port, request->direction))
		return ERR_PTR(-EACCES);

	hook = kzalloc(sizeof(*hook), GFP_KERNEL_ACCOUNT);
	if (!hook)
		return ERR_PTR(-ENOMEM);
	hook->port = port;
	hook->direction = request->direction;
	init_waitqueue_head(&hook->wait);
	INIT_DELAYED_WORK(&hook->timeout, rt_hook_timeout);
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
	return file;
}
