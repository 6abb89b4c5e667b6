// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hearing of the opens and closes that the tty core tells no discipline of.
 *
 * fsnotify reports them, but a close before the tty has seen it, and from where nobody
 * may wait for long. So the review is put off until the system call is about to return.
 * Whatever runs next, such as a script's next line, then finds the port in order.
 */
#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/module.h>

#include "opens.h"
#include "tty.h"

/* Without memory to put the review off, it comes this much later. */
#define RT_LATE_MS	20

static struct fsnotify_group *rt_group;

static void rt_opens_work(struct work_struct *work)
{
	struct rt_opens *opens = container_of(to_delayed_work(work), struct rt_opens, work);
	unsigned long again;

	if (READ_ONCE(opens->stopped))
		return;
	again = opens->ops->review(opens, atomic_xchg(&opens->visited, 0));
	if (again)
		queue_delayed_work(rt_wq, &opens->work, again);
}

static void rt_opens_free(struct kref *kref)
{
	struct rt_opens *opens = container_of(kref, struct rt_opens, kref);

	cancel_delayed_work_sync(&opens->work);
	opens->ops->free(opens);
}

void rt_opens_put(struct rt_opens *opens)
{
	kref_put(&opens->kref, rt_opens_free);
}

static int rt_opens_returning(struct inode *inode, struct file *file)
{
	struct rt_opens *opens = file->private_data;

	mod_delayed_work(rt_wq, &opens->work, 0);
	/* The queue is frozen only after user space is. */
	if (!(current->flags & PF_KTHREAD)) {
		flush_delayed_work(&opens->work);
		if (!(file->f_flags & O_NONBLOCK))
			wait_event_interruptible(opens->wait, !READ_ONCE(opens->linger));
	}
	rt_opens_put(opens);
	return 0;
}

static const struct file_operations rt_opens_fops = {
	.owner = THIS_MODULE,
	.release = rt_opens_returning,
};

/* A module has no task_work_add(), but that is how fput() releases a file. */
static void rt_opens_put_off(struct rt_opens *opens, bool may_linger)
{
	struct file *file = anon_inode_getfile("[retrotty-review]", &rt_opens_fops, opens,
					       may_linger ? 0 : O_NONBLOCK);

	if (IS_ERR(file)) {
		queue_delayed_work(rt_wq, &opens->work, msecs_to_jiffies(RT_LATE_MS));
		return;
	}
	kref_get(&opens->kref);
	fput(file);
}

/* Has a review run before the caller is back in user space, or has finished exiting. */
void rt_opens_stir(struct rt_opens *opens)
{
	rt_opens_put_off(opens, false);
}

void rt_opens_linger(struct rt_opens *opens, bool linger)
{
	WRITE_ONCE(opens->linger, linger);
	if (!linger)
		wake_up_interruptible_all(&opens->wait);
}

static int rt_opens_event(struct fsnotify_mark *mark, u32 mask, struct inode *inode,
			  struct inode *dir, const struct qstr *name, u32 cookie)
{
	struct rt_opens *opens = container_of(mark, struct rt_opens, mark);

	atomic_set(&opens->visited, 1);
	rt_opens_put_off(opens, !(mask & FS_OPEN));
	return 0;
}

static void rt_opens_free_mark(struct fsnotify_mark *mark)
{
	rt_opens_put(container_of(mark, struct rt_opens, mark));
}

static const struct fsnotify_ops rt_group_ops = {
	.handle_inode_event = rt_opens_event,
	.free_mark = rt_opens_free_mark,
};

/* It ends with rt_opens_stop() and rt_opens_put(), started or not. */
void rt_opens_init(struct rt_opens *opens, const struct rt_opens_ops *ops)
{
	opens->ops = ops;
	kref_init(&opens->kref);
	INIT_DELAYED_WORK(&opens->work, rt_opens_work);
	init_waitqueue_head(&opens->wait);
	atomic_set(&opens->visited, 1);

	kref_get(&opens->kref);
	fsnotify_init_mark(&opens->mark, rt_group);
	opens->mark.mask = FS_OPEN | FS_CLOSE_WRITE | FS_CLOSE_NOWRITE;
}

int rt_opens_start(struct rt_opens *opens, struct inode *node)
{
	return fsnotify_add_inode_mark(&opens->mark, node, 0);
}

void rt_opens_stop(struct rt_opens *opens)
{
	WRITE_ONCE(opens->stopped, true);
	cancel_delayed_work_sync(&opens->work);
	rt_opens_linger(opens, false);
	fsnotify_destroy_mark(&opens->mark, rt_group);
	fsnotify_put_mark(&opens->mark);
}

int __init rt_opens_module_init(void)
{
	rt_group = fsnotify_alloc_group(&rt_group_ops, FSNOTIFY_GROUP_DUPS);
	return PTR_ERR_OR_ZERO(rt_group);
}

void rt_opens_module_exit(void)
{
	fsnotify_wait_marks_destroyed();
	fsnotify_put_group(rt_group);
}
