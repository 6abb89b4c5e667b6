// SPDX-License-Identifier: MIT
/* Closing: DTR and control 16, and the requests that are still pending. */
#include <signal.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

FIXTURE(close) {
	struct link link;
	int far;
	int holder;
};

/* The tty core drops DTR at the last close; on a held port the discipline must. */
FIXTURE_VARIANT(close) {
	bool held;
};

FIXTURE_VARIANT_ADD(close, alone) { .held = false };
FIXTURE_VARIANT_ADD(close, held) { .held = true };

FIXTURE_SETUP(close)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	ASSERT_EQ(0, port_configure(self->far, "9600 8N2"));
	if (variant->held) {
		self->holder = near_attach(&self->link, NULL);
		ASSERT_GE(self->holder, 0);
	}
}

FIXTURE_TEARDOWN(close)
{
	mac_close();
	if (variant->held)
		close(self->holder);
	link_close(&self->link);
}

static OSErr open_with(Byte options)
{
	OSErr err = RAMSDOpen(sPortA);

	if (err)
		return err;
	return Control(OUT, 16, &options);
}

static bool dtr_stays_up(int far)
{
	return !WAIT_FOR_MS(!(port_lines(far) & TIOCM_DSR), 100);
}

/* Another process opens the port and is killed with a read pending. */
static bool open_and_be_killed(int far, Byte options)
{
	pid_t child = fork();
	bool ready;

	if (!child) {
		ParamBlockRec read;
		char byte;

		if (open_with(options))
			_exit(1);
		mac_start_read(&read, &byte, 1, NULL);
		mac_send("up");
		for (;;)
			pause();
	}
	ready = child > 0 && port_expect_text(far, "up") && port_expect_lines(far, TIOCM_DSR, true);
	return child > 0 && !kill(child, SIGKILL) && waitpid(child, NULL, 0) == child && ready;
}

TEST_F(close, drops_dtr_with_the_last_driver)
{
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_EQ(noErr, CloseDriver(IN));
	EXPECT_TRUE(dtr_stays_up(self->far));
	ASSERT_EQ(noErr, CloseDriver(OUT));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR | TIOCM_CTS, false));
}

TEST_F(close, keeps_dtr_after_control_16_but_only_once)
{
	ASSERT_EQ(noErr, open_with(128));
	RAMSDClose(sPortA);
	EXPECT_TRUE(dtr_stays_up(self->far));

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	RAMSDClose(sPortA);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST_F(close, control_16_can_be_taken_back_and_refuses_an_external_clock)
{
	ASSERT_EQ(noErr, open_with(128));
	ASSERT_EQ(noErr, open_with(0));
	EXPECT_EQ(controlErr, open_with(128 + 64));
	RAMSDClose(sPortA);
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
}

TEST_F(close, by_sigkill_drops_dtr_and_frees_the_port)
{
	ASSERT_TRUE(open_and_be_killed(self->far, 0));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	EXPECT_EQ(0, mac_status().rdPend);
}

TEST_F(close, by_sigkill_keeps_dtr_after_control_16)
{
	ASSERT_TRUE(open_and_be_killed(self->far, 128));
	EXPECT_TRUE(dtr_stays_up(self->far));
}

TEST_F(close, lets_queued_writes_finish_and_aborts_reads)
{
	ParamBlockRec first, second, read;
	static char data[200];
	char byte;

	pattern_fill(data, sizeof(data), 4, 0);
	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	mac_start_read(&read, &byte, 1, NULL);
	mac_start_write(&first, data, 100, NULL);
	mac_start_write(&second, data + 100, 100, NULL);
	RAMSDClose(sPortA);
	EXPECT_EQ(abortErr, mac_result(&read));
	EXPECT_EQ(noErr, mac_result(&first));
	EXPECT_EQ(noErr, mac_result(&second));
	EXPECT_TRUE(port_expect(self->far, data, sizeof(data)));
}

TEST_F(close, gives_up_on_a_held_write)
{
	ParamBlockRec write;

	ASSERT_EQ(noErr, RAMSDOpen(sPortA));
	ASSERT_TRUE(mac_hold_output(self->far));
	mac_start_write(&write, "never", 5, NULL);
	RAMSDClose(sPortA);
	EXPECT_EQ(abortErr, mac_result(&write));
	EXPECT_EQ(0, mac_actual(&write));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_silence(self->far, QUIET_MS));
}

TEST_F(close, by_exit_still_sends_a_finished_write)
{
	pid_t child = fork();

	ASSERT_GE(child, 0);
	if (!child)
		_exit(RAMSDOpen(sPortA) || mac_send("The Eagle has landed."));
	EXPECT_TRUE(port_expect_text(self->far, "The Eagle has landed."));
	EXPECT_EQ(child, waitpid(child, NULL, 0));
}

/* A modem takes no byte once DTR is down. */
TEST_F(close, by_exit_drops_dtr_only_after_the_last_byte)
{
	pid_t child;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, port_configure(self->far, "300 8N1"));
	child = fork();
	ASSERT_GE(child, 0);
	if (!child)
		_exit(RAMSDOpen(sPortA) || SerReset(OUT, baud300 + data8 + stop10) ||
		      mac_send("Goodbye"));
	EXPECT_TRUE(port_expect_text(self->far, "G"));
	EXPECT_TRUE(port_expect_lines(self->far, TIOCM_DSR, false));
	EXPECT_EQ(7, cable_uart(&self->link, LINK_NEAR).sent);
	EXPECT_EQ(child, waitpid(child, NULL, 0));
}

TEST_HARNESS_MAIN
