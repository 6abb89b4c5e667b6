// SPDX-License-Identifier: MIT
/* Each system's programs, with a hardware handshake on a cable that has no wires for it. */
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "lib/api.h"

#define CONF	"/tmp/wiring.conf"
#define HELD_MS	5000

static const struct handshake rtscts = { .rtscts = true };

FIXTURE(wiring) { struct link link; int far, log; };
FIXTURE_VARIANT(wiring) { const struct api *api; };
FIXTURE_VARIANT_ADD(wiring, atari) { &api_atari };
FIXTURE_VARIANT_ADD(wiring, mac) { &api_mac };
FIXTURE_VARIANT_ADD(wiring, amiga) { &api_amiga };

FIXTURE_SETUP(wiring)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	ASSERT_EQ(0, port_configure(self->far, "57600 8N1"));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_DTR | TIOCM_RTS, false));
	/* The harness keeps its own output on a stream of the old descriptor. */
	stderr = fdopen(dup(STDERR_FILENO), "w");
	setbuf(stderr, NULL);
	self->log = memfd_create("stderr", 0);
	ASSERT_EQ(STDERR_FILENO, dup2(self->log, STDERR_FILENO));
}

FIXTURE_TEARDOWN(wiring)
{
	link_close(&self->link);
	unlink(CONF);
}

static const char *said(int log)
{
	static char text[1024];
	ssize_t len = pread(log, text, sizeof(text) - 1, 0);

	text[len < 0 ? 0 : len] = '\0';
	return text;
}

static bool queues(const struct api *api)
{
	return !api->open(0, &rtscts) && api->send(0, "hello", 5) == 5;
}

TEST_F(wiring, the_environment_names_three_wires)
{
	setenv("RETROTTY_WIRING", "3-wire", 1);
	ASSERT_TRUE(queues(variant->api));
	EXPECT_TRUE(port_expect_text(self->far, "hello"));
	variant->api->close(0);
	EXPECT_STREQ("", said(self->log));
}

TEST_F(wiring, so_does_the_configuration_without_a_daemon)
{
	FILE *conf = fopen(CONF, "w");

	ASSERT_NE(NULL, conf);
	fprintf(conf, "[old]\ndevice = %s\nhold = no\nwiring = 3-wire\n", self->link.near);
	ASSERT_EQ(0, fclose(conf));
	setenv("RETROTTY_CONF", CONF, 1);
	ASSERT_TRUE(queues(variant->api));
	EXPECT_TRUE(port_expect_text(self->far, "hello"));
	variant->api->close(0);
}

TEST_F(wiring, a_mistyped_wiring_is_refused)
{
	setenv("RETROTTY_WIRING", "3wires", 1);
	EXPECT_NE(0, variant->api->open(0, &rtscts));
	EXPECT_NE(NULL, strstr(retrotty_error(), "'3wires' is neither 3-wire nor 7-wire"));
	EXPECT_EQ(0, port_lines(self->far) & TIOCM_DSR);
}

TEST_F(wiring, a_pty_needs_no_setting)
{
	char name[LINK_PATH_MAX];
	int master, slave;

	ASSERT_EQ(0, openpty(&master, &slave, name, NULL, NULL));
	setenv("RETROTTY_PORTS", name, 1);
	ASSERT_TRUE(queues(variant->api));
	EXPECT_TRUE(port_expect_text(master, "hello"));
	variant->api->close(0);
	EXPECT_STREQ("", said(self->log));
}

TEST_F(wiring, a_write_held_for_five_seconds_is_named_once)
{
	int64_t start = now_ms();
	const char *text;

	ASSERT_TRUE(queues(variant->api));
	ASSERT_TRUE(WAIT_FOR_MS(*said(self->log), HELD_MS + WAIT_MS));
	EXPECT_LE(HELD_MS, now_ms() - start);
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "hello"));
	variant->api->close(0);

	text = said(self->log);
	EXPECT_NE(NULL, strstr(text, self->link.near));
	EXPECT_NE(NULL, strstr(text, "CTS"));
	EXPECT_NE(NULL, strstr(text, "3-wire"));
	EXPECT_STREQ("\n", strchrnul(text, '\n'));
}

TEST_F(wiring, but_not_if_the_line_has_been_up)
{
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, variant->api->open(0, &rtscts));
	ASSERT_EQ(0, cable_edges(&self->link, LINK_NEAR, "cts", 2, 1000));
	ASSERT_EQ(5, variant->api->send(0, "hello", 5));
	EXPECT_TRUE(port_expect_silence(self->far, HELD_MS + 1000));
	EXPECT_STREQ("", said(self->log));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	EXPECT_TRUE(port_expect_text(self->far, "hello"));
	variant->api->close(0);
}

TEST_F(wiring, quiet_silences_it)
{
	setenv("RETROTTY_QUIET", "1", 1);
	ASSERT_TRUE(queues(variant->api));
	EXPECT_TRUE(port_expect_silence(self->far, HELD_MS + 1000));
	EXPECT_STREQ("", said(self->log));
	ASSERT_EQ(0, port_set_lines(self->far, TIOCM_RTS, true));
	variant->api->close(0);
}

TEST_HARNESS_MAIN
