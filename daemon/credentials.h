/* SPDX-License-Identifier: MIT */
/* Other users: who they are, what they may do, and becoming one. */
#ifndef DAEMON_CREDENTIALS_H
#define DAEMON_CREDENTIALS_H

#include <stdbool.h>
#include <sys/types.h>

struct credentials {
	uid_t uid;
	gid_t gid;
	size_t nr_groups;
	gid_t *groups;
};

/* Those that the peer had when it connected, whatever became of its process. */
int credentials_of_peer(int connection, struct credentials *who);
int credentials_of_user(const char *name, struct credentials *who);
void credentials_free(struct credentials *who);

/* Until credentials_leave(), which follows a failure too, this thread has @who's access. */
bool credentials_enter(const struct credentials *who);
void credentials_leave(void);

/* access() as @who, of @path or, if that is empty, of the open file @fd. */
bool credentials_allow(const struct credentials *who, int fd, const char *path, int mode);

/* For good, and without capabilities. Safe after fork(). Returns 0 or -1. */
int credentials_become(const struct credentials *who);

#endif /* DAEMON_CREDENTIALS_H */
