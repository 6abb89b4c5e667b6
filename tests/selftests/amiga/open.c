// SPDX-License-Identifier: MIT
/* Opening, sharing and closing, within a process and between processes. */
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/rig.h"

#define BOTH (RETROTTY_RX | RETROTTY_TX)

RIG_FIXTURE(open, false);

/*
 * Another program, which opens unit 0, starts a read if @reads, and stays until
 * it is killed. Returns its io_Error.
 */
static int other_opens(UBYTE flags, bool reads, pid_t *pid)
{
	signed char error = NEVER;
	int answer[2];

	if (pipe(answer))
		return NEVER;
	*pid = fork();
	if (!*pid) {
		struct IOExtSer io;
		char byte;

		error = (signed char)ser_open(&io, CreateMsgPort(), 0, flags);
		if (reads)
			ser_start(&io, CMD_READ, &byte, 1);
		if (write(answer[1], &error, 1) == 1)
			sleep(60);
		_exit(1);
	}
	close(answer[1]);
	port_receive(answer[0], &error, 1, WAIT_MS);
	close(answer[0]);
	return error;
}

static bool kill_other(pid_t pid)
{
	return pid > 0 && !kill(pid, SIGKILL) && waitpid(pid, NULL, 0) == pid;
}

TEST_F(open, fills_in_the_defaults_and_raises_the_lines)
{
	struct rig *rig = &self->rig;
	struct IOExtSer *io = &rig->io;

	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR | TIOCM_CTS, false));
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR | TIOCM_CTS, true));
	EXPECT_EQ(0x11130000U, io->io_CtlChar);
	EXPECT_EQ(512U, io->io_RBufLen);
	EXPECT_EQ(0U, io->io_ExtFlags);
	EXPECT_EQ(9600U, io->io_Baud);
	EXPECT_EQ(250000U, io->io_BrkTime);
	EXPECT_EQ(8, io->io_ReadLen);
	EXPECT_EQ(8, io->io_WriteLen);
	EXPECT_EQ(1, io->io_StopBits);
	EXPECT_EQ(0, io->io_SerFlags);
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(open, keeps_a_buffer_that_somebody_chose)
{
	const struct retrotty_config config = { .set = RETROTTY_SET_RX_SIZE, .rx_size = 16384 };
	struct rig *rig = &self->rig;
	int holder = near_attach(&rig->link, "2400 8N1");

	ASSERT_EQ(0, ioctl(holder, RETROTTY_SET_CONFIG, &config));
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_EQ(16384U, rig->io.io_RBufLen);
	/* The line was not configured, and so gets the defaults. */
	EXPECT_TRUE(rig_talks(rig));
	close(holder);
}

TEST_F(open, unit_1_is_the_second_port)
{
	struct rig *rig = &self->rig;

	link_close_far(&rig->link);
	ASSERT_EQ(0, rig_open(rig, 0));
	ASSERT_EQ(0, ser_open(&rig->first, rig->port, 1, 0));
	EXPECT_EQ(0, ser_write(&rig->io, "over", 4));
	EXPECT_TRUE(ser_expect(&rig->first, "over"));
	CloseDevice(&rig->first);
}

TEST_F(open, a_later_open_gets_the_current_settings)
{
	struct rig *rig = &self->rig;
	struct IOExtSer *later = &rig->first;

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	rig->io.io_CtlChar = 0x01020304;
	rig->io.io_RBufLen = 4096;
	rig->io.io_ExtFlags = SEXTF_MSPON;
	rig->io.io_Baud = 2400;
	rig->io.io_BrkTime = 5000;
	rig->io.io_TermArray = (struct IOTArray){ 0x512f0403, 0x03030303 };
	rig->io.io_ReadLen = 7;
	rig->io.io_WriteLen = 7;
	rig->io.io_StopBits = 2;
	ASSERT_EQ(0, rig_set(rig, SERF_7WIRE | SERF_EOFMODE, "2400 7S2"));

	ASSERT_EQ(0, ser_open(later, rig->port, 0, SERF_SHARED));
	EXPECT_TRUE(bytes_match(&later->io_CtlChar, &rig->io.io_CtlChar,
				&later->io_SerFlags - (UBYTE *)&later->io_CtlChar, 0));
	EXPECT_EQ(SERF_SHARED | SERF_7WIRE | SERF_PARTY_ON, later->io_SerFlags);
	CloseDevice(later);
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(open, takes_7wire_and_no_parity)
{
	struct rig *rig = &self->rig;

	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, false));
	ASSERT_EQ(0, rig_open(rig, SERF_7WIRE | SERF_PARTY_ON));
	EXPECT_EQ(SERF_7WIRE, rig->io.io_SerFlags);
	ser_start(&rig->first, CMD_WRITE, "held", 4);
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	ASSERT_EQ(0, port_set_lines(rig->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(rig->far, "held"));
}

