// SPDX-License-Identifier: MIT
/* The BIOS and XBIOS calls, and the console. */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#define KEEP		(-1)
#define UCR_8N1		0x88

/* Negative only for an error: in 32 bits the registers reach the sign bit. */
static long long rsconf(int speed, int flow, int ucr, int tsr)
{
	long result = Rsconf(speed, flow, ucr, KEEP, tsr, KEEP);

	return result & 0xff ? result : (long long)(unsigned long)result;
}

FIXTURE(bios) {
	struct link link;
	int far;
};

FIXTURE_SETUP(bios)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	ASSERT_GE(rsconf(1, 0, UCR_8N1, KEEP), 0);
}

FIXTURE_TEARDOWN(bios)
{
	link_close(&self->link);
}

static bool detach(int fd)
{
	return !ioctl(fd, TIOCSETD, &(int){ N_TTY });
}

TEST_F(bios, each_call_takes_a_detached_port_again)
{
	int other = open(self->link.near, O_RDWR | O_NOCTTY | O_NONBLOCK), ldisc;

	told_begin();
	EXPECT_TRUE(detach(other) && Bconout(1, '\n') == -1);
	EXPECT_TRUE(detach(other) && Cauxout('a') == -1);
	EXPECT_TRUE(detach(other) && Fwrite(2, 2, "b\n") == 2);
	EXPECT_TRUE(detach(other) && Bcostat(1) == -1);
	EXPECT_TRUE(detach(other) && Cauxos() == -1);
	EXPECT_TRUE(detach(other) && Fread(2, 1, &ldisc) == 0);
	EXPECT_TRUE(!ioctl(other, TIOCGETD, &ldisc) && ldisc == ldisc_number());
	EXPECT_EQ(0, told_end("retrotty"));
	EXPECT_TRUE(port_expect_text(self->far, "\nab\n"));
}

TEST_F(bios, a_port_that_somebody_has_cooked_stays_so)
{
	char command[2 * LINK_PATH_MAX];

	snprintf(command, sizeof(command), "stty -F %s opost onlcr icanon icrnl", self->link.near);
	ASSERT_EQ(0, system(command)); /* NOLINT(cert-env33-c) */
	EXPECT_EQ(-1, Bconout(1, '\n'));
	EXPECT_TRUE(port_expect_text(self->far, "\r\n"));
	ASSERT_EQ(0, port_send_text(self->far, "\r"));
	EXPECT_EQ('\n', Bconin(1));
}

TEST_F(bios, bytes_pass_without_an_open)
{
	EXPECT_EQ(0, Bconstat(1));
	EXPECT_EQ(-1, Bcostat(1));
	EXPECT_EQ(-1, Bconout(1, 'a'));
	EXPECT_EQ(-1, Bconout(6, 0x1ff));
	EXPECT_EQ(-1, Cauxout('b'));
	EXPECT_EQ(1, Fwrite(2, 1, "c"));
	EXPECT_TRUE(port_expect_text(self->far, "a\377bc"));

	ASSERT_EQ(0, port_send(self->far, "\377\0z", 3));
	EXPECT_EQ(0xff, Bconin(1));
	EXPECT_TRUE(WAIT_FOR(Bconstat(6) == -1));
	EXPECT_EQ(0, Cauxin());
	EXPECT_TRUE(expect_text(2, "z"));
	EXPECT_EQ(0, Fread(2, 1, &(char){ 0 }));
}

TEST_F(bios, bconout_waits_for_room)
{
	struct transfer out = { .fd = self->far, .size = 300, .seed = 1 };
	long sizes[] = { -1, -1, -1, 32 };
	char data[300];

	ASSERT_EQ(E_OK, Fcntl(2, sizes, TIOCBUFFER));
	pattern_fill(data, sizeof(data), out.seed, 0);
	ASSERT_EQ(0, transfer_receive(&out));
	for (size_t i = 0; i < sizeof(data); i++)
		ASSERT_EQ(-1, Bconout(1, data[i]));
	EXPECT_TRUE(transfer_finish(&out));
}

