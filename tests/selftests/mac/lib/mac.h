/* SPDX-License-Identifier: MIT */
/* What the Mac tests share. Port A is the near end of the link, port B the far end. */
#ifndef SELFTESTS_MAC_H
#define SELFTESTS_MAC_H

#include <string.h>
#include <unistd.h>

#include <Serial.h>
#include <retrotty.h>

#include "fixture.h"

#define IN	ainRefNum
#define OUT	aoutRefNum
#define XON	"\x11"
#define XOFF	"\x13"

/* Long enough for several characters at 9600 bits per second. */
#define QUIET_MS 40

/* A link with both drivers of port A open, and the far end at their 9600 8N2. */
#define MAC_FIXTURE(name)						\
	FIXTURE(name) { struct link link; int far; };			\
	FIXTURE_SETUP(name)						\
	{								\
		ASSERT_EQ(0, mac_link_open(&self->link));		\
		self->far = self->link.far_fd;				\
	}								\
	FIXTURE_TEARDOWN(name)						\
	{								\
		mac_close();						\
		link_close(&self->link);				\
	}								\
	struct link

int mac_link_open(struct link *link);
void mac_close(void);

/* Both ends to 115200 8N1, with these options of port_configure() at the far end. */
bool mac_go_fast(int far, const char *options);

/* Control 14, with ^Q and ^S unless @shake names other characters. */
OSErr mac_shake(SerShk shake);
#define MAC_SHAKE(...) mac_shake((SerShk) { __VA_ARGS__ })

/* Status 8 and status 2. A failure ends the test. */
SerStaRec mac_status(void);
long mac_waiting(void);

/* Sends @text from the far end, and waits until the input buffer holds @total bytes. */
bool mac_arrives(int far, const char *text, long total);

OSErr mac_send(const char *text);

/* The input buffer comes to hold exactly these bytes, and FSRead() gives them. */
bool mac_expect(const void *data, long size);
bool mac_expect_text(const char *text);

/* Start asynchronous requests. A failure to queue one ends the test. */
void mac_start_read(ParmBlkPtr block, void *buffer, long size, IOCompletionUPP routine);
void mac_start_write(ParmBlkPtr block, const void *data, long size, IOCompletionUPP routine);
void mac_start_control(ParmBlkPtr block, short code, short param);

/* ioResult and ioActCount now, and ioResult once it is final or WAIT_MS has passed. */
OSErr mac_result(ParmBlkPtr block);
long mac_actual(ParmBlkPtr block);
OSErr mac_await(ParmBlkPtr block);

/* Drops the far end's RTS, and waits until that holds the output. */
bool mac_hold_output(int far);

/* retrotty_error() contains @words. */
bool mac_cause_has(const char *words);

#endif