TEST_F(open, with_7wire_adds_rts_to_a_port_that_has_only_cts)
{
	const struct retrotty_config config = {
		.set = RETROTTY_SET_FLOW, .flow_out = RETROTTY_LINE_CTS,
	};
	static const char flood[4096];
	struct rig *rig = &self->rig;
	int holder = near_attach(&rig->link, NULL);

	ASSERT_EQ(0, ioctl(holder, RETROTTY_SET_CONFIG, &config));
	ASSERT_EQ(0, rig_open(rig, SERF_7WIRE));
	ASSERT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, true));
	ASSERT_EQ(0, port_send(rig->far, flood, sizeof(flood)));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_CTS, false));
	close(holder);
}

TEST_F(open, needs_both_sides_to_share)
{
	struct rig *rig = &self->rig;

	for (int i = 0; i < 4; i++) {
		UBYTE holder = i & 1 ? SERF_SHARED : 0, comer = i & 2 ? SERF_SHARED : 0;
		int wanted = holder && comer ? 0 : SerErr_DevBusy;
		pid_t pid = 0;

		ASSERT_EQ(0, rig_open(rig, holder));
		EXPECT_EQ(wanted, ser_open(&rig->first, rig->port, 0, comer));
		EXPECT_EQ(wanted, rig->first.IOSer.io_Error);
		CloseDevice(&rig->first);
		EXPECT_EQ(wanted, other_opens(comer, false, &pid));
		EXPECT_TRUE(kill_other(pid));
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, true));
		EXPECT_TRUE(rig_talks(rig));
		CloseDevice(&rig->io);
	}
}

/* An Atari open that denies nothing, and one that denies all; and a Mac open. */
TEST_F(open, heeds_and_binds_the_other_systems)
{
	static const struct retrotty_claim claims[] = {
		{ .api = RETROTTY_API_ATARI, .access = BOTH },
		{ .api = RETROTTY_API_ATARI, .access = BOTH, .deny = BOTH },
		{ .api = RETROTTY_API_MAC, .access = BOTH, .deny = BOTH },
	};
	struct rig *rig = &self->rig;
	struct retrotty_port *other;

	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(0, retrotty_open(rig->link.near, &claims[i], &other));
		EXPECT_EQ(SerErr_DevBusy, rig_open(rig, 0));
		EXPECT_TRUE(cause_says("has reserved it"));
		EXPECT_EQ(claims[i].deny ? SerErr_DevBusy : 0, rig_open(rig, SERF_SHARED));
		CloseDevice(&rig->io);
		retrotty_close(other);

		ASSERT_EQ(0, rig_open(rig, 0));
		EXPECT_EQ(-EBUSY, retrotty_open(rig->link.near, &claims[i], &other));
		CloseDevice(&rig->io);
	}
}

TEST_F(open, a_read_of_another_process_makes_setparams_busy)
{
	struct rig *rig = &self->rig;
	pid_t pid = 0;

	ASSERT_EQ(0, other_opens(SERF_SHARED, true, &pid));
	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	rig->io.io_Baud = 2400;
	EXPECT_EQ(SerErr_DevBusy, rig_set(rig, 0, NULL));
	EXPECT_EQ(0, ser_write(&rig->io, "9600", 4));
	EXPECT_TRUE(port_expect_text(rig->far, "9600"));
	EXPECT_TRUE(kill_other(pid));
	EXPECT_EQ(0, rig_set(rig, 0, "2400 8N1"));
	EXPECT_TRUE(rig_talks(rig));
}

TEST_F(open, shared_opens_queue_together_and_close_apart)
{
	struct rig *rig = &self->rig;
	struct IOExtSer other;
	char one[2] = "", two[2] = "";

	ASSERT_EQ(0, rig_open(rig, SERF_SHARED));
	ASSERT_EQ(0, ser_open(&other, rig->port, 0, SERF_SHARED));
	ser_start(&rig->first, CMD_READ, one, 1);
	ser_start(&other, CMD_READ, two, 1);
	EXPECT_EQ(0, ser_do(&rig->io, CMD_FLUSH));
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&other));

	ser_start(&other, CMD_READ, two, 1);
	CloseDevice(&rig->io);
	EXPECT_EQ(IOERR_ABORTED, ser_finish(&rig->first));
	ASSERT_EQ(0, port_send_text(rig->far, "x"));
	EXPECT_EQ(0, ser_finish(&other));
	EXPECT_STREQ("x", two);
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, true));
	CloseDevice(&other);
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
}

