// SPDX-License-Identifier: MIT
/* What one program leaves on a held port does not harm the next, of whatever system. */
#include <termios.h>

#include <linux/retrotty_amiga.h>
#include <linux/retrotty_atari.h>
#include <linux/retrotty_mac.h>
#include <retrotty.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "lib/api.h"

#define XON	"\x11"
#define XOFF	"\x13"
#define QUIET_MS 100

static const struct handshake none;
static const struct handshake usual = { .xon = 0x11, .xoff = 0x13 };
static const struct handshake unusual = { .xon = 1, .xoff = 2 };

FIXTURE(held) {
	struct link link;
	int fd;
};

FIXTURE_SETUP(held)
{
	ASSERT_EQ(0, link_open(&self->link));
	ASSERT_EQ(0, port_configure(self->link.far_fd, "57600 8N1"));
	self->fd = near_attach(&self->link, "57600 8N1");
	ASSERT_LE(0, self->fd);
}

FIXTURE_TEARDOWN(held)
{
	close(self->fd);
	link_close(&self->link);
}

static int set(int fd, const char *settings)
{
	struct retrotty_config config = { 0 };

	return retrotty_parse_settings(settings, &config) || ioctl(fd, RETROTTY_SET_CONFIG, &config);
}

static int reserve(int fd, __u32 api)
{
	struct retrotty_claim claim = { .api = api, .access = RETROTTY_RX | RETROTTY_TX };

	return ioctl(fd, RETROTTY_CLAIM, &claim);
}

static bool visit(const struct api *api, const struct handshake *handshake)
{
	if (api->open(0, handshake))
		return false;
	api->close(0);
	return true;
}

/* Whether the far end sees @line fall, and then rise, as the buffer fills and is flushed. */
static bool holds_sender(int fd, int far, int line)
{
	static const char flood[2000];

	return port_expect_lines(far, line, true) && !port_send(far, flood, sizeof(flood)) &&
	       !port_drain(far) && port_expect_lines(far, line, false) &&
	       !tcflush(fd, TCIFLUSH) && port_expect_lines(far, line, true);
}

static bool obeys_xoff(int fd, int far)
{
	return !port_send_text(far, XOFF "\1\2") && port_expect_text(fd, "\1\2") &&
	       !port_send_text(fd, "late") && port_expect_silence(far, QUIET_MS) &&
	       !port_send_text(far, XON) && port_expect_text(far, "late");
}

TEST_F(held, mac_gives_back_the_handshake)
{
	ASSERT_EQ(0, set(self->fd, "rtscts"));
	ASSERT_TRUE(visit(&api_mac, &none));
	ASSERT_EQ(0, port_set_lines(self->fd, TIOCM_RTS, true));
	EXPECT_TRUE(holds_sender(self->fd, self->link.far_fd, TIOCM_CTS));
}

TEST_F(held, mac_gives_back_the_buffer_even_without_flow_characters)
{
	static const char flood[1000];
	struct termios termios;

	ASSERT_EQ(0, tcgetattr(self->fd, &termios));
	termios.c_cc[VSTART] = _POSIX_VDISABLE;
	ASSERT_EQ(0, tcsetattr(self->fd, TCSANOW, &termios));
	ASSERT_TRUE(visit(&api_mac, &none));
	ASSERT_EQ(0, port_send(self->link.far_fd, flood, sizeof(flood)));
	EXPECT_TRUE(WAIT_FOR(port_pending(self->fd) == sizeof(flood)));
}

TEST_F(held, mac_leaves_what_was_set_while_it_ran)
{
	ASSERT_EQ(0, api_mac.open(0, &none));
	ASSERT_EQ(0, set(self->fd, "xonxoff"));
	api_mac.close(0);
	EXPECT_TRUE(obeys_xoff(self->fd, self->link.far_fd));
}

TEST_F(held, amiga_gives_back_the_flow_characters)
{
	ASSERT_TRUE(visit(&api_amiga, &unusual));
	EXPECT_TRUE(obeys_xoff(self->fd, self->link.far_fd));
}