TEST_F(bios, works_beside_the_programs_own_exclusive_handle)
{
	int port = (int)Fopen(MODEM1, FO_RW | O_DENYRW);

	ASSERT_GE(port, 0);
	ASSERT_EQ(0, port_send_text(self->far, "12"));
	EXPECT_EQ('1', Bconin(1));
	EXPECT_TRUE(expect_text(port, "2"));
	ASSERT_GE(rsconf(0, KEEP, KEEP, KEEP), 0);
	EXPECT_EQ(19200, ask(port, TIOCIBAUD, -1));
}

TEST_F(bios, bconmap_chooses_device_1)
{
	EXPECT_EQ(0, Bconmap(0));
	/* NOLINTNEXTLINE(performance-no-int-to-ptr): the original's convention */
	EXPECT_EQ(4, ((BCONMAP *)Bconmap(-2))->maptabsize);
	EXPECT_EQ(0, Bconmap(10));
	EXPECT_EQ(6, Bconmap(-1));

	link_close_far(&self->link);
	EXPECT_EQ(6, Bconmap(7));
	EXPECT_EQ(7, Bconmap(-1));
	ASSERT_GE(rsconf(1, 0, UCR_8N1, KEEP), 0);
	EXPECT_EQ(-1, Bconout(1, 'm'));
	EXPECT_EQ('m', Bconin(6));
	EXPECT_EQ(1, Fwrite(Fopen("AUX:", FO_WRITE), 1, "x"));
	EXPECT_EQ('x', Bconin(6));
}

TEST_F(bios, a_missing_device_is_never_ready)
{
	EXPECT_EQ(0, Bconstat(8));
	EXPECT_EQ(0, Bcostat(8));
	EXPECT_EQ(0, Bconout(8, 'x'));
	EXPECT_EQ(-33, Bconin(8));
	EXPECT_EQ(-15, Bconin(3));
	EXPECT_TRUE(cause_has("device 3"));
}

static void *unplug_soon(void *link)
{
	sleep_ms(100);
	cable_unplug(link);
	return NULL;
}

TEST_F(bios, an_unplug_ends_bconin_and_a_new_port_is_found)
{
	pthread_t thread;

	NEED_CABLE(&self->link);
	ASSERT_EQ(0, pthread_create(&thread, NULL, unplug_soon, &self->link));
	EXPECT_EQ(-11, Bconin(1));
	pthread_join(thread, NULL);

	link_close(&self->link);
	ASSERT_EQ(0, link_open(&self->link));
	ASSERT_GE(rsconf(1, 0, UCR_8N1, KEEP), 0);
	EXPECT_EQ(-1, Bconout(1, 'n'));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "n"));
}

TEST_F(bios, rsconf_has_sixteen_speeds)
{
	static const int rates[] = {
		19200, 9600, 4800, 3600, 2400, 2000, 1800, 1200,
		600, 300, 200, 150, 134, 110, 75, 50,
	};

	NEED_CABLE(&self->link);
	for (int code = 0; code < 16; code++) {
		ASSERT_GE(rsconf(code, KEEP, KEEP, KEEP), 0);
		EXPECT_LE(abs((int)cable_uart(&self->link, LINK_NEAR).rate - rates[code]),
			  rates[code] / 100);
		EXPECT_EQ(code, rsconf(-2, KEEP, KEEP, KEEP));
	}
	setenv("RETROTTY_RSVE", "1", 1);
	ASSERT_GE(rsconf(11, KEEP, KEEP, KEEP), 0);
	EXPECT_STREQ("115200 8N1", cable_settings(&self->link, LINK_NEAR));
	unsetenv("RETROTTY_RSVE");
	EXPECT_EQ(-1, rsconf(-2, KEEP, KEEP, KEEP));
}

TEST_F(bios, rsconf_sets_the_frame_and_returns_the_old_one)
{
	static const struct {
		int ucr;
		const char *settings;
	} frames[] = {
		{ 0x98, "9600 8N2" }, { 0xae, "9600 7E1" }, { 0xcc, "9600 6O1" },
		{ 0xf0, "9600 5N1.5" },
	};
	int old = UCR_8N1;

	NEED_CABLE(&self->link);
	for (size_t i = 0; i < ARRAY_SIZE(frames); old = frames[i++].ucr) {
		EXPECT_EQ(old, rsconf(KEEP, KEEP, frames[i].ucr, KEEP) >> 24);
		EXPECT_STREQ(frames[i].settings, cable_settings(&self->link, LINK_NEAR));
	}
}

