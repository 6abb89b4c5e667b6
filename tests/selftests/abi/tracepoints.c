// SPDX-License-Identifier: MIT
/* The tracepoints fire, with their documented fields. */
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "engine/lib/engine.h"

/* An instance of our own leaves the machine's tracing alone. */
#define TRACING "/sys/kernel/tracing/instances/retrotty-selftest"

FIXTURE(trace) {
	int master, fd;
};

FIXTURE_SETUP(trace)
{
	ASSERT_EQ(0, mkdir(TRACING, 0700));
	self->fd = pty_attach(&self->master);
}

FIXTURE_TEARDOWN(trace)
{
	close(self->fd);
	rmdir(TRACING);
}

static bool traced(const char *event, const char *fields)
{
	char text[4096], *rest = text;

	file_read(TRACING "/trace", text, sizeof(text));
	while (rest) {
		const char *line = strsep(&rest, "\n");

		if (strstr(line, event) && strstr(line, fields))
			return true;
	}
	return false;
}

TEST_F(trace, filling_the_buffer_fires_all_three)
{
	ASSERT_EQ(0, set_flow(self->fd, RETROTTY_FLOW_XONXOFF, 0, 4));
	ASSERT_EQ(0, file_write(TRACING "/events/retrotty/enable", "1"));
	ASSERT_EQ(0, port_send_text(self->master, "sixsix"));
	ASSERT_TRUE(port_expect_text(self->master, "\x13"));

	EXPECT_TRUE(WAIT_FOR(traced("retrotty_receive: pts", " offered=6 taken=4 fill=4")));
	EXPECT_TRUE(WAIT_FOR(traced("retrotty_flow: pts", " holds_in=0x40 holds_out=0x0 fill=4")));
	/* The high mark */
	EXPECT_TRUE(WAIT_FOR(traced("retrotty_event: pts", " type=7 what=0x1 value=4")));
}

TEST_HARNESS_MAIN
