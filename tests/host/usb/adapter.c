// SPDX-License-Identifier: MIT
/* Runs in a guest whose USB adapter is looped back on the host. */
#include <termios.h>

#include "kselftest_harness.h"
#include "engine/lib/engine.h"

/* As Documentation/ioctls.md states it */
#define QUEUE_BOUND 256

#define AUTHORIZED "/sys/bus/usb/devices/1-1/authorized"

FIXTURE(usb) { int fd; };

FIXTURE_SETUP(usb)
{
	self->fd = port_open("/dev/retrotty/usb", "115200 8N1");
	ASSERT_LE(0, self->fd);
	ASSERT_EQ(0, ldisc_attach(self->fd));
}

FIXTURE_TEARDOWN(usb)
{
	close(self->fd);
}

TEST_F(usb, all_values_pass_at_a_rate_that_no_16550_makes)
{
	uint8_t all[256];

	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 31250));
	EXPECT_EQ(-ERANGE, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 50000000));
	pattern_all_values(all);
	ASSERT_EQ(256, write(self->fd, all, sizeof(all)));
	EXPECT_EQ(0, ioctl(self->fd, RETROTTY_DRAIN, &(int){ 30000 }));
	EXPECT_TRUE(port_expect(self->fd, all, sizeof(all)));
}

TEST_F(usb, xoff_finds_a_short_queue_and_the_job_arrives_whole)
{
	static uint8_t job[8000];
	size_t done = 0;

	pattern_fill(job, sizeof(job), PATTERN_NO_XONXOFF, 0);
	ASSERT_EQ(0, set_flow(self->fd, 0, RETROTTY_FLOW_XONXOFF, sizeof(job)));
	ASSERT_EQ(0, fcntl(self->fd, F_SETFL, O_NONBLOCK));
	EXPECT_EQ(QUEUE_BOUND, status_of(self->fd).tx_room);

	/* Our own XOFF comes back in mid-job. */
	while (done < sizeof(job) / 2) {
		ASSERT_TRUE(polls(self->fd, POLLOUT, 30000));
		done += write(self->fd, job + done, sizeof(job) / 2 - done);
		ASSERT_GE(QUEUE_BOUND, status_of(self->fd).tx_count);
	}
	ASSERT_EQ(0, tcflow(self->fd, TCIOFF));
	ASSERT_TRUE(WAIT_FOR_MS(status_of(self->fd).holds_out, 30000));
	EXPECT_EQ(-EAGAIN, RESULT(write(self->fd, job + done, 1)));
	EXPECT_TRUE(port_expect(self->fd, job, done));
	EXPECT_TRUE(port_expect_silence(self->fd, 200));

	ASSERT_EQ(0, tcflow(self->fd, TCION));
	ASSERT_EQ(0, port_send(self->fd, job + done, sizeof(job) - done));
	EXPECT_TRUE(port_expect(self->fd, job + done, sizeof(job) - done));
}

TEST_F(usb, a_frame_that_the_chip_would_replace_is_refused)
{
	EXPECT_EQ(-EOPNOTSUPP, CONFIGURE(self->fd, RETROTTY_SET_DATA_BITS, .data_bits = 5));
	EXPECT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_DATA_BITS, .data_bits = 7));
}

TEST_F(usb, a_reserved_port_queues_little_since_the_driver_cannot_flush)
{
	EXPECT_LT(QUEUE_BOUND, status_of(self->fd).tx_room);
	ASSERT_LE(0, CLAIM(self->fd, .access = BOTH));
	EXPECT_EQ(QUEUE_BOUND, status_of(self->fd).tx_room);
}

TEST_F(usb, reception_goes_on_after_a_full_buffer)
{
	static uint8_t job[7000];

	pattern_fill(job, sizeof(job), 1, 0);
	ASSERT_EQ(0, set_flow(self->fd, 0, 0, 4096));
	ASSERT_EQ(0, port_send(self->fd, job, 4097));
	ASSERT_TRUE(WAIT_FOR_MS(port_pending(self->fd) == 4096, 30000));
	/* Too little to fetch the waiting byte, but the next ones bring it along. */
	ASSERT_TRUE(port_expect(self->fd, job, 500));
	ASSERT_EQ(0, port_send(self->fd, job + 4097, 10));
	sleep_ms(200);
	ASSERT_TRUE(port_expect(self->fd, job + 500, 3607));
	ASSERT_EQ(0, port_send(self->fd, job + 4107, sizeof(job) - 4107));
	EXPECT_TRUE(port_expect(self->fd, job + 4107, sizeof(job) - 4107));
}

TEST_F(usb, a_break_waits_for_the_queue_that_a_writer_keeps_filling)
{
	struct retrotty_break on = { .mode = RETROTTY_BREAK_NOW }, off = {};
	struct transfer out = { .fd = self->fd, .size = 30000, .seed = 2, .patience_ms = 30000 };
	struct transfer in = out;

	/* The slower the rate, the longer a queue is given to move. */
	ASSERT_EQ(0, CONFIGURE(self->fd, RETROTTY_SET_RATE, .rate = 300));
	ASSERT_EQ(0, transfer_receive(&in));
	ASSERT_EQ(0, transfer_send(&out));
	ASSERT_TRUE(WAIT_FOR_MS(in.done, 30000));
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &on));
	EXPECT_EQ(0, status_of(self->fd).tx_count);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_SET_BREAK, &off));
	EXPECT_TRUE(transfer_finish(&out));
	EXPECT_TRUE(transfer_finish(&in));
}

static bool comes_back_as_ttyusb0(void)
{
	return !file_write(AUTHORIZED, "0") && !file_write(AUTHORIZED, "1") &&
	       !access("/sys/bus/usb/devices/1-1/1-1:1.0/ttyUSB0", F_OK);
}

TEST_F(usb, descriptors_that_outlive_the_adapter_do_not_keep_its_name)
{
	struct retrotty_hook request = { .direction = RETROTTY_RX };
	int watch = WATCH(self->fd, .types = EVENT(LINE)), claim = CLAIM(self->fd, .access = BOTH);
	int hook = ioctl(self->fd, RETROTTY_HOOK, &request);

	ASSERT_TRUE(watch >= 0 && claim >= 0 && hook >= 0);
	ASSERT_EQ(0, file_write(AUTHORIZED, "0"));
	ASSERT_EQ(0, close(self->fd));
	self->fd = -1;
	/* The tty core frees a tty in a work, so the first try may be too early. */
	EXPECT_TRUE(WAIT_FOR(comes_back_as_ttyusb0()));

	close(watch);
	close(claim);
	close(hook);
	ASSERT_TRUE(WAIT_FOR(comes_back_as_ttyusb0()));
}

/* Last, as the adapter stays away. */
TEST_F(usb, unplugging_releases_a_reader)
{
	int watch = WATCH(self->fd, .types = EVENT(HANGUP));
	pid_t reader = fork();
	char byte;

	if (!reader)
		_exit(read(self->fd, &byte, 1) != 0);
	ASSERT_TRUE(WAIT_FOR(status_of(self->fd).pending == RETROTTY_RX));
	ASSERT_EQ(0, file_write(AUTHORIZED, "0"));
	EXPECT_EQ(0, reap(reader));
	EXPECT_TRUE(expect_event(watch, RETROTTY_EVENT_HANGUP, 0, 0));
}

TEST_HARNESS_MAIN