TEST_F(open, close_and_sigkill_drop_dtr_whoever_holds_the_tty)
{
	struct rig *rig = &self->rig;
	int holder = -1;

	for (int held = 0; held < 2; held++) {
		pid_t pid = 0;

		if (held) {
			holder = near_attach(&rig->link, NULL);
			ASSERT_GE(holder, 0);
		}
		ASSERT_EQ(0, other_opens(0, true, &pid));
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, true));
		EXPECT_TRUE(kill_other(pid));
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));

		ASSERT_EQ(0, rig_open(rig, 0));
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, true));
		CloseDevice(&rig->io);
		EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
	}
	close(holder);
}

TEST_F(open, close_lets_the_last_write_and_break_finish)
{
	struct rig *rig = &self->rig;
	int holder = near_attach(&rig->link, NULL);
	int64_t start;

	NEED_CABLE(&rig->link);
	ASSERT_EQ(0, rig_open(rig, 0));
	rig->io.io_Baud = 300;
	ASSERT_EQ(0, rig_set(rig, 0, "300 8N1"));
	EXPECT_EQ(0, ser_write(&rig->io, "goodbye", 7));
	CloseDevice(&rig->io);
	EXPECT_EQ(7, cable_uart(&rig->link, LINK_NEAR).sent);
	EXPECT_TRUE(port_expect_text(rig->far, "goodbye"));

	ASSERT_EQ(0, rig_open(rig, 0));
	start = now_ms();
	EXPECT_EQ(0, ser_do(&rig->io, SDCMD_BREAK));
	CloseDevice(&rig->io);
	EXPECT_GE(now_ms() - start, 250);
	EXPECT_FALSE(cable_uart(&rig->link, LINK_NEAR).brk);
	close(holder);
}

/* A modem takes no byte once DTR is down. */
TEST_F(open, exit_drops_dtr_only_after_the_last_byte)
{
	struct rig *rig = &self->rig;
	pid_t child;

	NEED_CABLE(&rig->link);
	child = fork();
	ASSERT_GE(child, 0);
	if (!child) {
		if (rig_open(rig, 0))
			_exit(1);
		rig->io.io_Baud = 300;
		_exit(rig_set(rig, 0, "300 8N1") || ser_write(&rig->io, "goodbye", 7));
	}
	EXPECT_TRUE(port_expect_text(rig->far, "g"));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
	EXPECT_EQ(7, cable_uart(&rig->link, LINK_NEAR).sent);
	EXPECT_EQ(child, waitpid(child, NULL, 0));
}

TEST_F(open, bad_calls_fail_and_leave_the_port_closed)
{
	struct rig *rig = &self->rig;
	struct IORequest *small = CreateExtIO(rig->port, sizeof(struct IOStdReq));

	EXPECT_EQ(IOERR_OPENFAIL, OpenDevice("parallel.device", 0, &rig->io, 0));
	EXPECT_TRUE(cause_says("parallel.device: no such device"));
	EXPECT_EQ(IOERR_OPENFAIL, OpenDevice(NULL, 0, &rig->io, 0));
	EXPECT_EQ(IOERR_OPENFAIL, OpenDevice(SERIALNAME, 0, NULL, 0));
	EXPECT_EQ(IOERR_OPENFAIL, OpenDevice(SERIALNAME, 0, small, 0));
	EXPECT_TRUE(cause_says("needs a request of"));
	ASSERT_EQ(0, rig_open(rig, 0));
	EXPECT_EQ(IOERR_OPENFAIL, ser_open(&rig->first, rig->port, -1, 0));
	CloseDevice(&rig->io);
	EXPECT_EQ(IOERR_OPENFAIL, ser_write(&rig->second, "late", 4));
	EXPECT_TRUE(cause_says("not open"));
	EXPECT_TRUE(port_expect_lines(rig->far, TIOCM_DSR, false));
	EXPECT_TRUE(port_expect_silence(rig->far, QUIET_MS));
	DeleteExtIO(small);
}

TEST_HARNESS_MAIN
