// SPDX-License-Identifier: MIT
/* Other users: who they are, what they may do, and becoming one. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/fsuid.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "credentials.h"
#include "process.h"

#ifdef SYS_setgroups32
#define SETGROUPS SYS_setgroups32
#else
#define SETGROUPS SYS_setgroups
#endif

int credentials_of_peer(int connection, struct credentials *who)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	if (getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size))
		return -errno;
	*who = (struct credentials){ .uid = peer.uid, .gid = peer.gid };

	size = 0;
	if (!getsockopt(connection, SOL_SOCKET, SO_PEERGROUPS, NULL, &size))
		return 0;
	if (errno != ERANGE)
		return -errno;
	who->groups = malloc(size);
	if (!who->groups || getsockopt(connection, SOL_SOCKET, SO_PEERGROUPS, who->groups, &size))
		return -ENOMEM;
	who->nr_groups = size / sizeof(gid_t);
	return 0;
}

int credentials_of_user(const char *name, struct credentials *who)
{
	const struct passwd *user = getpwnam(name);
	int count = 0;

	if (!user)
		return rt_fail(EINVAL, "there is no user '%s'", name);
	*who = (struct credentials){ .uid = user->pw_uid, .gid = user->pw_gid };

	getgrouplist(name, who->gid, &who->gid, &count);
	who->groups = calloc(count + 1, sizeof(gid_t));
	if (!who->groups || getgrouplist(name, who->gid, who->groups, &count) < 0)
		return rt_fail(ENOMEM, "cannot list the groups of '%s'", name);
	who->nr_groups = count;
	return 0;
}

void credentials_free(struct credentials *who)
{
	free(who->groups);
}

/* The C library's setgroups() would change every thread. */
static bool assume(const struct credentials *who)
{
	if (syscall(SETGROUPS, who->nr_groups, who->groups))
		return false;
	setfsgid(who->gid);
	setfsuid(who->uid);
	return (gid_t)setfsgid(-1) == who->gid && (uid_t)setfsuid(-1) == who->uid;
}

bool credentials_enter(const struct credentials *who)
{
	return assume(who) && !process_set_capabilities(UINT32_MAX, 0);
}

void credentials_leave(void)
{
	static const struct credentials root;

	process_set_capabilities(UINT32_MAX, UINT32_MAX);
	assume(&root);
}

/*
 * The kernel judges, so ACLs count. Older C libraries imitate faccessat2 with
 * the effective ids, which are root's; hence the bare system call.
 */
bool credentials_allow(const struct credentials *who, int fd, const char *path, int mode)
{
	bool allowed;

	if (who->uid == 0)
		return true;
	allowed = credentials_enter(who) &&
		  !syscall(SYS_faccessat2, fd, path, mode, AT_EACCESS | AT_EMPTY_PATH);
	credentials_leave();
	return allowed;
}

int credentials_become(const struct credentials *who)
{
	if (setgroups(who->nr_groups, who->groups) || setgid(who->gid) || setuid(who->uid))
		return -1;
	return process_set_capabilities(0, 0);
}
