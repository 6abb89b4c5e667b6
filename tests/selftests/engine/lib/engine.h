/* SPDX-License-Identifier: MIT */
/* The native ioctls in a form that fits into one assertion. Include the harness first. */
#ifndef SELFTESTS_ENGINE_H
#define SELFTESTS_ENGINE_H

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>

#include <linux/retrotty.h>

#include "fixture.h"

#define BOTH (RETROTTY_RX | RETROTTY_TX)

/* A link whose near end is attached as self->fd, with both ends at @settings. */
#define ENGINE_FIXTURE(name, settings)						\
	FIXTURE(name) { struct link link; int fd, far; };			\
	FIXTURE_SETUP(name)							\
	{									\
		ASSERT_EQ(0, link_open(&self->link));				\
		self->far = self->link.far_fd;					\
		ASSERT_EQ(0, port_configure(self->far, settings));		\
		self->fd = near_attach(&self->link, settings);			\
		ASSERT_LE(0, self->fd);						\
	}									\
	FIXTURE_TEARDOWN(name) { close(self->fd); link_close(&self->link); }	\
	struct link

/* A call's result, or the negative errno. */
#define RESULT(call) ({ int result_ = (int)(call); result_ < 0 ? -errno : result_; })

#define CONFIGURE(fd, fields, ...) \
	RESULT(ioctl(fd, RETROTTY_SET_CONFIG, \
		     &(struct retrotty_config){ .set = (fields), __VA_ARGS__ }))

#define CLAIM(fd, ...) RESULT(ioctl(fd, RETROTTY_CLAIM, &(struct retrotty_claim){ __VA_ARGS__ }))

#define WATCH(fd, ...) RESULT(ioctl(fd, RETROTTY_WATCH, &(struct retrotty_watch){ __VA_ARGS__ }))

#define KEEP(tty) RESULT(ioctl(tty, RETROTTY_KEEP, &(struct retrotty_keep){ .fd = (tty) }))
#define EVENT(type) RETROTTY_EVENT_BIT(RETROTTY_EVENT_##type)

/* All zeros on failure. */
struct retrotty_status status_of(int fd);
struct retrotty_config config_of(int fd);

/* Handshakes both ways, with a buffer of @size and no slack. */
int set_flow(int fd, unsigned int in, unsigned int out, unsigned int size);

/* Whether @fd polls any of @events within @ms. */
bool polls(int fd, short events, int ms);

/* The next event of a watch. Its type is UINT32_MAX if none comes in WAIT_MS. */
struct retrotty_event next_event(int watch);

/* The next event of a watch is this one. */
bool expect_event(int watch, uint32_t type, uint32_t what, uint32_t value);

/* An attached pty slave; *@master is its raw other side. */
int pty_attach(int *master);

/* The process is asleep in a system call. */
bool is_asleep(pid_t pid);

/* The exit status of a child that ends within WAIT_MS, or -1. */
int reap(pid_t pid);

#endif
