// SPDX-License-Identifier: MIT
/* The parser of netlink messages, and the words for events and lines. */
#include <netlink/attr.h>
#include <netlink/msg.h>

#include "events/message.h"
#include "internal.h"
#include "kselftest_harness.h"

static const char zeros[512];

/* From a copy of the exact size, so that the sanitizer sees any step beyond it. */
static int parse_copy(const void *data, size_t size)
{
	struct rt_message message;
	void *copy = malloc(size + !size);
	int err;

	memcpy(copy, data, size);
	err = rt_message_parse(copy, size, &message);
	for (size_t i = 0; !err && i < message.nr_events; i++)
		rt_message_event(&message, i);
	for (size_t i = 0; !err && i < message.nr_positions; i++)
		rt_message_position(&message, i);
	free(copy);
	return err;
}

/* Attributes have the numbers that the documentation gives. */
static struct nl_msg *sample(void)
{
	static const struct retrotty_event events[] = { { .seq = 5 }, { .seq = 6, .value = 9 } };
	static const struct retrottyd_position position = { 1, 2, 3 };
	struct nl_msg *msg = rt_message_new(RETROTTY_CMD_EVENTS);

	nla_put_u32(msg, 1, 0x441);
	nla_put_string(msg, 2, "ttyS1");
	nla_put(msg, 6, sizeof(events), events);
	nla_put(msg, 67, sizeof(position), &position);
	nla_put_u64(msg, 7, 1ULL << 40);
	return msg;
}

TEST(fields_are_found_and_later_additions_tolerated)
{
	struct nl_msg *msg = sample();
	struct rt_message message;

	nla_put(msg, 5, sizeof(struct retrotty_status) + 16, zeros);
	nla_put_u32(msg, 500, 1);
	ASSERT_EQ(0, rt_message_parse(nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len, &message));
	EXPECT_EQ(0xBD, message.type);
	EXPECT_EQ(2, message.cmd);
	EXPECT_EQ(0x441U, message.port.device);
	EXPECT_STREQ("ttyS1", message.port.name);
	EXPECT_EQ(1ULL << 40, message.seq);
	ASSERT_EQ(2U, message.nr_events);
	EXPECT_EQ(9U, rt_message_event(&message, 1).value);
	EXPECT_EQ(3U, rt_message_position(&message, 0).seq);
	EXPECT_TRUE(message.has[RETROTTY_A_STATUS] && message.has_unknown);
	EXPECT_FALSE(message.has[RETROTTY_A_ID]);
	nlmsg_free(msg);
}

TEST(misshapen_attributes_are_refused)
{
	static const struct {
		int attr, size;
		const char *data;
	} bad[] = {
		{ RETROTTY_A_ID, 3, zeros }, { RETROTTY_A_ID, 8, zeros },
		{ RETROTTY_A_SEQ, 4, zeros },
		{ RETROTTY_A_NAME, 0, zeros }, { RETROTTY_A_NAME, 4, "open" },
		{ RETROTTY_A_NAME, RETROTTY_NAME_MAX + 1, zeros }, { RETROTTY_A_CONFIG, 60, zeros },
		{ RETROTTY_A_EVENTS, 33, zeros }, { RETROTTYD_A_POSITIONS, 8, zeros },
		{ RETROTTY_A_DEVICE, 4, zeros },	/* a second one */
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		struct nl_msg *msg = rt_message_new(RETROTTY_CMD_EVENTS);

		nla_put_u32(msg, RETROTTY_A_DEVICE, 1);
		nla_put(msg, bad[i].attr, bad[i].size, bad[i].data);
		EXPECT_EQ(-EBADMSG, parse_copy(nlmsg_hdr(msg), nlmsg_hdr(msg)->nlmsg_len))
			TH_LOG("entry %zu", i);
		nlmsg_free(msg);
	}
}

TEST(cut_or_damaged_message_is_never_overrun)
{
	struct nl_msg *msg = sample();
	uint8_t *bytes = (uint8_t *)nlmsg_hdr(msg);
	const size_t size = nlmsg_hdr(msg)->nlmsg_len;

	for (size_t len = 0; len < size; len++)
		EXPECT_EQ(-EBADMSG, parse_copy(bytes, len));
	EXPECT_EQ(-EBADMSG, parse_copy(bytes, size + 4));

	/* Each byte takes every value, and ends with its own. */
	for (size_t i = 0; i < size * 256; i++) {
		int err;

		bytes[i / 256]++;
		err = parse_copy(bytes, size);
		ASSERT_TRUE(!err || err == -EBADMSG);
	}
	EXPECT_EQ(0, parse_copy(bytes, size));
	nlmsg_free(msg);
}

TEST(words_and_bits_agree)
{
	for (unsigned int type = 0; RETROTTY_EVENT_BIT(type) & RETROTTY_EVENTS_ALL; type++)
		EXPECT_EQ(1 << type, retrotty_parse_events(retrotty_event_name(type)));
	EXPECT_STREQ("unknown", retrotty_event_name(99));
	EXPECT_STREQ("dsr", retrotty_line_name(RETROTTY_LINE_DSR));
	EXPECT_STREQ("unknown", retrotty_line_name(RETROTTY_LINE_ALL));
	EXPECT_EQ(RETROTTY_LINE_DCD | RETROTTY_LINE_RI, retrotty_parse_lines(" DCD, ri,"));
	EXPECT_EQ(-EINVAL, retrotty_parse_lines(""));
	EXPECT_EQ(-EINVAL, retrotty_parse_lines("cts,dc"));
	EXPECT_STREQ("'dc' is not a line (dtr, rts, cts, dsr, dcd, ri); did you mean 'dcd'?",
		     retrotty_error());
}

TEST_HARNESS_MAIN
