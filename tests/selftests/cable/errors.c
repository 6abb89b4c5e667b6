// SPDX-License-Identifier: MIT
/* Mismatched settings, breaks and injected faults. */
#include "lib/ends.h"

/* What PARMRK makes of a damaged byte and of a break. */
#define DAMAGED(byte)	"\xff\x00" byte
#define BREAK		"\xff\x00\x00"

struct bytes {
	const char *data;
	size_t size;
};

/* A string that may hold NULs, less its terminator. */
#define BYTES(...)	{ __VA_ARGS__, sizeof(__VA_ARGS__) - 1 }
#define ARRIVES(fd, ...) port_expect(fd, __VA_ARGS__, sizeof(__VA_ARGS__) - 1)

/* Each result follows from drawing the sender's frame under the receiver's. */
static const struct mismatch {
	const char *sender, *receiver;
	struct bytes sent, read;
	int parity, frame, brk;
} mismatches[] = {
	{ "9600 8E1", "9600 8O1 parmrk", BYTES("A"), BYTES(DAMAGED("A")), 1, 0, 0 },
	{ "9600 8M1", "9600 8S1 parmrk", BYTES("A"), BYTES(DAMAGED("A")), 1, 0, 0 },
	/* 'A' has two bits set and 'C' three. */
	{ "9600 7M1", "9600 7E1 parmrk", BYTES("AC"), BYTES(DAMAGED("A") "C"), 1, 0, 0 },
	{ "9600 7E1", "9600 8N1 parmrk", BYTES("AC"), BYTES("A\xc3"), 0, 0, 0 },
	{ "9600 8E1", "9600 8N1 parmrk", BYTES("AC"), BYTES(DAMAGED("A") "C"), 0, 1, 0 },
	{ "9600 8N1", "9600 7N1 parmrk", BYTES("A\xc1"), BYTES(DAMAGED("A") "A"), 0, 1, 0 },
	/* The stop bit and the idle line stand in for the missing bits. */
	{ "9600 5N1", "9600 8N1 parmrk", BYTES("\x01"), BYTES("\xe1"), 0, 0, 0 },
	{ "9600 8N1", "9600 8N2 parmrk", BYTES("AB"), BYTES("AB"), 0, 0, 0 },
	/* 2 % apart. */
	{ "2400 8N1", "2450 8N1 parmrk", BYTES("U\x00*"), BYTES("U\x00*"), 0, 0, 0 },
	/* A low spell of two of the receiver's bits. */
	{ "4800 8N1", "9600 8N1 parmrk", BYTES("\xff"), BYTES("\xfe"), 0, 0, 0 },
	{ "19200 8N1", "9600 8N1 parmrk", BYTES("\xf8"), BYTES("\xfe"), 0, 0, 0 },
	/* One slow frame with two low spells, each of four bits. */
	{ "2400 8N1", "9600 8N1 parmrk", BYTES("\xef"), BYTES("\xf8\xf8"), 0, 0, 0 },
	{ "4800 8N1", "9600 8N1 parmrk", BYTES("\x00"), BYTES(BREAK), 0, 0, 1 },
	/* Over before the middle of the start bit. */
	{ "38400 8N1", "9600 8N1 parmrk", BYTES("\xff"), BYTES(""), 0, 0, 0 },
};

static bool reads_as_drawn(int near, int far, const struct mismatch *row)
{
	struct port_counts before = port_counts(far), after;

	if (port_configure(near, row->sender) ||
	    port_configure(far, row->receiver) ||
	    port_send(near, row->sent.data, row->sent.size) ||
	    !port_expect(far, row->read.data, row->read.size) ||
	    port_drain(near) || !port_expect_silence(far, QUIET_MS))
		return false;
	after = port_counts(far);
	return after.parity - before.parity == row->parity &&
	       after.frame - before.frame == row->frame &&
	       after.brk - before.brk == row->brk;
}

