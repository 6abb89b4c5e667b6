// SPDX-License-Identifier: MIT
/* What programs count on under TOS and MiNT, and what they are told when it cannot be had. */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "lib/support.h"

#include <ioctl.h>

#define LONG_WRITE 10000

ATARI_FIXTURE(tos);

TEST_F(tos, a_write_to_aux_sends_everything_and_one_to_the_device_never_waits)
{
	const int handles[] = { 2, -2, (int)Fopen("AUX:", FO_RW) };
	static char data[LONG_WRITE];

	ASSERT_TRUE(set_both(&self->link, self->port, 115200, 0, ""));
	pattern_fill(data, sizeof(data), 5, 0);
	for (size_t i = 0; i < ARRAY_SIZE(handles); i++) {
		struct transfer receiving = { .fd = self->far, .seed = 5, .size = LONG_WRITE };

		ASSERT_EQ(0, transfer_receive(&receiving));
		EXPECT_EQ(LONG_WRITE, Fwrite(handles[i], LONG_WRITE, data));
		EXPECT_TRUE(transfer_finish(&receiving));
	}
	ASSERT_EQ(E_OK, Fcntl(self->port, 0, TIOCSBRK));
	EXPECT_LT(Fwrite(self->port, LONG_WRITE, data), LONG_WRITE);
}

static bool send_by_the_bios(void *unused)
{
	(void)unused;
	return Bconout(1, 'c') == -1;
}

TEST_F(tos, a_child_uses_the_bios_while_its_parent_has_a_plain_handle)
{
	pid_t child = start_child(send_by_the_bios, NULL);

	ASSERT_GT(child, 0);
	EXPECT_TRUE(port_expect_text(self->far, "c"));
	kill_child(child);
}

TEST_F(tos, fforce_sends_the_console_down_the_line)
{
	int saved = (int)Fdup(1);

	ASSERT_EQ(E_OK, Fforce(1, self->port));
	Cconws("door");
	ASSERT_EQ(E_OK, Fforce(1, saved));
	EXPECT_TRUE(port_expect_text(self->far, "door"));

	ASSERT_EQ(E_OK, Fforce(0, 2));
	ASSERT_EQ(0, port_send_text(self->far, "k"));
	EXPECT_EQ('k', Crawcin());
}

TEST_F(tos, a_result_fits_an_int_and_spares_its_neighbour)
{
	struct { int value, neighbour; } place = { -1, 77 };

	ASSERT_EQ(0, port_send_text(self->far, "abc"));
	EXPECT_TRUE(WAIT_FOR(!Fcntl(self->port, &place.value, FIONREAD) && place.value == 3));
	place.value = 2400;
	EXPECT_EQ(E_OK, Fcntl(self->port, &place.value, TIOCIBAUD));
	EXPECT_EQ(9600, place.value);
	place.value = 1 << self->port;
	EXPECT_EQ(1, Fselect(1, &place.value, NULL, NULL));
	EXPECT_EQ(77, place.neighbour);

	ASSERT_EQ(0, port_configure(self->far, "2400 8N1"));
	ASSERT_EQ(2, Fwrite(self->port, 2, "ok"));
	EXPECT_TRUE(port_expect_text(self->far, "ok"));
}

TEST_F(tos, ioctl_takes_mints_codes_for_a_handle_and_a_descriptor)
{
	const int ports[] = { self->port, open(self->link.near, O_RDWR | O_NOCTTY) };
	static const char *const settings[] = { "2400 8N1", "4800 8N1" };

	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		long speed = 2400L << i;

		ASSERT_EQ(0, ioctl(ports[i], TIOCIBAUD, &speed));
		ASSERT_EQ(0, port_configure(self->far, settings[i]));
		ASSERT_EQ(2, Fwrite(self->port, 2, "ok"));
		EXPECT_TRUE(port_expect_text(self->far, "ok"));
		ASSERT_EQ(0, ioctl(ports[i], TIOCCDTR, NULL));
		EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
		ASSERT_EQ(0, ioctl(ports[i], TIOCSDTR, NULL));
		EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, true));
	}
	EXPECT_EQ(-1, ioctl(open("/dev/null", O_RDWR), TIOCIBAUD, &(long){ 300 }));
	EXPECT_EQ(ENOTTY, errno);
}

TEST_F(tos, sgttyb_sets_speed_and_parity)
{
	struct sgttyb modes;

	NEED_CABLE(&self->link);
	ASSERT_EQ(E_OK, Fcntl(self->port, &modes, TIOCGETP));
	EXPECT_EQ(13, modes.sg_ospeed);
	modes.sg_ispeed = 14;
	modes.sg_ospeed = 14;
	modes.sg_flags = (short)(RAW | ODDP);
	ASSERT_EQ(0, stty(self->port, &modes));
	EXPECT_STREQ("19200 8O1", cable_settings(&self->link, LINK_NEAR));
}

TEST_F(tos, a_refused_speed_is_named_once_but_listing_them_is_silent)
{
	long speed = 0x7fffffff, last;

	told_begin();
	do {
		last = speed--;
	} while (Fcntl(self->port, &speed, TIOCIBAUD) == ERANGE && speed < last);
	EXPECT_EQ(0, told_end("retrotty"));

	told_begin();
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(ERANGE, ask(self->port, TIOCIBAUD, 8000000));
	EXPECT_EQ(1, told_end("cannot set the speed"));
}

TEST(a_port_that_cannot_be_had_is_named_once_unless_quiet)
{
	for (int quiet = 1; quiet >= 0; quiet--) {
		setenv("RETROTTY_QUIET", quiet ? "1" : "", 1);
		setenv("RETROTTY_PORTS", "/dev/mistyped", 1);
		told_begin();
		for (int i = 0; i < 100; i++)
			EXPECT_EQ(0, Bcostat(1));
		EXPECT_EQ(!quiet, told_end("/dev/mistyped"));
	}
}

LINK_FIXTURE(bios);

TEST_F(bios, midi_runs_at_31250)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_set_clock(&self->link, 2000000));
	ASSERT_EQ(0, port_configure(self->link.far_fd, "31250 8N1"));
	setenv("RETROTTY_MIDI", self->link.near, 1);
	EXPECT_EQ(E_OK, Midiws(2, "\x90\x3c\x40"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "\x90\x3c\x40"));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, "\xf8"));
	EXPECT_EQ(0xf8, Bconin(3));
}

TEST_F(bios, midi_at_another_rate_says_so)
{
	NEED_CABLE(&self->link);
	setenv("RETROTTY_MIDI", self->link.near, 1);
	told_begin();
	Bconout(3, 0xf8);
	EXPECT_EQ(1, told_end("31250"));
}

TEST_F(bios, three_wires_pass_a_hardware_handshake)
{
	ASSERT_EQ(0, port_set_lines(self->link.far_fd, FAR_RTS | FAR_DTR, false));
	setenv("RETROTTY_WIRING", "3-wire", 1);
	ASSERT_EQ(0, Rsconf(1, 2, 0x88, -1, -1, -1) & 0xff);
	EXPECT_EQ(-1, Bconout(1, '3'));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "3"));
}

TEST_HARNESS_MAIN
