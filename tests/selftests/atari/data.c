// SPDX-License-Identifier: MIT
/* Fread, Fwrite, the three counts, TIOCFLUSH and Fselect. */
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/support.h"

static char block[8192];

ATARI_FIXTURE(data);

TEST_F(data, fread_takes_what_fionread_counts_and_never_waits)
{
	EXPECT_EQ(0, ask(self->port, FIONREAD, -1));
	EXPECT_EQ(0, Fread(self->port, 10, block));

	ASSERT_EQ(0, port_send_text(self->far, "hello"));
	ASSERT_TRUE(WAIT_FOR(ask(self->port, FIONREAD, -1) == 5));
	EXPECT_EQ(0, Fread(self->port, 0, block));
	EXPECT_EQ(2, Fread(self->port, 2, block));
	EXPECT_EQ(3, Finstat(self->port));
	EXPECT_EQ(3, Fread(self->port, 100, block + 2));
	EXPECT_STREQ("hello", block);
}

/* Fills the transmit buffer behind a CTS that is down, and returns the count. */
static long fill_held(int port, int far)
{
	if (set_flags(port, F_8N1 | T_RTSCTS) || port_set_lines(far, FAR_RTS, false) ||
	    !WAIT_FOR(!(ask(port, TIOCCTLGET, TIOCM_CTS) & TIOCM_CTS)))
		return -1;
	pattern_fill(block, sizeof(block), 1, 0);
	return Fwrite(port, sizeof(block), block);
}

TEST_F(data, fwrite_takes_what_fionwrite_counts_and_never_waits)
{
	long room = ask(self->port, FIONWRITE, -1);

	ASSERT_GT(room, 0);
	EXPECT_EQ(room, Foutstat(self->port));
	EXPECT_EQ(room, fill_held(self->port, self->far));
	EXPECT_EQ(0, Foutstat(self->port));
	EXPECT_EQ(0, Fwrite(self->port, 1, "x"));
	EXPECT_EQ(room, ask(self->port, TIONOTSEND, -1));

	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect(self->far, block, room));
	EXPECT_TRUE(WAIT_FOR(ask(self->port, TIONOTSEND, -1) == 0));
	EXPECT_EQ(room, Foutstat(self->port));
}

TEST_F(data, tionotsend_is_not_zero_while_the_fifo_sends)
{
	NEED_CABLE(&self->link);
	ASSERT_TRUE(set_both(&self->link, self->port, 300, 0, ""));
	ASSERT_EQ(10, Fwrite(self->port, 10, block));
	ASSERT_TRUE(WAIT_FOR(ask(self->port, TIONOTSEND, -1) == 0));
	EXPECT_EQ(10, cable_uart(&self->link, LINK_NEAR).sent);
}

TEST_F(data, tionotsend_does_not_wait_for_the_fifo)
{
	struct rusage before, after;

	NEED_CABLE(&self->link);
	ASSERT_TRUE(set_both(&self->link, self->port, 300, 0, ""));
	ASSERT_EQ(10, Fwrite(self->port, 10, block));
	ASSERT_TRUE(WAIT_FOR(cable_uart(&self->link, LINK_NEAR).sent));
	ASSERT_GT(ask(self->port, TIONOTSEND, -1), 0);
	getrusage(RUSAGE_THREAD, &before);
	EXPECT_GT(ask(self->port, TIONOTSEND, -1), 0);
	getrusage(RUSAGE_THREAD, &after);
	EXPECT_EQ(before.ru_nvcsw, after.ru_nvcsw);
}

TEST_F(data, all_values_pass_whatever_the_last_user_left)
{
	struct termios left;
	uint8_t all[256];
	int last_user;

	ASSERT_EQ(E_OK, Fclose(self->port));
	last_user = port_open(self->link.near, "9600 8E1");
	ASSERT_EQ(0, tcgetattr(last_user, &left));
	left.c_iflag |= ISTRIP | PARMRK | INPCK | ICRNL | IXON;
	left.c_oflag |= OPOST | ONLCR;
	left.c_lflag |= ECHO | ICANON | ISIG;
	ASSERT_EQ(0, tcsetattr(last_user, TCSANOW, &left));
	close(last_user);

	self->port = (int)Fopen(MODEM1, FO_RW);
	ASSERT_EQ(0, port_configure(self->far, "9600 8E1"));
	pattern_all_values(all);
	ASSERT_EQ(0, port_send(self->far, all, sizeof(all)));
	EXPECT_TRUE(expect_bytes(self->port, all, sizeof(all)));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
	EXPECT_EQ(0, Finstat(self->port));
	ASSERT_TRUE(send_all(self->port, all, sizeof(all)));
	EXPECT_TRUE(port_expect(self->far, all, sizeof(all)));
}

