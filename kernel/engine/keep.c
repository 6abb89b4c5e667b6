// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keepers, by which a process holds a port: each keeps one file of the tty open, and has
 * it not count as a user. A keeper outlasts the port. After a hang-up or a loan to another
 * discipline it attaches again, as the port was.
 *
 * All of that happens in a review, which follows each open, close and detach.
 */
#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "config.h"
#include "idle.h"
#include "tty/access.h"
#include "tty/kept.h"
#include "tty/opens.h"
#include "tty/termios.h"

#define RT_KEEPERS_MAX	16
/* For what nothing tells us of */
#define RT_POLL		(HZ / 4)

/**
 * enum rt_absence - why the discipline is not on the tty, if it is not
 * @RT_REPLACED: somebody has just set another
 * @RT_LENT: that was not N_TTY
 * @RT_HUNG_UP: the tty was hung up
 */
enum rt_absence {
	RT_REPLACED,
	RT_LENT,
	RT_HUNG_UP,
};

/**
 * struct rt_keeper - a keeper
 * @opens: runs the review, and counts the references
 * @kept: the tty. Its file is also changed only under rt_keepers_lock.
 * @node: in rt_keepers, until the descriptor is closed
 * @wait: for the descriptor
 * @state: under rt_keepers_lock
 * @news: the same: @state has changed since it was asked for
 * @config: the same: what each new attach is given
 * @absence: under the tty's lock, like the rest
 * @memo: the port as it was at its latest last close, or at a hang-up
 * @used: there has been a user since that close
 * @borrowed: a borrower has attached us again, and has yet to close
 * @reopening: the review has dropped the lock for that
 */
struct rt_keeper {
	struct rt_opens opens;
	struct rt_kept kept;
	struct list_head node;
	wait_queue_head_t wait;
	struct retrotty_keep_state state;
	bool news;
	struct retrotty_config config;
	enum rt_absence absence;
	struct rt_memo memo;
	bool used;
	bool borrowed;
	bool reopening;
};

static LIST_HEAD(rt_keepers);
static DEFINE_MUTEX(rt_keepers_lock);

static bool rt_keeper_ended(const struct rt_keeper *keeper)
{
	return READ_ONCE(keeper->state.state) >= RETROTTY_KEEP_DETACHED;
}

static void __rt_keeper_announce(struct rt_keeper *keeper, u32 state, u32 id)
{
	lockdep_assert_held(&rt_keepers_lock);
	if (rt_keeper_ended(keeper) || (keeper->state.state == state && keeper->state.id == id))
		return;
	WRITE_ONCE(keeper->state.state, state);
	keeper->state.id = id;
	keeper->news = true;
	wake_up_interruptible(&keeper->wait);
}

static void rt_keeper_announce(struct rt_keeper *keeper, u32 state, u32 id)
{
	mutex_lock(&rt_keepers_lock);
	__rt_keeper_announce(keeper, state, id);
	mutex_unlock(&rt_keepers_lock);
}

/* Has each keeper of @tty look at it before the caller is back in user space. */
void rt_keep_stir(const struct tty_struct *tty)
{
	struct rt_keeper *keeper;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node)
		if (keeper->kept.tty == tty)
			rt_opens_stir(&keeper->opens);
	mutex_unlock(&rt_keepers_lock);
}

/* For the discipline's open. Returns whether a keeper has a port to go on from. */
bool rt_keep_recall(const struct tty_struct *tty, struct rt_memo *memo)
{
	struct rt_keeper *keeper;
	bool found = false;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node) {
		if (keeper->kept.tty != tty || rt_keeper_ended(keeper))
			continue;
		*memo = keeper->memo;
		found = true;
	}
	mutex_unlock(&rt_keepers_lock);
	return found;
}

/* For the discipline's hangup, after which the core may reset termios */
void rt_keep_hangup(struct rt_port *port)
{
	struct rt_keeper *keeper;
	struct rt_memo memo;

	rt_idle_note(port, &memo);
	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node)
		if (keeper->kept.tty == port->tty.tty)
			keeper->memo = memo;
	mutex_unlock(&rt_keepers_lock);
}

/* For the discipline's close, which is not told what comes next. The review finds out. */
void rt_keep_detaching(struct rt_port *port)
{
	struct rt_keeper *keeper;
	bool kept = false;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node) {
		if (keeper->kept.tty != port->tty.tty || rt_keeper_ended(keeper))
			continue;
		kept = true;
		keeper->absence = rt_tty_hanging_up(&port->tty) ? RT_HUNG_UP : RT_REPLACED;
		rt_opens_stir(&keeper->opens);
	}
	mutex_unlock(&rt_keepers_lock);
	/* A borrower has set the line up for itself by now. */
	if (kept)
		rt_termios_leave_as_is(&port->tty);
}

