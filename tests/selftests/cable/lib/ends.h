/* SPDX-License-Identifier: MIT */
/* A fixture with plain N_TTY on both ends of a link. */
#ifndef SELFTESTS_CABLE_ENDS_H
#define SELFTESTS_CABLE_ENDS_H

#include "kselftest_harness.h"

#include "fixture.h"

/* Long enough for a stray byte at 9600 baud to arrive. */
#define QUIET_MS 50

FIXTURE(ends) {
	struct link link;
	int near, far;
};

FIXTURE_SETUP(ends)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	self->near = port_open(self->link.near, "9600 8N1");
	ASSERT_GE(self->near, 0);
}

FIXTURE_TEARDOWN(ends)
{
	link_close(&self->link);
	close(self->near);
}

#define CONFIGURE(near_settings, far_settings)				\
	do {								\
		ASSERT_EQ(0, port_configure(self->near, near_settings));\
		ASSERT_EQ(0, port_configure(self->far, far_settings));	\
	} while (0)

#define CONFIGURE_BOTH(settings) CONFIGURE(settings, settings)

#endif
