// SPDX-License-Identifier: MIT
/*
 * The ports that the daemon keeps open. Callers only note what they want of a
 * hold; advance() takes the next step towards it whenever no job is under way.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "holds.h"
#include "nodes.h"
#include "ports.h"
#include "process.h"
#include "tty.h"

#define REQUESTED_PER_USER	32
#define REQUESTED_MAX		256
/* A node can appear a moment before its driver is ready. */
#define TRIES			8
#define RETRY_NS		250000000

struct hold {
	LIST_ENTRY(hold) link;
	char *path;		/* from the configuration; NULL if a user asked */
	uid_t user;
	int fd;			/* dead after a hang-up, which the keeper gets over */
	int keeper;
	struct source news;	/* the keeper's, until it has ended */
	enum retrotty_keeping state;
	uint32_t device, id;
	struct retrotty_config settings;
	bool settings_pending;
	bool released;		/* stays closed until the next reload */
	bool removed;
	bool open_pending;
	unsigned int tries;	/* left to the timer */
	struct stat node;	/* as it was last seen */
	int logged;		/* the last failure to open */
	loop_fn *closed;
	void *closed_arg;
	void (*task)(struct tty_job *job);	/* while it is set, a thread owns @job */
	struct tty_job job;
	struct work work;
};

static LIST_HEAD(, hold) holds;
static struct source timer;

static void advance(struct hold *hold);

static void advance_all(void)
{
	for (struct hold *hold = LIST_FIRST(&holds), *next; hold; hold = next) {
		next = LIST_NEXT(hold, link);
		advance(hold);
	}
}

static void start_timer(void)
{
	const struct itimerspec once = { .it_value.tv_nsec = RETRY_NS };

	timerfd_settime(timer.fd, 0, &once, NULL);
}

static struct hold *find_open(uint32_t device)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		if (hold->fd >= 0 && hold->device == device && !hold->removed && !hold->released)
			return hold;
	return NULL;
}

static void stop_news(struct hold *hold)
{
	if (hold->news.fd >= 0)
		loop_remove(&hold->news);
	hold->news.fd = -1;
}

static void read_news(struct hold *hold)
{
	struct retrotty_keep_state now;

	if (hold->news.fd < 0 || ioctl(hold->keeper, RETROTTY_KEEP_STATE, &now))
		return;
	if (hold->path && now.state == RETROTTY_KEEP_AWAY && hold->state != now.state)
		log_msg(LOG_INFO, "%s: lent to another line discipline", hold->path);
	if (hold->path && now.state == RETROTTY_KEEP_ATTACHED && hold->id != now.id)
		log_msg(LOG_INFO, "%s: holding it again", hold->path);
	hold->state = now.state;
	hold->id = now.id;
	if (now.state >= RETROTTY_KEEP_DETACHED)
		stop_news(hold);
}

static void news_ready(void *hold)
{
	read_news(hold);
	advance(hold);
}

static void take_tty(struct hold *hold, const struct tty_job *job)
{
	hold->fd = job->fd;
	hold->keeper = job->keeper;
	hold->state = RETROTTY_KEEP_ATTACHED;
	hold->device = job->device;
	hold->id = job->id;
	if (hold->keeper >= 0 && loop_add(&hold->news, hold->keeper, news_ready, hold)) {
		log_msg(LOG_ERR, "%s", retrotty_error());
		hold->news.fd = -1;
		hold->released = true;
	}
}

static void opened(struct hold *hold)
{
	struct hold *other = find_open(hold->job.device);

	take_tty(hold, &hold->job);
	hold->logged = 0;
	hold->tries = 0;
	hold->open_pending = false;
	if (other && other->path) {
		log_msg(LOG_ERR, "%s and %s are one port; configure it once", other->path,
			hold->path);
		hold->released = true;
		return;
	}
	log_msg(LOG_INFO, "%s: holding it", hold->path);
	if (other) {
		other->released = true;
		advance(other);
	}
}

