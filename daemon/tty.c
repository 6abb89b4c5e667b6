// SPDX-License-Identifier: MIT
/* What the daemon does to a tty. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/fsuid.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"
#include "port/port.h"
#include "tty.h"

/* The cause belongs to this thread, and the loop's will want it. */
static void finish(struct tty_job *job, int err)
{
	job->err = err;
	snprintf(job->cause, sizeof(job->cause), "%s", retrotty_error());
}

int tty_identify(struct tty_job *job)
{
	struct retrotty_status status;
	unsigned int device;
	struct stat node;

	/* Through /dev/tty or /dev/ptmx, the node's permissions are not the port's. */
	if (fstat(job->fd, &node) || !S_ISCHR(node.st_mode) || ioctl(job->fd, TIOCGDEV, &device) ||
	    device != node.st_rdev || ioctl(job->fd, RETROTTY_GET_STATUS, &status))
		return -ENOTTY;
	job->device = device;
	job->id = status.id;
	return 0;
}

int tty_keep(struct tty_job *job)
{
	job->keeper = ioctl(job->fd, RETROTTY_KEEP, &(struct retrotty_keep){ .fd = job->fd });
	return job->keeper >= 0 || errno == ENOTTY ? 0 : -errno;
}

static int give_settings(struct tty_job *job)
{
	if (job->keeper >= 0)
		return ioctl(job->keeper, RETROTTY_KEEP_CONFIG, &job->settings);
	return job->settings.set ? ioctl(job->fd, RETROTTY_SET_CONFIG, &job->settings) : 0;
}

static const char *refusal(const struct tty_job *job, int err)
{
	static const struct rt_cause causes[] = {
		{ E2BIG, "a buffer is larger than the port allows" },
		{ EIO, "the port was hung up" },
		{ EINVAL, "the port cannot do that frame, handshake or size" },
		{ EOPNOTSUPP, "the port cannot do that frame, handshake or size" },
		{}
	};

	if (err != ERANGE)
		return rt_strerror(err, causes);
	rt_refuse_rate(job->fd, job->settings.rate);
	return retrotty_error();
}

void tty_configure(struct tty_job *job)
{
	int err = TEMP_FAILURE_RETRY(give_settings(job)) ? errno : 0;

	if (err)
		err = rt_fail(err, "%s: none of its settings were applied: %s", job->path,
			      refusal(job, err));
	finish(job, err);
}

/* As the node's owner, which spares the daemon CAP_DAC_OVERRIDE. */
static int open_as_owner(const char *path, struct retrotty_port **port)
{
	struct stat node;
	int err;

	if (!stat(path, &node))
		setfsuid(node.st_uid);
	err = retrotty_open(path, NULL, port);
	setfsuid(0);
	return err;
}

void tty_open(struct tty_job *job)
{
	struct retrotty_port *port;
	int err = open_as_owner(job->path, &port);

	job->fd = -1;
	if (err) {
		finish(job, err);
		return;
	}
	job->fd = fcntl(retrotty_fd(port), F_DUPFD_CLOEXEC, 0);
	retrotty_close(port);
	if (!tty_identify(job) && !tty_keep(job)) {
		tty_configure(job);
		return;
	}
	tty_close(job);
	finish(job, rt_fail(EIO, "%s: cannot hold it: it was hung up, or is no port", job->path));
}

void tty_close(struct tty_job *job)
{
	rt_close_fd(&job->keeper);
	rt_close_fd(&job->fd);
}