TEST_F(bios, rsconf_sets_the_handshake)
{
	for (int flow = 0; flow < 4; flow++) {
		ASSERT_GE(rsconf(KEEP, flow, KEEP, KEEP), 0);
		EXPECT_EQ(F_8N1 | flow << 12, get_flags(2));
	}
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	ASSERT_TRUE(WAIT_FOR(near_status(&self->link).holds_out));
	EXPECT_EQ(-1, Bconout(1, 'h'));
	EXPECT_TRUE(port_expect_silence(self->far, 100));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "h"));
}

TEST_F(bios, rsconf_sends_a_break_by_tsr)
{
	int tsr = (int)(rsconf(KEEP, KEEP, KEEP, KEEP) >> 8) & 0xff;

	NEED_CABLE(&self->link);
	ASSERT_GE(rsconf(KEEP, KEEP, KEEP, tsr | 8), 0);
	EXPECT_TRUE(cable_uart(&self->link, LINK_NEAR).brk);
	EXPECT_EQ(8, (rsconf(KEEP, KEEP, KEEP, tsr) >> 8) & 8);
	EXPECT_FALSE(cable_uart(&self->link, LINK_NEAR).brk);
}

TEST_F(bios, rsconf_passes_over_a_speed_or_handshake_that_tos_does)
{
	NEED_CABLE(&self->link);
	ASSERT_GE(rsconf(16, KEEP, 0xae, KEEP), 0);
	EXPECT_STREQ("9600 7E1", cable_settings(&self->link, LINK_NEAR));
	ASSERT_GE(rsconf(0, 4, 0x88, KEEP), 0);
	ASSERT_EQ(0, port_configure(self->far, "19200 8N1"));
	EXPECT_EQ(-1, Bconout(1, 0xc1));
	EXPECT_TRUE(port_expect_text(self->far, "\xc1"));
}

TEST_F(bios, rsconf_changes_nothing_for_a_frame_that_cannot_be_had)
{
	EXPECT_EQ(-64, rsconf(0, KEEP, 0x80, KEEP));
	EXPECT_TRUE(cause_has("synchronous"));
	EXPECT_EQ(-64, rsconf(0, KEEP, 0x08, KEEP));
	EXPECT_EQ(-64, rsconf(0, KEEP, 0x90, 9));
	EXPECT_EQ(-1, Bconout(1, 's'));
	EXPECT_TRUE(port_expect_text(self->far, "s"));
}

TEST_F(bios, the_sound_chips_bits_are_active_low)
{
	EXPECT_EQ(E_OK, Ongibit(0x10));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
	EXPECT_EQ(E_OK, Ongibit(0x08));
	EXPECT_EQ(E_OK, Offgibit(0x18));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR | FAR_CTS, false));

	ASSERT_EQ(6, Bconmap(7));
	EXPECT_EQ(E_OK, Offgibit(0xef));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, true));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
	EXPECT_EQ(E_OK, Offgibit(0xf7));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

TEST(the_console_is_standard_input_and_output)
{
	int screen[2], keys[2];

	ASSERT_EQ(0, pipe(screen) | pipe(keys));
	fflush(stdout);
	ASSERT_EQ(STDOUT_FILENO, dup2(screen[1], STDOUT_FILENO));
	ASSERT_EQ(STDIN_FILENO, dup2(keys[0], STDIN_FILENO));

	printf("1");
	EXPECT_EQ(3, Cconws("2\r\n"));
	Cconout('3');
	EXPECT_TRUE(port_expect_text(screen[0], "12\r\n3"));

	EXPECT_EQ(0, Cconis());
	ASSERT_EQ(0, port_send_text(keys[1], "k"));
	EXPECT_EQ(-1, Bconstat(2));
	EXPECT_EQ('k', Bconin(2));
}

TEST_HARNESS_MAIN