static void not_opened(struct hold *hold)
{
	struct stat node;

	if (hold->job.err != hold->logged)
		log_msg(LOG_WARNING, "%s; waiting for it", hold->job.cause);
	hold->logged = hold->job.err;
	/* Each open raises DTR, which another program's port must be spared. */
	if (hold->job.err == -EBUSY || stat(hold->path, &node))
		hold->tries = 0;
	if (hold->tries)
		start_timer();
}

static void run_task(void *arg)
{
	struct hold *hold = arg;

	hold->task(&hold->job);
}

static void task_done(void *arg)
{
	struct hold *hold = arg;

	if (hold->task == tty_open && hold->job.fd >= 0)
		opened(hold);
	else if (hold->task == tty_open)
		not_opened(hold);
	if (hold->job.fd >= 0 && hold->job.err)
		log_msg(LOG_ERR, "%s", hold->job.cause);
	hold->task = NULL;
	advance(hold);
}

static void start_task(struct hold *hold, void (*task)(struct tty_job *job))
{
	hold->job = (struct tty_job){
		.path = hold->path, .fd = hold->fd, .keeper = hold->keeper,
		.settings = hold->settings,
	};
	hold->task = task;
	hold->settings_pending = false;
	if (task == tty_close) {
		stop_news(hold);
		hold->fd = -1;
		hold->keeper = -1;
	}
	loop_queue_work(&hold->work, run_task, task_done, hold);
}

/* Without a keeper, the hold ends with the port. */
static enum retrotty_keeping state_of(const struct hold *hold)
{
	const struct port *port = port_find(hold->id);

	if (hold->keeper >= 0 || !port || !port->ended)
		return hold->state;
	return port->detached && !port->hung_up ? RETROTTY_KEEP_DETACHED : RETROTTY_KEEP_LOST;
}

/* A port that is lost is opened anew. A detach is someone's wish, and stands. */
static bool has_ended(struct hold *hold)
{
	enum retrotty_keeping state = state_of(hold);

	if (state < RETROTTY_KEEP_DETACHED)
		return false;
	if (hold->path)
		log_msg(LOG_INFO, "%s: %s", hold->path,
			state == RETROTTY_KEEP_LOST ? "hung up" : "detached");
	if (!hold->path || state == RETROTTY_KEEP_DETACHED) {
		hold->released = true;
	} else {
		hold->tries = TRIES;
		start_timer();
	}
	return true;
}

static void advance_closed(struct hold *hold)
{
	if (hold->closed)
		hold->closed(hold->closed_arg);
	hold->closed = NULL;

	if (hold->removed || !hold->path) {
		LIST_REMOVE(hold, link);
		free(hold->path);
		free(hold);
	} else if (hold->open_pending && !hold->released) {
		hold->open_pending = false;
		start_task(hold, tty_open);
	}
}

static void advance(struct hold *hold)
{
	if (hold->task)
		return;
	if (hold->fd < 0)
		advance_closed(hold);
	else if (hold->removed || hold->released || has_ended(hold))
		start_task(hold, tty_close);
	else if (hold->settings_pending)
		start_task(hold, tty_configure);
}

void holds_close_ended(void)
{
	advance_all();
}

static void want_open(struct hold *hold)
{
	hold->open_pending = hold->path && hold->fd < 0;
	hold->tries = hold->open_pending ? TRIES : 0;
}

void holds_retry(void)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		want_open(hold);
	advance_all();
}

/* Watches first and looks second, so that no change falls in between. */
static bool node_is_new(struct hold *hold)
{
	struct stat before = hold->node;

	nodes_watch("/dev/tty");	/* where a dangling link's target will appear */
	nodes_watch(hold->path);
	if (stat(hold->path, &hold->node)) {
		hold->node.st_ino = 0;
		return false;
	}
	return before.st_ino != hold->node.st_ino ||
	       before.st_ctim.tv_sec != hold->node.st_ctim.tv_sec ||
	       before.st_ctim.tv_nsec != hold->node.st_ctim.tv_nsec;
}

void holds_rescan_nodes(void)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		if (hold->path && node_is_new(hold))
			want_open(hold);
	advance_all();
}