static bool all_read_as_drawn(int near, int far)
{
	bool ok = true;

	for (size_t i = 0; i < ARRAY_SIZE(mismatches); i++) {
		const struct mismatch *row = &mismatches[i];

		if (!reads_as_drawn(near, far, row)) {
			test_note("%s into %s", row->sender, row->receiver);
			ok = false;
		}
	}
	return ok;
}

TEST_F(ends, a_mismatched_receiver_samples_the_frame)
{
	NEED_CABLE(&self->link);
	EXPECT_TRUE(all_read_as_drawn(self->near, self->far));
}

TEST_F(ends, a_mismatch_shows_without_pacing_too)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_paced(&self->link, false));
	EXPECT_TRUE(all_read_as_drawn(self->near, self->far));
}

TEST_F(ends, a_long_break_is_one_character_in_its_place)
{
	CONFIGURE("9600 8O1", "9600 8O1 parmrk");
	ASSERT_EQ(0, port_send_text(self->near, "a"));
	ASSERT_EQ(0, port_send_break(self->near, 100));
	/* The receiver must see the line idle before it can see a start bit. */
	sleep_ms(2);
	ASSERT_EQ(0, port_send_text(self->near, "b"));
	EXPECT_TRUE(ARRIVES(self->far, "a" BREAK "b"));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
}

TEST_F(ends, a_break_arrives_while_it_lasts_and_swallows_data)
{
	NEED_CABLE(&self->link);
	CONFIGURE("9600 8N1", "9600 8N1 parmrk");
	ASSERT_EQ(0, ioctl(self->near, TIOCSBRK));
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).brk);
	EXPECT_TRUE(ARRIVES(self->far, BREAK));

	ASSERT_EQ(0, port_send_text(self->near, "lost"));
	ASSERT_EQ(0, port_drain(self->near));
	ASSERT_EQ(0, ioctl(self->near, TIOCCBRK));
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).brk);
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
}

/* A bit lasts 100 ms here, which leaves a slow host most of a second. */
TEST_F(ends, a_break_shorter_than_a_frame_is_data)
{
	uint8_t byte = 0;

	NEED_CABLE(&self->link);
	CONFIGURE("10 8N1", "10 8N1 parmrk");
	ASSERT_EQ(0, port_send_break(self->near, 160));
	ASSERT_EQ(1, port_receive(self->far, &byte, 1, WAIT_MS));
	EXPECT_EQ(0x80, byte & 0x81);
	EXPECT_EQ(0, port_counts(self->far).brk);
}

TEST_F(ends, injected_errors_hit_the_next_byte_only)
{
	NEED_CABLE(&self->link);
	CONFIGURE("9600 8N1", "9600 8N1 parmrk");
	ASSERT_EQ(0, cable_inject(&self->link, LINK_FAR, "parity"));
	ASSERT_EQ(0, port_send_text(self->near, "pq"));
	EXPECT_TRUE(ARRIVES(self->far, DAMAGED("p") "q"));
	EXPECT_EQ(1, port_counts(self->far).parity);

	ASSERT_EQ(0, cable_inject(&self->link, LINK_FAR, "framing"));
	ASSERT_EQ(0, port_send_text(self->near, "rs"));
	EXPECT_TRUE(ARRIVES(self->far, DAMAGED("r") "s"));
	EXPECT_EQ(1, port_counts(self->far).frame);

	ASSERT_EQ(0, cable_inject(&self->link, LINK_FAR, "overrun"));
	ASSERT_EQ(0, port_send_text(self->near, "tu"));
	EXPECT_TRUE(port_expect_text(self->far, "tu"));
	EXPECT_EQ(1, port_counts(self->far).overrun);
}

TEST_F(ends, an_injected_break_needs_no_sender)
{
	NEED_CABLE(&self->link);
	CONFIGURE("9600 8N1 parmrk", "9600 8N1");
	ASSERT_EQ(0, cable_inject(&self->link, LINK_NEAR, "break"));
	EXPECT_TRUE(ARRIVES(self->near, BREAK));
	EXPECT_EQ(1, port_counts(self->near).brk);
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
}

TEST_HARNESS_MAIN
