// SPDX-License-Identifier: MIT
/* Iorec: swapping a buffer in, and watching and moving its head and tail. */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#include <linux/retrotty_atari.h>

/* As programs whose int had 16 bits declare it */
struct int_record {
	char *buffer;
	int size, head, tail, low, high;
};

static char own[32000];

static int waiting(const IOREC *ring)
{
	return (ring->ibuftl - ring->ibufhd + ring->ibufsiz) % ring->ibufsiz;
}

static IOREC *swap_in(short size, short low, short high)
{
	IOREC *ring = Iorec(0);

	*ring = (IOREC){ own, size, 0, 0, low, high };
	Bconstat(1);
	return ring;
}

ATARI_FIXTURE(iorec);

TEST_F(iorec, a_large_buffer_keeps_what_the_first_would_lose)
{
	struct transfer sending = { .fd = self->far, .seed = 1, .size = 30000 };
	IOREC saved = *Iorec(0), *ring = swap_in(sizeof(own), 8000, 24000);

	ASSERT_TRUE(set_both(&self->link, self->port, 115200, 0, ""));
	ASSERT_EQ(0, transfer_send(&sending));
	ASSERT_TRUE(transfer_finish(&sending));
	EXPECT_TRUE(WAIT_FOR(waiting(ring) == 30000));
	EXPECT_TRUE(pattern_matches(own + 1, 30000, 1, 0));
	EXPECT_TRUE(expect_pattern(self->port, 30000, 1));
	EXPECT_EQ(0, waiting(ring));

	*ring = saved;
	ASSERT_EQ(0, port_send_text(self->far, "r"));
	EXPECT_EQ('r', Bconin(1));
}

TEST_F(iorec, its_marks_work_the_handshake)
{
	char data[100] = "";
	IOREC *ring;

	ASSERT_EQ(0, Rsconf(-1, 2, -1, -1, -1, -1) & 0xff);
	ring = swap_in(256, 20, 100);
	ASSERT_EQ(0, port_send(self->far, data, 90));
	ASSERT_TRUE(WAIT_FOR(waiting(ring) == 90));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
	ASSERT_EQ(0, port_send(self->far, data, 20));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
	EXPECT_TRUE(expect_bytes(self->port, data, 100));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

TEST_F(iorec, head_and_tail_show_data_without_a_call)
{
	const IOREC *ring = Iorec(0);

	EXPECT_EQ(0, waiting(ring));
	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	EXPECT_TRUE(WAIT_FOR(waiting(ring) == 3));
	EXPECT_EQ('a', Bconin(1));
	EXPECT_EQ(2, waiting(ring));
	EXPECT_EQ('b', ring->ibuf[(ring->ibufhd + 1) % ring->ibufsiz]);
}

TEST_F(iorec, a_program_takes_bytes_from_the_ring_itself)
{
	IOREC *ring = swap_in(64, 16, 48);
	char data[200], got[sizeof(data)];

	pattern_fill(data, sizeof(data), 2, 0);
	ASSERT_EQ(0, port_send(self->far, data, sizeof(data)));
	for (size_t i = 0; i < sizeof(got); i++) {
		short next = (short)((ring->ibufhd + 1) % ring->ibufsiz);

		ASSERT_TRUE(WAIT_FOR(waiting(ring)));
		got[i] = ring->ibuf[next];
		ring->ibufhd = next;
	}
	EXPECT_TRUE(bytes_match(got, data, sizeof(data), 0));
	EXPECT_EQ(0, Bconstat(1));
}

TEST_F(iorec, making_head_and_tail_equal_discards_input)
{
	IOREC *ring = Iorec(0);

	for (int by_tail = 0; by_tail < 2; by_tail++) {
		ASSERT_EQ(0, port_send_text(self->far, "old"));
		ASSERT_TRUE(WAIT_FOR(waiting(ring) == 3));
		if (by_tail)
			ring->ibuftl = ring->ibufhd;
		else
			ring->ibufhd = ring->ibuftl;
		EXPECT_EQ(0, Bconstat(1));
		ASSERT_EQ(0, port_send_text(self->far, "n"));
		EXPECT_EQ('n', Bconin(1));
	}
}

TEST_F(iorec, a_swap_keeps_what_waits)
{
	ASSERT_EQ(0, port_send_text(self->far, "kept"));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 4));
	EXPECT_EQ(4, waiting(swap_in(1000, 250, 750)));
	EXPECT_TRUE(expect_text(self->port, "kept"));
}