static void timer_expired(void *unused __attribute__((unused)))
{
	struct hold *hold;
	uint64_t count;

	if (read(timer.fd, &count, sizeof(count)) < 0)
		return;
	LIST_FOREACH(hold, &holds, link) {
		if (hold->tries) {
			hold->tries--;
			hold->open_pending = true;
		}
	}
	advance_all();
}

static struct hold *hold_new(const char *path)
{
	struct hold *hold = calloc(1, sizeof(*hold));

	if (hold && path)
		hold->path = strdup(path);
	if (!hold || (path && !hold->path)) {
		free(hold);
		return NULL;
	}
	hold->fd = -1;
	hold->keeper = -1;
	hold->news.fd = -1;
	LIST_INSERT_HEAD(&holds, hold, link);
	return hold;
}

static void configure_port(const struct rt_conf_port *port)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		if (hold->path && !strcmp(hold->path, port->device))
			break;
	if (!hold)
		hold = hold_new(port->device);
	if (!hold) {
		log_msg(LOG_ERR, "%s: cannot hold it: out of memory", port->device);
		return;
	}
	if (memcmp(&hold->settings, &port->settings, sizeof(port->settings)) != 0)
		hold->settings_pending = true;
	hold->settings = port->settings;
	hold->removed = false;
	/* A release that is still under way is not undone. */
	hold->released = hold->closed;
	node_is_new(hold);
	want_open(hold);
}

void holds_configure(const struct rt_conf *conf)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		hold->removed = hold->path;
	for (size_t i = 0; i < conf->nr_ports; i++)
		if (conf->ports[i].hold)
			configure_port(&conf->ports[i]);
	advance_all();
}

static bool has_room(uid_t user)
{
	unsigned int all = 0, own = 0;
	const struct hold *hold;

	LIST_FOREACH(hold, &holds, link) {
		all += !hold->path;
		own += !hold->path && hold->user == user;
	}
	return all < REQUESTED_MAX && (user == 0 || own < REQUESTED_PER_USER);
}

int hold_adopt(const struct credentials *who, int fd)
{
	struct tty_job tty = { .fd = fd };
	struct hold *hold;
	int err;

	if (tty_identify(&tty))
		return -ENOTTY;
	if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDWR ||
	    !credentials_allow(who, fd, "", R_OK | W_OK))
		return -EACCES;

	hold = find_open(tty.device);
	if (hold)
		news_ready(hold);
	hold = find_open(tty.device);
	if (hold && hold->id == tty.id) {
		close(fd);	/* not the last close, so it does not wait */
		return 0;
	}
	if (!has_room(who->uid))
		return -EUSERS;
	hold = hold_new(NULL);
	if (!hold)
		return -ENOMEM;
	hold->user = who->uid;
	err = tty_keep(&tty);
	if (!err)
		take_tty(hold, &tty);
	advance(hold);
	return err;
}

bool hold_is_configured(uint32_t device)
{
	const struct hold *hold;

	LIST_FOREACH(hold, &holds, link)
		if (hold->path && !hold->removed && hold->node.st_ino && hold->node.st_rdev == device)
			return true;
	return false;
}

/* After a detach we let go by ourselves, and the requester wants to know when that is over. */
static int await_close(uint32_t device, loop_fn *closed, void *arg)
{
	struct hold *hold;

	LIST_FOREACH(hold, &holds, link) {
		if (hold->task == tty_close && hold->device == device && !hold->closed) {
			hold->closed = closed;
			hold->closed_arg = arg;
			return 0;
		}
	}
	return -ESRCH;
}

int hold_release(const struct credentials *who, uint32_t device, loop_fn *closed, void *arg)
{
	struct hold *hold = find_open(device);

	if (!hold)
		return await_close(device, closed, arg);
	if (!credentials_allow(who, hold->fd, "", R_OK | W_OK))
		return -EACCES;
	if (hold->path)
		log_msg(LOG_INFO, "%s: released by user %u until the next reload", hold->path,
			who->uid);
	hold->released = true;
	hold->closed = closed;
	hold->closed_arg = arg;
	advance(hold);
	return 0;
}

int holds_init(void)
{
	return loop_add(&timer, timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC),
			timer_expired, NULL);
}