TEST_F(data, one_byte_is_enough_whatever_the_last_user_left)
{
	struct termios left;
	long readable;
	int holder;

	ASSERT_EQ(E_OK, Fclose(self->port));
	holder = near_attach(&self->link, NULL);
	ASSERT_EQ(0, tcgetattr(holder, &left));
	left.c_cc[VMIN] = 10;
	ASSERT_EQ(0, tcsetattr(holder, TCSANOW, &left));

	self->port = (int)Fopen(MODEM1, FO_RW);
	ASSERT_LE(0, self->port);
	readable = 1L << self->port;
	ASSERT_EQ(0, port_send(self->far, "x", 1));
	EXPECT_EQ(1, Fselect(WAIT_MS, &readable, 0L, 0L));
	close(holder);
}

TEST_F(data, a_modem_answers_while_carrier_is_low)
{
	ASSERT_EQ(E_OK, Fclose(self->port));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, false));
	close(port_open(self->link.near, "9600 8N1 carrier"));

	self->port = (int)Fopen(MODEM1, FO_RW);
	EXPECT_EQ(0, ask(self->port, TIOCCTLGET, TIOCM_CAR) & TIOCM_CAR);
	ASSERT_EQ(3, Fwrite(self->port, 3, "AT\r"));
	EXPECT_TRUE(port_expect_text(self->far, "AT\r"));
	ASSERT_EQ(0, port_send_text(self->far, "\r\nOK\r\n"));
	EXPECT_TRUE(expect_text(self->port, "\r\nOK\r\n"));
}

TEST_F(data, fclose_lets_the_queued_bytes_leave)
{
	pattern_fill(block, 200, 2, 0);
	ASSERT_EQ(200, Fwrite(self->port, 200, block));
	ASSERT_EQ(E_OK, Fclose(self->port));
	EXPECT_TRUE(port_expect(self->far, block, 200));
}

TEST_F(data, fselect_waits_for_a_byte_or_its_time)
{
	const long bit = 1L << self->port;
	long readable = bit, writable = bit;
	int64_t start = now_ms();

	EXPECT_EQ(0, Fselect(100, &readable, 0L, 0L));
	EXPECT_GE(now_ms() - start, 100);
	EXPECT_EQ(0, readable);

	readable = bit;
	ASSERT_EQ(0, port_send_text(self->far, "x"));
	EXPECT_EQ(1, Fselect(0, &readable, 0L, 0L));
	EXPECT_EQ(2, Fselect(0, &readable, &writable, 0L));
	EXPECT_EQ(bit, readable & writable);

	readable = 1L << 30;
	EXPECT_EQ(-37, Fselect(1, &readable, 0L, 0L));
}

TEST_F(data, an_unplugged_port_gives_faults)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_unplug(&self->link));
	EXPECT_EQ(-11, Fread(self->port, 1, block));
	EXPECT_TRUE(cause_has("hung up"));
	EXPECT_EQ(-10, Fwrite(self->port, 1, block));
	EXPECT_EQ(-15, Finstat(self->port));
	EXPECT_EQ(-15, Fcntl(self->port, 0, TIOCFLUSH));
	EXPECT_EQ(E_OK, Fclose(self->port));
}

TEST_F(data, a_detached_port_sends_nothing_until_it_is_opened_again)
{
	int other = open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK), again;

	ASSERT_EQ(0, ioctl(other, TIOCSETD, &(int){ N_TTY }));
	EXPECT_EQ(-10, Fwrite(self->port, 4, "old\n"));
	EXPECT_TRUE(cause_has("detached"));
	again = open_modem();
	EXPECT_EQ(4, Fwrite(again, 4, "new\n"));
	EXPECT_TRUE(port_expect_text(self->far, "new\n"));
}

ATARI_FIXTURE(flush);

