// SPDX-License-Identifier: MIT
/* An exclusive Amiga open and the other systems' opens keep each other out. */
#include <string.h>

#include <retrotty.h>

#include "kselftest_harness.h"
#include "fixture.h"
#include "lib/api.h"

#define EACCDN		(-36)
#define PORT_IN_USE	(-97)
#define SERERR_DEVBUSY	1

static const struct handshake none;

LINK_FIXTURE(reservation);

/* @comer gets @error, and @holder still has its port as it was. */
static bool keeps_out(const struct link *link, const struct api *holder, const struct api *comer,
		      int error)
{
	bool ok = !port_configure(link->far_fd, "57600 8N1") && !holder->open(0, &none) &&
		  comer->open(0, &none) == error && strstr(retrotty_error(), "busy") &&
		  holder->send(0, "mine", 4) == 4 && port_expect_text(link->far_fd, "mine") &&
		  port_expect_lines(link->far_fd, TIOCM_DSR, true);

	if (!ok)
		test_note("%s", retrotty_error());
	holder->close(0);
	return ok;
}

TEST_F(reservation, amiga_and_atari)
{
	EXPECT_TRUE(keeps_out(&self->link, &api_amiga, &api_atari, EACCDN));
	EXPECT_TRUE(keeps_out(&self->link, &api_atari, &api_amiga, SERERR_DEVBUSY));
}

TEST_F(reservation, amiga_and_mac)
{
	EXPECT_TRUE(keeps_out(&self->link, &api_amiga, &api_mac, PORT_IN_USE));
	EXPECT_TRUE(keeps_out(&self->link, &api_mac, &api_amiga, SERERR_DEVBUSY));
}

TEST_HARNESS_MAIN
