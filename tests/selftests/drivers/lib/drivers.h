/* SPDX-License-Identifier: MIT */
/*
 * Tests on the imitated drivers, which Documentation/testing.md describes. Include the
 * harness first.
 */
#ifndef SELFTESTS_DRIVERS_H
#define SELFTESTS_DRIVERS_H

#include "engine/lib/engine.h"

/* Long enough for several polls, and for an adapter's counters to be trusted */
#define SETTLE_MS 200

/* For a fixture's set-up. A run on real ports skips the test. */
#define OPEN_PAIR(link, kind)							\
	do {									\
		const char *real_ = getenv("RETROTTY_TEST_PORTS");		\
										\
		if (real_ && *real_)						\
			SKIP(return, "needs the imitated drivers");		\
		ASSERT_EQ(0, link_open_kind(link, kind));			\
	} while (0)

/* A pair of the @kind, which may come from a variant. Its near end is not open yet. */
#define PAIR_FIXTURE(name, kind)						\
	FIXTURE(name) { struct link link; int fd, far; };			\
	FIXTURE_SETUP(name)							\
	{									\
		OPEN_PAIR(&self->link, kind);					\
		self->far = self->link.far_fd;					\
		self->fd = -1;							\
	}									\
	FIXTURE_TEARDOWN(name) { link_close(&self->link); close(self->fd); }	\
	struct link

/* The same for each of the two imitated drivers in turn. */
#define MIMIC_FIXTURE(name)							\
	FIXTURE_VARIANT(name) { enum link_kind kind; };				\
	PAIR_FIXTURE(name, variant->kind);					\
	FIXTURE_VARIANT_ADD(name, uart) { LINK_UART };				\
	FIXTURE_VARIANT_ADD(name, adapter) { LINK_ADAPTER }

/* And for the cable's 8250 as well. */
#define EVERY_DRIVER_FIXTURE(name)						\
	MIMIC_FIXTURE(name);							\
	FIXTURE_VARIANT_ADD(name, cable) { LINK_CABLE }

#define SET_LINES(fd, lines, up) \
	RESULT(ioctl(fd, RETROTTY_SET_LINES, &(struct retrotty_lines){ lines, (up) ? (lines) : 0 }))

#define SET_BREAK(fd, us) \
	RESULT(ioctl(fd, RETROTTY_SET_BREAK, &(struct retrotty_break){ RETROTTY_BREAK_NOW, us }))

/* Give both ends @settings, attach the near one and let it settle. */
int attach_settled(const struct link *link, const char *settings);

/* Make a descriptor that is hung up, and so keeps the tty past its driver's shutdown. */
int stale_descriptor(const struct link *link);

/* No event comes in SETTLE_MS. */
bool expect_no_event(int watch);

/* The rate that termios states, or 0. */
unsigned int termios_rate(int fd);

/* A call that is made in a thread, because it blocks. */
struct caller {
	int (*call)(int fd);
	int fd;
	int result;
	atomic_int tid;
	pthread_t thread;
};

/* Start the call, and wait until it has slept for a while or ended. */
int caller_start(struct caller *caller, int (*call)(int fd), int fd);

/* Wait for the call's result. */
int caller_finish(struct caller *caller);

#endif