TEST_F(held, amiga_keeps_a_dtr_handshake)
{
	ASSERT_EQ(0, set(self->fd, "dtrdsr"));
	ASSERT_EQ(0, api_amiga.open(0, &none));
	EXPECT_TRUE(holds_sender(self->fd, self->link.far_fd, TIOCM_DSR));
	api_amiga.close(0);
}

TEST_F(held, amiga_lengths_end_with_their_program)
{
	struct retrotty_amiga_params params;
	int claim;

	ASSERT_EQ(0, set(self->fd, "57600"));
	claim = reserve(self->fd, RETROTTY_API_AMIGA);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_AMIGA_GETPARAMS, &params));
	params.read_len = 7;
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_AMIGA_SETPARAMS, &params));
	ASSERT_EQ(0, close(claim));

	claim = reserve(self->fd, RETROTTY_API_AMIGA);
	ASSERT_EQ(0, port_send_text(self->link.far_fd, "\xe1"));
	EXPECT_TRUE(port_expect_text(self->fd, "\xe1"));
	EXPECT_EQ(0, close(claim));
}

TEST_F(held, amiga_forgets_an_xoff_from_before_its_open)
{
	ASSERT_EQ(0, set(self->fd, "xonxoff"));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, XOFF "x"));
	ASSERT_TRUE(port_expect_text(self->fd, "x"));
	ASSERT_EQ(0, api_amiga.open(0, &usual));
	EXPECT_EQ(4, api_amiga.send(0, "free", 4));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "free"));
	api_amiga.close(0);
}

TEST_F(held, amiga_leaves_an_xoff_in_force)
{
	ASSERT_EQ(0, api_amiga.open(0, &usual));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, XOFF "x"));
	ASSERT_TRUE(port_expect_text(self->fd, "x"));
	api_amiga.close(0);
	ASSERT_EQ(0, port_send_text(self->fd, "late"));
	EXPECT_TRUE(port_expect_silence(self->link.far_fd, QUIET_MS));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, XON));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "late"));
}

TEST_F(held, mac_takes_a_pretended_xoff_along)
{
	struct retrotty_mac_call call = { .code = RETROTTY_MAC_SET_XOFF };
	int claim;

	ASSERT_EQ(0, set(self->fd, "xonxoff"));
	claim = reserve(self->fd, RETROTTY_API_MAC);
	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_MAC_CONTROL, &call));
	ASSERT_EQ(0, close(claim));
	ASSERT_EQ(0, port_configure(self->link.far_fd, "9600 8N2"));
	ASSERT_EQ(0, port_send_text(self->fd, "free"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "free"));
}

TEST_F(held, atari_error_mode_ends_with_its_program)
{
	int claim = reserve(self->fd, RETROTTY_API_ATARI);
	__s32 flush_at_break = 0x200;

	ASSERT_EQ(0, ioctl(self->fd, RETROTTY_TIOCERROR, &flush_at_break));
	ASSERT_EQ(0, close(claim));
	ASSERT_EQ(0, port_send_text(self->link.far_fd, "kept"));
	ASSERT_EQ(0, port_drain(self->link.far_fd));
	ASSERT_EQ(0, port_send_break(self->link.far_fd, 50));
	EXPECT_TRUE(port_expect_text(self->fd, "kept"));
}

TEST_F(held, atari_close_waits_for_its_output)
{
	static char job[2000];

	pattern_fill(job, sizeof(job), 1, 0);
	ASSERT_EQ(0, api_atari.open(0, &none));
	ASSERT_EQ((long)sizeof(job), api_atari.send(0, job, sizeof(job)));
	api_atari.close(0);
	ASSERT_EQ(0, tcflush(self->fd, TCOFLUSH));
	EXPECT_TRUE(port_expect(self->link.far_fd, job, sizeof(job)));
}

TEST_HARNESS_MAIN