/**
 * struct rt_census - the keepers of one tty
 * @live: their files that are not hung up
 * @files: all their files
 * @reopening: one of them may have a file that is not counted yet
 */
struct rt_census {
	u32 live;
	u32 files;
	bool reopening;
};

/* Under the tty's lock */
static struct rt_census rt_keep_count(const struct tty_struct *tty)
{
	struct rt_census census = {};
	struct rt_keeper *keeper;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node) {
		if (keeper->kept.tty != tty)
			continue;
		census.live += !rt_kept_hung_up(&keeper->kept);
		census.files += 1 + (keeper->kept.file != keeper->kept.first);
		census.reopening |= keeper->reopening;
	}
	mutex_unlock(&rt_keepers_lock);
	return census;
}

static u32 rt_keeper_users(const struct rt_keeper *keeper)
{
	u32 files = rt_tty_count_files(keeper->kept.tty, NULL);

	return files - min(files, rt_keep_count(keeper->kept.tty).live);
}

/* The steps of a review run under the tty's lock. This one and the next drop it meanwhile. */
static bool rt_keeper_reopen(struct rt_keeper *keeper)
{
	struct rt_kept *kept = &keeper->kept;
	struct file *file;

	keeper->absence = RT_HUNG_UP;
	keeper->reopening = true;
	rt_kept_unlock(kept);
	file = rt_kept_permitted(kept) ? rt_kept_reopen(kept) : NULL;
	rt_kept_lock(kept);
	keeper->reopening = false;
	if (!file)
		return false;

	mutex_lock(&rt_keepers_lock);
	swap(kept->file, file);
	mutex_unlock(&rt_keepers_lock);
	fput(file);
	return true;
}

/* A program that is on N_TTY after a loan would lose its input, so that counts as in use. */
static void rt_keeper_take_back(struct rt_keeper *keeper)
{
	const struct rt_kept *kept = &keeper->kept;

	if (rt_keeper_users(keeper) && !(keeper->absence == RT_HUNG_UP && rt_kept_is_plain(kept))) {
		keeper->absence = RT_LENT;
		return;
	}
	rt_kept_unlock(kept);
	rt_kept_attach(kept);
	rt_kept_lock(kept);
}

static void rt_keeper_end(struct rt_keeper *keeper, u32 state)
{
	rt_kept_set_termios(&keeper->kept, &keeper->memo.earlier);
	rt_keeper_announce(keeper, state, 0);
}

static void rt_keeper_configure(struct rt_keeper *keeper, struct rt_port *port)
{
	struct retrotty_config config;

	mutex_lock(&rt_keepers_lock);
	config = keeper->config;
	mutex_unlock(&rt_keepers_lock);
	if (config.set)
		rt_config_set(port, &config);
}

/* The port is new, and has had only its termios. */
static void rt_keeper_resume(struct rt_keeper *keeper, struct rt_port *port, u32 users)
{
	/* Once, by whichever keeper comes first */
	bool first = !port->idle->kept;

	if (first)
		rt_config_recall(port, &keeper->memo);
	if (first && !users)
		rt_idle_recall(port, &keeper->memo, keeper->absence == RT_HUNG_UP);
	rt_keeper_configure(keeper, port);
	keeper->borrowed = users && keeper->absence == RT_LENT;
	keeper->used = true;
}

static void rt_keeper_last_close(struct rt_keeper *keeper, struct rt_port *port)
{
	rt_idle_last_close(port);
	/* slattach, for one, gives the discipline back and then sets its own rate again. */
	if (keeper->borrowed) {
		rt_termios_resume(&port->tty, &keeper->memo.termios, &keeper->memo.earlier);
		rt_config_recall(port, &keeper->memo);
		rt_keeper_configure(keeper, port);
	}
	keeper->borrowed = false;
}

