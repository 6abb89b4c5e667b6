// SPDX-License-Identifier: MIT
/*
 * The process that keeps a port open when no daemon does.
 *
 * It makes itself known by an abstract socket, whose name is gone when it is. A
 * lock on the tty would do that too, but would shut out programs that lock.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

#include "ports.h"

#define SOCKET_TYPE (SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC)

/* The id keeps a holder that is about to exit apart from its successor. */
static socklen_t holder_address(const struct port_view *view, struct sockaddr_un *address)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	return offsetof(struct sockaddr_un, sun_path) + 1 +
	       snprintf(address->sun_path + 1, sizeof(address->sun_path) - 1,
			"retrotty-hold/%u/%llx/%u", geteuid(), (unsigned long long)view->device,
			view->status.id);
}

/* Anybody can take an abstract name, so ask who did. Returns 0 if none of ours. */
static pid_t find_holder(const struct port_view *view)
{
	struct sockaddr_un address;
	socklen_t len = holder_address(view, &address), peer_len = sizeof(struct ucred);
	int fd = socket(AF_UNIX, SOCKET_TYPE, 0);
	struct ucred peer = {};
	bool found;

	if (fd < 0)
		return 0;
	found = !connect(fd, (struct sockaddr *)&address, len) &&
		!getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &peer_len) && peer.uid == geteuid();
	close(fd);
	return found ? peer.pid : 0;
}

int holder_pidfd(const struct port_view *view)
{
	pid_t pid = find_holder(view);

	return pid ? (int)syscall(SYS_pidfd_open, pid, 0) : -1;
}

static int take_name(const struct port_view *view)
{
	struct sockaddr_un address;
	socklen_t len = holder_address(view, &address);
	int fd = socket(AF_UNIX, SOCKET_TYPE, 0);

	if (fd >= 0 && (bind(fd, (struct sockaddr *)&address, len) || listen(fd, SOMAXCONN))) {
		close(fd);
		return -1;
	}
	return fd;
}

/* A shell that waits for the end of our caller's output must not wait for us. */
static int leave_caller(const int *keep, size_t count)
{
	int null = open("/dev/null", O_RDWR), top = 0;
	sigset_t none;

	if (null < 0 || setsid() < 0 || chdir("/"))
		return -1;
	for (size_t i = 0; i < count; i++)
		top = keep[i] > top ? keep[i] : top;
	for (int fd = 0; fd <= top; fd++) {
		bool kept = fd == null;

		for (size_t i = 0; i < count; i++)
			kept |= keep[i] == fd;
		if (fd <= STDERR_FILENO)
			dup2(null, fd);
		else if (!kept)
			close(fd);
	}
	close(null);
	closefrom(top + 1);

	signal(SIGTERM, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	return prctl(PR_SET_NAME, "retrotty-hold");
}

/* Takes a keeper's news, and says whether it goes on. A watch has no news but the end. */
static bool follow(int keeper, struct port_view *view, int *name)
{
	struct retrotty_keep_state now;

	if (ioctl(keeper, RETROTTY_KEEP_STATE, &now) || now.state >= RETROTTY_KEEP_DETACHED)
		return false;
	if (now.state == RETROTTY_KEEP_ATTACHED && now.id != view->status.id) {
		view->status.id = now.id;
		rt_close_fd(name);
		*name = take_name(view);
	}
	return true;
}

static void wait_for_end(struct port_view view, int keeper, int name)
{
	struct pollfd fds[] = {
		{ .fd = keeper, .events = POLLIN },
		{ .fd = name, .events = POLLIN },
	};

	while (!fds[0].revents || follow(keeper, &view, &fds[1].fd)) {
		int asker;

		if (poll(fds, ARRAY_SIZE(fds), -1) < 0 || !fds[1].revents)
			continue;
		asker = accept4(fds[1].fd, NULL, NULL, SOCK_CLOEXEC);
		if (asker >= 0)
			close(asker);
	}
}

static _Noreturn void hold(const struct port_view *view, int tty, int keeper, int ready)
{
	const int keep[] = { tty, keeper, ready };
	bool needed;
	int name;

	if (leave_caller(keep, ARRAY_SIZE(keep)))
		_exit(EXIT_FAILED);
	name = take_name(view);
	needed = name >= 0 || !find_holder(view);
	if (!needed) {
		close(keeper);
		close(tty);
	}
	/* The port stays held even if our caller has been killed meanwhile. */
	send(ready, "", 1, MSG_NOSIGNAL);
	close(ready);
	if (needed)
		wait_for_end(*view, keeper, name);
	_exit(EXIT_OK);
}

static int fork_holder(const struct port_view *view, int tty, int keeper)
{
	int ready[2], err = 0;
	pid_t child;
	char byte;

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ready))
		return rt_fail(EIO, "cannot start a holder: %m");
	child = fork();
	if (!child)
		hold(view, tty, keeper, ready[1]);
	if (child < 0)
		err = rt_fail(EIO, "cannot start a holder: %m");
	close(ready[1]);
	if (!err && read(ready[0], &byte, 1) != 1)
		err = rt_fail(EIO, "the holder of %s ended at once; try again", view->path.s);
	close(ready[0]);
	return err;
}

/* A module from before an upgrade may still be loaded. Then the hold ends with the port. */
static int open_keeper(struct retrotty_port *port)
{
	static const struct retrotty_watch endings = {
		.types = RETROTTY_EVENT_BIT(RETROTTY_EVENT_HANGUP) |
			 RETROTTY_EVENT_BIT(RETROTTY_EVENT_DETACH),
	};
	int keeper = ioctl(retrotty_fd(port), RETROTTY_KEEP,
			   &(struct retrotty_keep){ .fd = retrotty_fd(port) });

	if (keeper >= 0)
		return keeper;
	if (errno == ENOTTY)
		return retrotty_watch(port, &endings);
	return rt_fail(errno, "%s: cannot hold it: %m", retrotty_path(port));
}

int start_holder(struct retrotty_port *port, const struct port_view *view)
{
	int keeper, err;

	if (find_holder(view))
		return 0;
	keeper = open_keeper(port);
	if (keeper < 0)
		return keeper;
	err = fork_holder(view, retrotty_fd(port), keeper);
	close(keeper);
	return err;
}