TEST_F(flush, mode_0_returns_after_the_last_stop_bit)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(100, Fwrite(self->port, 100, block));
	EXPECT_EQ(E_OK, Fcntl(self->port, 0, TIOCFLUSH));
	EXPECT_EQ(100, cable_uart(&self->link, LINK_NEAR).sent);
	ASSERT_EQ(100, Fwrite(self->port, 100, block));
	EXPECT_EQ(E_OK, Fcntl(self->port, -1000, TIOCFLUSH));
	EXPECT_EQ(200, cable_uart(&self->link, LINK_NEAR).sent);
}

TEST_F(flush, mode_0_gives_up_on_held_output_and_latches_the_transmit_error)
{
	long queued = fill_held(self->port, self->far);

	ASSERT_GT(queued, 0);
	EXPECT_EQ(-2, Fcntl(self->port, 0, TIOCFLUSH));
	EXPECT_TRUE(cause_has("timed out"));
	EXPECT_EQ(queued, ask(self->port, TIONOTSEND, -1));
	EXPECT_EQ(TIOCM_TER, ask(self->port, TIOCCTLGET, TIOCM_TER) & TIOCM_TER);
	EXPECT_EQ(0, ask(self->port, TIOCCTLGET, -1) & TIOCM_TER);
}

static void tick(int number)
{
	(void)number;
}

TEST_F(flush, a_negative_mode_counts_200ths_even_with_a_timer_signal)
{
	const struct itimerval often = { { 0, 20000 }, { 0, 20000 } }, never = { 0 };
	long queued = fill_held(self->port, self->far);

	ASSERT_GT(queued, 0);
	signal(SIGALRM, tick);
	for (int signals = 0; signals < 2; signals++) {
		int64_t start = now_ms();

		ASSERT_EQ(0, setitimer(ITIMER_REAL, signals ? &often : &never, NULL));
		EXPECT_EQ(-2, Fcntl(self->port, -200, TIOCFLUSH));
		EXPECT_GE(now_ms() - start, 995);
		EXPECT_LT(now_ms() - start, 1900);
	}
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &never, NULL));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect(self->far, block, queued));
}

/* With both buffers in use: which of them does the call empty? 1 is the input's. */
static long emptied_by(long (*call)(int, long, int), long special, int port, int far)
{
	long queued, emptied;

	if (Fcntl(port, 3, TIOCFLUSH) || port_send_text(far, "abc") ||
	    !WAIT_FOR(Finstat(port) == 3))
		return -1;
	queued = fill_held(port, far);
	if (queued <= 0 || call(port, special, TIOCFLUSH))
		return -1;
	emptied = (Fread(port, 3, block) ? 0 : 1) | (ask(port, TIONOTSEND, -1) ? 0 : 2);
	return emptied;
}

TEST_F(flush, modes_1_to_3_discard_their_buffers)
{
	for (long mode = 1; mode <= 3; mode++)
		EXPECT_EQ(mode, emptied_by(retrotty_atari_fcntl, mode, self->port, self->far));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
}

TEST_F(flush, mints_form_takes_a_pointer_and_discards_for_zero)
{
	for (long mode = 0; mode <= 3; mode++)
		EXPECT_EQ(mode ? mode : 3, emptied_by(retrotty_atari_fcntl_mint, (long)&mode,
						      self->port, self->far));
	EXPECT_EQ(3, emptied_by(retrotty_atari_fcntl_mint, 0, self->port, self->far));
	EXPECT_EQ(-40, retrotty_atari_fcntl_mint(self->port, 1, TIOCFLUSH));
}

TEST_F(flush, other_modes_and_pointers_are_refused)
{
	long mode = 1;

	ASSERT_EQ(0, port_send_text(self->far, "kept"));
	ASSERT_TRUE(WAIT_FOR(Finstat(self->port) == 4));
	EXPECT_EQ(-32, Fcntl(self->port, 4, TIOCFLUSH));
	EXPECT_EQ(-32, Fcntl(self->port, &mode, TIOCFLUSH));
	EXPECT_TRUE(cause_has("RETROTTY_MINT_TIOCFLUSH"));
	/* With 32 bits, a time-out can equal the address of unused stack, which holds 0. */
	if ((long)&mode < 0)
		EXPECT_EQ(E_OK, Fcntl(self->port, (long)&mode - 0x10000, TIOCFLUSH));
	EXPECT_TRUE(expect_text(self->port, "kept"));
}

TEST_HARNESS_MAIN