static unsigned long rt_keeper_tend(struct rt_keeper *keeper, struct rt_port *port)
{
	const struct rt_kept *kept = &keeper->kept;
	struct rt_census census = rt_keep_count(kept->tty);
	u32 users = rt_keeper_users(keeper);
	unsigned long again;

	if (census.reopening)
		return 1;
	rt_port_check_restart(port);
	if (keeper->state.id != port->id)
		rt_keeper_resume(keeper, port, users);
	rt_idle_set_users(port, census.live, users);
	rt_keeper_announce(keeper, RETROTTY_KEEP_ATTACHED, port->id);

	if (!users && keeper->used)
		rt_keeper_last_close(keeper, port);
	keeper->used = users;
	again = rt_idle_step(port);
	if (!users)
		rt_idle_note(port, &keeper->memo);
	else if (rt_kept_has_silent_user(kept))
		again = min_not_zero(again, (unsigned long)RT_POLL);
	return again;
}

/* Returns the port, once the tty is open and attached if it can be. */
static struct rt_port *rt_keeper_regain(struct rt_keeper *keeper)
{
	const struct rt_kept *kept = &keeper->kept;

	if (rt_kept_hung_up(kept) && rt_kept_shut_out(kept, rt_keep_count(kept->tty).files))
		return NULL;
	if (rt_kept_hung_up(kept) && !rt_keeper_reopen(keeper)) {
		rt_keeper_end(keeper, RETROTTY_KEEP_LOST);
		return NULL;
	}
	if (rt_port_of(kept->tty) || rt_kept_hung_up(kept))
		return rt_port_of(kept->tty);

	if (keeper->absence == RT_REPLACED && rt_kept_is_plain(kept))
		rt_keeper_end(keeper, RETROTTY_KEEP_DETACHED);
	else
		rt_keeper_take_back(keeper);
	return rt_port_of(kept->tty);
}

static unsigned long rt_keeper_review(struct rt_opens *opens, bool visited)
{
	struct rt_keeper *keeper = container_of(opens, struct rt_keeper, opens);
	struct rt_port *port = NULL;
	unsigned long again = RT_POLL;

	rt_kept_lock(&keeper->kept);
	keeper->used |= visited;
	if (!rt_keeper_ended(keeper))
		port = rt_keeper_regain(keeper);
	/* Another hang-up may have come while the lock was dropped. */
	if (port && rt_kept_hung_up(&keeper->kept))
		port = NULL;
	if (port)
		again = rt_keeper_tend(keeper, port);
	else
		rt_keeper_announce(keeper, RETROTTY_KEEP_AWAY, 0);
	rt_opens_linger(opens, port && rt_idle_hanging_up(port));
	rt_kept_unlock(&keeper->kept);
	return rt_keeper_ended(keeper) ? 0 : again;
}

static void rt_keeper_free(struct rt_opens *opens)
{
	kfree(container_of(opens, struct rt_keeper, opens));
}

static const struct rt_opens_ops rt_keeper_ops = {
	.review = rt_keeper_review,
	.free = rt_keeper_free,
};

/* Ends the keepers of a device that is lent, if the caller may open it. */
int rt_keep_dismiss(dev_t devnum)
{
	struct rt_keeper *keeper;
	int err = -ENODEV;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(keeper, &rt_keepers, node) {
		if (keeper->state.state != RETROTTY_KEEP_AWAY ||
		    file_inode(keeper->kept.first)->i_rdev != devnum)
			continue;
		if (!file_permission(keeper->kept.first, MAY_READ | MAY_WRITE)) {
			__rt_keeper_announce(keeper, RETROTTY_KEEP_DETACHED, 0);
			err = 0;
		} else if (err) {
			err = -EACCES;
		}
	}
	mutex_unlock(&rt_keepers_lock);
	return err;
}

/* Applies @config if the port is there. It waits for the line, so not under the tty's lock. */
static int rt_keeper_apply(struct rt_keeper *keeper, const struct retrotty_config *config)
{
	struct rt_port *port;
	int err = 0;

	rt_kept_lock(&keeper->kept);
	port = rt_port_of(keeper->kept.tty);
	if (port)
		rt_port_get(port);
	rt_kept_unlock(&keeper->kept);
	if (!port)
		return 0;

	if (rt_port_enter(port)) {
		err = rt_kept_permitted(&keeper->kept) ? rt_config_set(port, config) : -EACCES;
		rt_port_leave(port);
	}
	rt_port_put(port);
	return err;
}

static int rt_keeper_set_config(struct rt_keeper *keeper, const void __user *user)
{
	struct retrotty_config config;
	int err;

	if (copy_from_user(&config, user, sizeof(config)))
		return -EFAULT;
	if (rt_keeper_ended(keeper))
		return -EIO;
	err = rt_config_from_user(&config) ?: rt_keeper_apply(keeper, &config);
	if (err)
		return err;

	mutex_lock(&rt_keepers_lock);
	keeper->config = config;
	mutex_unlock(&rt_keepers_lock);
	rt_opens_stir(&keeper->opens);
	return 0;
}

