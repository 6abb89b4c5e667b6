/* SPDX-License-Identifier: MIT */
/* A fresh cable and a daemon of the test's own, with its own socket, file and log. */
#ifndef DAEMON_RIG_H
#define DAEMON_RIG_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

#include "fixture.h"

#define RIG_PATH_MAX 96

struct rig {
	struct link link;
	pid_t daemon;
	char dir[RIG_PATH_MAX / 2];
	char conf[RIG_PATH_MAX];
	char log[RIG_PATH_MAX];	/* the daemon's and its programs' output */
};

/* The daemon is not started, and its file is empty. */
#define RIG_FIXTURE(name)						\
	FIXTURE(name) { struct rig rig; };				\
	FIXTURE_SETUP(name) { ASSERT_EQ(0, rig_open(&self->rig)); }	\
	FIXTURE_TEARDOWN(name) { EXPECT_TRUE(rig_close(&self->rig)); }	\
	struct rig

int rig_open(struct rig *rig);
/* False unless a daemon that was started is still alive, and ends cleanly. */
bool rig_close(struct rig *rig);

/* Replaces the file with one section for the near end, which holds @keys. */
int rig_configure(const struct rig *rig, const char *keys);

bool rig_start(struct rig *rig);
/* Returns the wait status. */
int rig_stop(struct rig *rig, int signal);
/* Stops the daemon with SIGSTOP, and waits until it has stopped. */
bool rig_freeze(const struct rig *rig);
/* Sends SIGHUP and waits for one more @answer in the log. */
bool rig_reload(const struct rig *rig, const char *answer);

/* How often the log has @text. */
int rig_logged(const struct rig *rig, const char *text);
bool rig_await_log(const struct rig *rig, const char *text, int count);

/* The daemon's open descriptors: all, or those for the device @path. */
int rig_descriptors(const struct rig *rig, const char *path);
/* A line of the daemon's /proc/PID/status, such as "VmRSS", as a number. */
long long rig_status(const struct rig *rig, const char *field, int base);

/* Changes the effective ids; @group is the one supplementary group. Root is 0, 0. */
bool act_as(uid_t user, gid_t group);

#endif
