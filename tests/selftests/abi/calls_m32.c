// SPDX-License-Identifier: MIT
/* The ioctls of each header and each descriptor, from 32-bit and 64-bit callers. */
#include <linux/filter.h>
#include <linux/retrotty_amiga.h>
#include <linux/retrotty_atari.h>
#include <linux/retrotty_mac.h>

#include "kselftest_harness.h"
#include "engine/lib/engine.h"

ENGINE_FIXTURE(calls, "9600 8N1");

TEST_F(calls, native_settings_and_status)
{
	struct retrotty_config config = { .set = RETROTTY_SET_RATE, .rate = 19200 };
	struct retrotty_status status;

	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_CONFIG, &config));
	EXPECT_EQ(2048, config.rx_size);
	ASSERT_EQ(0, port_configure(self->far, "19200 8N1"));
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 3));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_GET_STATUS, &status));
	EXPECT_EQ(3, status.counters.received);
	EXPECT_EQ(3, status.rx_count);
	EXPECT_TRUE(port_expect_text(self->fd, "abc"));
}

TEST_F(calls, atari_codes_by_pointer_and_by_value)
{
	const struct retrotty_lines drop = { .mask = RETROTTY_TIOCM_DTR };
	int32_t rate = 9601;

	EXPECT_EQ(-ERANGE, RESULT(ioctl(self->fd, RETROTTY_TIOCOBAUD, &rate)));
	EXPECT_EQ(9600, rate);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_TIOCCTLSET, &drop));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));

	/* A negative mode is a time-out, and must keep its sign. */
	ASSERT_EQ(2, write(self->fd, "hi", 2));
	EXPECT_EQ(0, ioctl(self->fd, RETROTTY_TIOCFLUSH, -1000));
	EXPECT_TRUE(port_expect_text(self->far, "hi"));
}

TEST_F(calls, mac_control_and_status)
{
	struct retrotty_mac_call call = { .code = RETROTTY_MAC_NEGATE_DTR };

	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_MAC_CONTROL, &call));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	ASSERT_EQ(0, port_send_text(self->far, "four"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 4));
	call.code = RETROTTY_MAC_INPUT_COUNT;
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_MAC_STATUS, &call));
	EXPECT_EQ(4, call.count);
}

TEST_F(calls, amiga_parameters_and_query)
{
	struct retrotty_amiga_params params;
	struct retrotty_amiga_query query;

	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_AMIGA_GETPARAMS, &params));
	params.baud = 38400;
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_AMIGA_SETPARAMS, &params));
	ASSERT_EQ(0, port_configure(self->far, "38400 8N1"));
	ASSERT_EQ(0, port_send_text(self->far, "ok"));
	ASSERT_TRUE(WAIT_FOR(port_pending(self->fd) == 2));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_AMIGA_QUERY, &query));
	EXPECT_EQ(2, query.actual);
	EXPECT_TRUE(port_expect_text(self->fd, "ok"));
}

TEST_F(calls, a_reservation_reads_through_a_pointer)
{
	int claim = CLAIM(self->fd, .access = BOTH);
	char text[8] = {};
	struct retrotty_read request = {
		.buf = (uintptr_t)text, .len = sizeof(text), .timeout_ms = WAIT_MS,
		.nr_terminators = 1, .terminators = { '.' },
	};

	ASSERT_EQ(0, port_send_text(self->far, "one.two"));
	ASSERT_EQ(0, ioctl(claim, RETROTTY_CLAIM_READ, &request));
	EXPECT_STREQ("one.", text);
	EXPECT_EQ(4, request.count);
	ASSERT_EQ(0, ioctl(claim, RETROTTY_CLAIM_PENDING, &(uint32_t){ RETROTTY_TX }));
	EXPECT_EQ(RETROTTY_TX, status_of(self->fd).pending);

	/* The high half of the pointer is not cut off. */
	request.buf |= 1ULL << 63;
	EXPECT_EQ(-EFAULT, RESULT(ioctl(claim, RETROTTY_CLAIM_READ, &request)));
}

TEST_F(calls, a_reservation_writes_through_a_pointer_and_counts)
{
	struct retrotty_write request = { .buf = (uintptr_t)"one", .len = 3 };
	int claim = CLAIM(self->fd, .access = BOTH);

	ASSERT_EQ(3, ioctl(claim, RETROTTY_CLAIM_WRITE, &request));
	EXPECT_TRUE(port_expect_text(self->far, "one"));
	ASSERT_EQ(0, port_send_text(self->far, "four"));
	EXPECT_TRUE(WAIT_FOR(ioctl(claim, RETROTTY_CLAIM_COUNT, RETROTTY_RX) == 4));

	request.buf |= 1ULL << 63;
	EXPECT_EQ(-EFAULT, RESULT(ioctl(claim, RETROTTY_CLAIM_WRITE, &request)));
}

TEST_F(calls, a_watch_gives_events)
{
	int watch = WATCH(self->fd, .types = EVENT(LINE), .lines = RETROTTY_LINE_CTS);

	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, false));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_LINE, RETROTTY_LINE_CTS, 0));
}

TEST_F(calls, a_program_and_an_owner_are_hooks)
{
	const struct sock_filter star = BPF_STMT(BPF_RET | BPF_K, '*');
	const struct retrotty_hook in = {
		.program = (uintptr_t)&star, .nr_insns = 1, .direction = RETROTTY_RX,
	};
	int out = ioctl(self->fd, RETROTTY_HOOK, &(struct retrotty_hook){ .direction = RETROTTY_TX });
	struct retrotty_hook_batch batch;

	ASSERT_LE(0, ioctl(self->fd, RETROTTY_HOOK, &in));
	ASSERT_EQ(0, port_send_text(self->far, "pin"));
	EXPECT_TRUE(port_expect_text(self->fd, "***"));

	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	ASSERT_EQ(1, write(self->fd, "a", 1));
	ASSERT_EQ(sizeof(batch), read(out, &batch, sizeof(batch)));
	batch.data[0]++;
	ASSERT_EQ(sizeof(batch), write(out, &batch, sizeof(batch)));
	EXPECT_TRUE(port_expect_text(self->far, "b"));
}

TEST_HARNESS_MAIN