static int rt_keeper_get_state(struct rt_keeper *keeper, void __user *user)
{
	struct retrotty_keep_state state;

	/* The news is not used up unless it can be stored. */
	if (clear_user(user, sizeof(state)))
		return -EFAULT;
	mutex_lock(&rt_keepers_lock);
	state = keeper->state;
	keeper->news = false;
	mutex_unlock(&rt_keepers_lock);
	return copy_to_user(user, &state, sizeof(state)) ? -EFAULT : 0;
}

static long rt_keeper_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	switch (cmd) {
	case RETROTTY_KEEP_CONFIG:
		return rt_keeper_set_config(file->private_data, (void __user *)arg);
	case RETROTTY_KEEP_STATE:
		return rt_keeper_get_state(file->private_data, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

static __poll_t rt_keeper_poll(struct file *file, poll_table *table)
{
	struct rt_keeper *keeper = file->private_data;
	__poll_t mask;

	poll_wait(file, &keeper->wait, table);
	mutex_lock(&rt_keepers_lock);
	mask = keeper->news ? EPOLLIN | EPOLLRDNORM : 0;
	if (rt_keeper_ended(keeper))
		mask |= EPOLLHUP;
	mutex_unlock(&rt_keepers_lock);
	return mask;
}

static int rt_keeper_release(struct inode *inode, struct file *file)
{
	struct rt_keeper *keeper = file->private_data;
	struct rt_port *port;

	rt_opens_stop(&keeper->opens);
	rt_kept_lock(&keeper->kept);
	mutex_lock(&rt_keepers_lock);
	list_del(&keeper->node);
	mutex_unlock(&rt_keepers_lock);
	port = rt_port_of(keeper->kept.tty);
	/* Its file is a user's from now on. */
	if (port)
		rt_idle_set_users(port, rt_keep_count(keeper->kept.tty).live, 1);
	rt_keep_stir(keeper->kept.tty);
	rt_kept_unlock(&keeper->kept);

	rt_kept_free(&keeper->kept);
	rt_opens_put(&keeper->opens);
	return 0;
}

static const struct file_operations rt_keeper_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = rt_keeper_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.poll = rt_keeper_poll,
	.release = rt_keeper_release,
};

static int rt_keeper_enlist(struct rt_keeper *keeper)
{
	const struct rt_keeper *other;
	int count = 0, err = 0;

	mutex_lock(&rt_keepers_lock);
	list_for_each_entry(other, &rt_keepers, node) {
		if (other->kept.tty != keeper->kept.tty)
			continue;
		if (other->kept.file == keeper->kept.file || ++count == RT_KEEPERS_MAX)
			err = -EBUSY;
	}
	if (!err)
		list_add_tail(&keeper->node, &rt_keepers);
	mutex_unlock(&rt_keepers_lock);
	return err;
}

/* The first review, and the release after a failure, come when the ioctl is over. */
struct file *rt_keep_open(struct rt_port *port, const struct retrotty_keep *request)
{
	struct rt_keeper *keeper;
	struct file *file;
	int err;

	if (rt_nonzero(request->reserved))
		return ERR_PTR(-EINVAL);
	keeper = kzalloc(sizeof(*keeper), GFP_KERNEL_ACCOUNT);
	if (!keeper)
		return ERR_PTR(-ENOMEM);
	err = rt_kept_init(&keeper->kept, &port->tty, request->fd);
	file = err ? ERR_PTR(err) :
		     anon_inode_getfile("[retrotty-keep]", &rt_keeper_fops, keeper, O_RDWR);
	if (IS_ERR(file)) {
		if (!err)
			rt_kept_free(&keeper->kept);
		kfree(keeper);
		return file;
	}

	INIT_LIST_HEAD(&keeper->node);
	init_waitqueue_head(&keeper->wait);
	keeper->state.id = port->id;
	rt_idle_note(port, &keeper->memo);
	rt_opens_init(&keeper->opens, &rt_keeper_ops);
	err = rt_keeper_enlist(keeper) ?:
	      rt_opens_start(&keeper->opens, file_inode(keeper->kept.first));
	if (err) {
		fput(file);
		return ERR_PTR(err);
	}
	rt_keep_stir(port->tty.tty);
	return file;
}
