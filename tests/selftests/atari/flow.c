// SPDX-License-Identifier: MIT
/* The handshakes, TIOCSTOP, TIOCSTART and TIOCBUFFER. */
#include "kselftest_harness.h"
#include "lib/support.h"

#define FIFO_SIZE 16

static char block[1024];

static bool resize(int port, long size, long low, long high)
{
	long sizes[] = { size, low, high, -1 };

	return !Fcntl(port, sizes, TIOCBUFFER) && sizes[0] == size;
}

ATARI_FIXTURE(handshake);

TEST_F(handshake, xoff_stops_a_print_job_within_a_fifo)
{
	long at_xoff;

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_TANDEM));
	pattern_fill(block, sizeof(block), 1 | PATTERN_NO_XONXOFF, 0);
	ASSERT_TRUE(send_all(self->port, block, sizeof(block)));
	ASSERT_TRUE(port_expect(self->far, block, 100));

	ASSERT_EQ(0, port_send_text(self->far, XOFF));
	ASSERT_TRUE(WAIT_FOR(near_status(&self->link).holds_out == RETROTTY_FLOW_XONXOFF));
	at_xoff = cable_uart(&self->link, LINK_NEAR).sent;
	sleep_ms(500);
	EXPECT_LE(cable_uart(&self->link, LINK_NEAR).sent, at_xoff + FIFO_SIZE + 1);
	EXPECT_LT(at_xoff, 200);

	ASSERT_EQ(0, port_send_text(self->far, XON));
	EXPECT_TRUE(port_expect(self->far, block + 100, sizeof(block) - 100));
	EXPECT_EQ(0, Finstat(self->port));
}

TEST_F(handshake, without_one_xoff_is_data_and_cts_does_not_matter)
{
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_EQ(0, port_send_text(self->far, XOFF));
	EXPECT_TRUE(expect_text(self->port, XOFF));
	ASSERT_EQ(2, Fwrite(self->port, 2, "on"));
	EXPECT_TRUE(port_expect_text(self->far, "on"));
}

TEST_F(handshake, both_work_at_the_water_marks)
{
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_TANDEM | T_RTSCTS));
	ASSERT_TRUE(resize(self->port, 256, 50, 200));

	ASSERT_EQ(0, port_send(self->far, block, 199));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 199));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
	ASSERT_EQ(0, port_send(self->far, block, 1));
	EXPECT_TRUE(port_expect_text(self->far, XOFF));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));

	ASSERT_EQ(149, Fread(self->port, 149, block));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
	ASSERT_EQ(1, Fread(self->port, 1, block));
	EXPECT_TRUE(port_expect_text(self->far, XON));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

ATARI_FIXTURE(stop);

