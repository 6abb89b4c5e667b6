// SPDX-License-Identifier: MIT
/* Receive errors that a driver only counts, and those that it also flags. */
#include "kselftest_harness.h"
#include "lib/drivers.h"

static const struct fault {
	const char *name;
	uint32_t error, event;
} faults[] = {
	{ "parity", RETROTTY_ERR_PARITY, RETROTTY_EVENT_RX_ERROR },
	{ "framing", RETROTTY_ERR_FRAMING, RETROTTY_EVENT_RX_ERROR },
	{ "overrun", RETROTTY_ERR_OVERRUN, RETROTTY_EVENT_RX_ERROR },
	{ "break", RETROTTY_ERR_BREAK, RETROTTY_EVENT_BREAK },
};

#define for_each_fault() \
	for (const struct fault *fault = faults; fault < faults + ARRAY_SIZE(faults); fault++)

FIXTURE(errors) { struct link link; int fd; };

FIXTURE_VARIANT(errors) {
	enum link_kind kind;
	const char *flags_errors, *flags_breaks;
};

FIXTURE_VARIANT_ADD(errors, only_counted) { LINK_ADAPTER, "0", "0" };
FIXTURE_VARIANT_ADD(errors, as_cdc_acm) { LINK_ADAPTER, "0", "1" };
FIXTURE_VARIANT_ADD(errors, also_flagged) { LINK_ADAPTER, "1", "1" };
FIXTURE_VARIANT_ADD(errors, also_flagged_by_a_uart) { LINK_UART, "1", "1" };

FIXTURE_SETUP(errors)
{
	OPEN_PAIR(&self->link, variant->kind);
	ASSERT_EQ(0, knob_set(&self->link, "flags_errors", variant->flags_errors));
	ASSERT_EQ(0, knob_set(&self->link, "flags_breaks", variant->flags_breaks));
	self->fd = attach_settled(&self->link, "9600 8N1");
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(errors)
{
	link_close(&self->link);
	close(self->fd);
}

static int cause(const struct link *link, const struct fault *fault)
{
	return cable_inject(link, LINK_NEAR, fault->name) ?:
	       fault->error == RETROTTY_ERR_BREAK ? 0 : port_send_text(link->far_fd, "x");
}

static void expect_counts(struct __test_metadata *_metadata, int fd, uint64_t each)
{
	struct retrotty_counters counters = status_of(fd).counters;

	EXPECT_EQ(each, counters.parity);
	EXPECT_EQ(each, counters.framing);
	EXPECT_EQ(each, counters.overruns);
	EXPECT_EQ(each, counters.breaks);
}

TEST_F(errors, each_is_reported_latched_and_counted_once)
{
	int watch = WATCH(self->fd, .types = EVENT(RX_ERROR) | EVENT(BREAK));

	for_each_fault() {
		uint32_t latched = RETROTTY_ERR_ALL;

		ASSERT_EQ(0, cause(&self->link, fault));
		ASSERT_TRUE(expect_event(watch, fault->event, fault->error, 1));
		EXPECT_TRUE(expect_no_event(watch));
		ASSERT_EQ(0, ioctl(self->fd, RETROTTY_TAKE_ERRORS, &latched));
		EXPECT_EQ(fault->error, latched);
	}
	expect_counts(_metadata, self->fd, 1);
}

/* The pause is no divisor of the poll's period, so they fall everywhere within it. */
TEST_F(errors, a_run_of_them_is_counted_exactly)
{
	for (int round = 0; round < 10; round++) {
		for_each_fault() {
			ASSERT_EQ(0, cause(&self->link, fault));
			sleep_ms(7);
		}
	}
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).counters.breaks >= 10));
	sleep_ms(SETTLE_MS);
	expect_counts(_metadata, self->fd, 10);
}

TEST_F(errors, each_ends_a_read_once)
{
	int claim = CLAIM(self->fd, .access = BOTH);
	char buf[16];

	for_each_fault() {
		struct retrotty_read request = {
			.buf = (uintptr_t)buf, .len = sizeof(buf), .timeout_ms = WAIT_MS,
			.stop_errors = RETROTTY_ERR_RECEIVE,
		};

		ASSERT_EQ(0, cause(&self->link, fault));
		ASSERT_LE(0, ioctl(claim, RETROTTY_CLAIM_READ, &request));
		ASSERT_EQ(fault->error, request.errors);

		request.timeout_ms = SETTLE_MS;
		ASSERT_LE(0, ioctl(claim, RETROTTY_CLAIM_READ, &request));
		EXPECT_EQ(0, request.errors);
	}
}

TEST_HARNESS_MAIN