TEST_F(iorec, the_second_record_shows_unsent_bytes_and_cancels_them)
{
	IOREC *out = Iorec(0) + 1;

	ASSERT_EQ(0, Rsconf(-1, 2, -1, -1, -1, -1) & 0xff);
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_TRUE(WAIT_FOR(!(ask(self->port, TIOCCTLGET, -1) & TIOCM_CTS)));
	ASSERT_EQ(4, Fwrite(self->port, 4, "lost"));
	EXPECT_EQ(4, waiting(out));
	out->ibufhd = out->ibuftl;
	ASSERT_EQ(4, Fwrite(self->port, 4, "sent"));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "sent"));
	EXPECT_TRUE(WAIT_FOR(!waiting(out)));
}

#if __SIZEOF_POINTER__ > 4
TEST_F(iorec, a_record_declared_with_ints_works)
{
	volatile struct int_record *ring = (void *)Iorec(0);
	long sizes[] = { -1, -1, -1, -1 };

	*ring = (struct int_record){ own, 5000, 0, 0, 1000, 4000 };
	ASSERT_EQ(0, Bconstat(1));
	ASSERT_EQ(E_OK, Fcntl(self->port, sizes, TIOCBUFFER));
	EXPECT_TRUE(bytes_match(sizes, (long[]){ 5000, 1000, 4000 }, 3 * sizeof(long), 0));
	ASSERT_EQ(0, port_send_text(self->far, "int"));
	EXPECT_TRUE(WAIT_FOR(ring->tail - ring->head == 3));
	EXPECT_TRUE(expect_text(self->port, "int"));
}
#endif

TEST_F(iorec, a_bad_buffer_is_named_and_loses_nothing)
{
	IOREC *ring = Iorec(0);

	ASSERT_EQ(0, port_send_text(self->far, "safe"));
	ASSERT_TRUE(WAIT_FOR(waiting(ring) == 4));
	told_begin();
	*ring = (IOREC){ NULL, 1000, 0, 0, 250, 750 };
	EXPECT_TRUE(expect_text(self->port, "safe"));
	EXPECT_EQ(NULL, Iorec(7));
	EXPECT_EQ(2, told_end("Iorec"));
}

TEST_F(iorec, each_port_has_a_record_and_routines_in_bconmaps_table)
{
	const BCONMAP *table = (BCONMAP *)Bconmap(-2); /* NOLINT(performance-no-int-to-ptr) */
	const MAPTAB *modem1 = &table->maptab[0];

	EXPECT_EQ(4, table->maptabsize);
	EXPECT_EQ(Iorec(0), modem1->iorec);
	EXPECT_NE(Iorec(0), table->maptab[1].iorec);
	ASSERT_EQ(6, Bconmap(8));
	EXPECT_EQ(-1, modem1->Bconout(1, 'm'));
	EXPECT_TRUE(port_expect_text(self->far, "m"));
}

LINK_FIXTURE(peek);

TEST_F(peek, copies_bytes_and_leaves_them)
{
	struct retrotty_atari_peek peek = { .skip = 2 };
	int fd = near_attach(&self->link, NULL);

	ASSERT_EQ(0, port_send_text(self->link.far_fd, "abcde"));
	ASSERT_TRUE(WAIT_FOR(port_pending(fd) == 5));
	ASSERT_EQ(0, ioctl(fd, RETROTTY_ATARI_PEEK, &peek));
	EXPECT_EQ(3, peek.count);
	EXPECT_TRUE(bytes_match(peek.data, "cde", 3, 0));
	peek.skip = UINT32_MAX;
	ASSERT_EQ(0, ioctl(fd, RETROTTY_ATARI_PEEK, &peek));
	EXPECT_EQ(0, peek.count);
	EXPECT_TRUE(port_expect_text(fd, "abcde"));
}

TEST_F(peek, needs_the_port_open_for_reading)
{
	struct retrotty_atari_peek peek = { 0 };
	int reader = near_attach(&self->link, NULL);
	int writer = open(self->link.near, O_WRONLY | O_NOCTTY);

	ASSERT_EQ(0, port_send_text(self->link.far_fd, "secret"));
	ASSERT_TRUE(WAIT_FOR(port_pending(reader) == 6));
	close(reader);
	EXPECT_EQ(-1, ioctl(writer, RETROTTY_ATARI_PEEK, &peek));
	EXPECT_EQ(EACCES, errno);
}

TEST_HARNESS_MAIN