TEST_F(stop, needs_a_handshake)
{
	EXPECT_EQ(-32, Fcntl(self->port, 0, TIOCSTOP));
	EXPECT_TRUE(cause_has("handshake"));
	EXPECT_TRUE(port_expect_silence(self->far, 50));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

/* TIOCSTOP returns once the partner is silent, and TIOCSTART loses nothing. */
static void stop_and_start(struct __test_metadata *_metadata, struct link *link, int port)
{
	struct transfer in = { .fd = link->far_fd, .size = 1500, .seed = 3 | PATTERN_NO_XONXOFF };
	long collected;

	ASSERT_EQ(0, transfer_send(&in));
	ASSERT_TRUE(WAIT_FOR(Finstat(port) > 100));
	EXPECT_EQ(E_OK, Fcntl(port, 0, TIOCSTOP));
	collected = Finstat(port);
	sleep_ms(500);
	EXPECT_EQ(collected, Finstat(port));
	EXPECT_LT(collected, 1000);

	EXPECT_EQ(E_OK, Fcntl(port, 0, TIOCSTART));
	EXPECT_TRUE(expect_pattern(port, (long)in.size, in.seed));
	EXPECT_TRUE(transfer_finish(&in));
}

TEST_F(stop, silences_the_partner_by_rts)
{
	ASSERT_TRUE(set_both(&self->link, self->port, 9600, T_RTSCTS, "rtscts"));
	stop_and_start(_metadata, &self->link, self->port);
}

TEST_F(stop, silences_the_partner_by_xoff)
{
	ASSERT_TRUE(set_both(&self->link, self->port, 9600, T_TANDEM, "ixon"));
	stop_and_start(_metadata, &self->link, self->port);
}

TEST_F(stop, outlasts_an_empty_buffer_and_leaves_our_output_running)
{
	ASSERT_EQ(E_OK, set_flags(self->port, F_8N1 | T_RTSCTS));
	ASSERT_EQ(E_OK, Fcntl(self->port, 0, TIOCSTOP));
	ASSERT_EQ(0, port_send_text(self->far, "late"));
	EXPECT_TRUE(expect_text(self->port, "late"));
	ASSERT_EQ(3, Fwrite(self->port, 3, "out"));
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
}

ATARI_FIXTURE(buffer);

TEST_F(buffer, minus_one_asks_and_keeps)
{
	long set[] = { 1000, 100, 900, 64 }, one[] = { -1, 200, -1, -1 };
	long all[] = { -1, -1, -1, -1 };

	ASSERT_EQ(E_OK, Fcntl(self->port, set, TIOCBUFFER));
	ASSERT_EQ(E_OK, Fcntl(self->port, one, TIOCBUFFER));
	ASSERT_EQ(E_OK, Fcntl(self->port, all, TIOCBUFFER));
	EXPECT_TRUE(bytes_match(all, (long[]){ 1000, 200, 900, 64 }, sizeof(all), 0));
	EXPECT_TRUE(bytes_match(one, all, sizeof(all), 0));
	EXPECT_EQ(64, Foutstat(self->port));
}

TEST_F(buffer, unsuitable_values_come_back_as_suitable_ones)
{
	long sizes[] = { 100, 500, 400, 1 << 20 };

	ASSERT_EQ(E_OK, Fcntl(self->port, sizes, TIOCBUFFER));
	EXPECT_EQ(100, sizes[0]);
	EXPECT_LT(sizes[1], sizes[2]);
	EXPECT_LE(sizes[2], 100);
	EXPECT_EQ(Foutstat(self->port), sizes[3]);
}

TEST_F(buffer, resizing_keeps_the_data)
{
	pattern_fill(block, 300, 4, 0);
	ASSERT_EQ(0, port_send(self->far, block, 300));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 300));
	ASSERT_TRUE(resize(self->port, 64, -1, -1));
	EXPECT_EQ(64, Finstat(self->port));
	ASSERT_TRUE(resize(self->port, 65536, -1, -1));
	EXPECT_EQ(300, Finstat(self->port));
	EXPECT_TRUE(expect_pattern(self->port, 300, 4));
}

TEST_F(buffer, a_size_above_the_cap_gets_the_nearest)
{
	static const long large[] = { (16 << 20) + 1, BEYOND_32_BITS(512) };

	for (size_t i = 0; i < ARRAY_SIZE(large); i++) {
		long sizes[] = { large[i], 10, 20, large[i] };

		ASSERT_TRUE(resize(self->port, 1000, 100, 900));
		EXPECT_EQ(E_OK, Fcntl(self->port, sizes, TIOCBUFFER));
		EXPECT_TRUE(bytes_match(sizes, (long[]){ 16 << 20, 10, 20 }, 3 * sizeof(long), 0));
		EXPECT_LE(sizes[3], 16 << 20);
	}
}

TEST_F(buffer, a_size_below_zero_changes_nothing)
{
	long bad[] = { -2, 10, 20, -1 }, sizes[] = { -1, -1, -1, -1 };

	ASSERT_TRUE(resize(self->port, 1000, 100, 900));
	EXPECT_EQ(-64, Fcntl(self->port, bad, TIOCBUFFER));
	ASSERT_EQ(E_OK, Fcntl(self->port, sizes, TIOCBUFFER));
	EXPECT_TRUE(bytes_match(sizes, (long[]){ 1000, 100, 900 }, 3 * sizeof(long), 0));
}

TEST_HARNESS_MAIN
