/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RETROTTY_TTY_OPENS_H
#define RETROTTY_TTY_OPENS_H

#include <linux/fsnotify_backend.h>
#include <linux/kref.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

struct rt_opens;

/**
 * struct rt_opens_ops - what follows an open or a close
 * @review: runs in a work. @visited says that there has been one since the last call.
 *	Returns the jiffies until it wants to run again, or 0.
 * @free: after the last reference
 */
struct rt_opens_ops {
	unsigned long (*review)(struct rt_opens *opens, bool visited);
	void (*free)(struct rt_opens *opens);
};

/**
 * struct rt_opens - a follower of the opens and closes of a device node
 * @mark: on the node
 * @kref: held by the owner, by @mark, and by each system call that awaits a review
 * @ops: constant
 * @work: calls the review
 * @wait: for @linger to end
 * @visited: for the next review
 * @linger: set by a review, to keep a close() from returning yet
 * @stopped: no review runs any more
 */
struct rt_opens {
	struct fsnotify_mark mark;
	struct kref kref;
	const struct rt_opens_ops *ops;
	struct delayed_work work;
	wait_queue_head_t wait;
	atomic_t visited;
	bool linger;
	bool stopped;
};

int rt_opens_module_init(void);
void rt_opens_module_exit(void);
void rt_opens_init(struct rt_opens *opens, const struct rt_opens_ops *ops);
int rt_opens_start(struct rt_opens *opens, struct inode *node);
void rt_opens_stir(struct rt_opens *opens);
void rt_opens_linger(struct rt_opens *opens, bool linger);
void rt_opens_stop(struct rt_opens *opens);
void rt_opens_put(struct rt_opens *opens);

#endif
