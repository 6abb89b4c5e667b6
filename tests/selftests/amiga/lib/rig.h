/* SPDX-License-Identifier: MIT */
/* serial.device on the near end of a link, and commands that cannot hang a test. */
#ifndef SELFTESTS_AMIGA_RIG_H
#define SELFTESTS_AMIGA_RIG_H

#include <devices/serial.h>
#include <devices/timer.h>
#include <proto/dos.h>
#include <proto/exec.h>
#include <retrotty.h>

#include "fixture.h"

#define XON	"\x11"
#define XOFF	"\x13"

/* Long enough for several bytes at 9600 baud, to show that nothing comes. */
#define QUIET_MS	60

/* The bits of io_Status that the Amiga's header leaves unnamed */
#define STATUS_RING	0x04
#define STATUS_NO_DSR	0x08
#define STATUS_NO_CTS	0x10
#define STATUS_NO_CD	0x20
#define STATUS_NO_RTS	0x40
#define STATUS_NO_DTR	0x80

/* In place of an io_Error: the request did not come back in time. */
#define NEVER		99

/**
 * struct rig - an open serial.device
 * @link: the cable
 * @far: @link.far_fd
 * @port: the reply port of all three requests
 * @io: the request that was opened
 * @first: a copy of @io
 * @second: another
 */
struct rig {
	struct link link;
	int far;
	struct MsgPort *port;
	struct IOExtSer io, first, second;
};

/* Make the link and the port, and leave the device closed. */
int rig_make(struct rig *rig);
/* OpenDevice() unit 0 on @rig->io with these io_SerFlags, and copy it. */
int rig_open(struct rig *rig, UBYTE flags);
void rig_free(struct rig *rig);

/* A fixture with a struct rig called "rig", open and at its defaults if @open. */
#define RIG_FIXTURE(name, open)						\
	FIXTURE(name) { struct rig rig; };				\
	FIXTURE_SETUP(name)						\
	{								\
		ASSERT_EQ(0, rig_make(&self->rig));			\
		ASSERT_EQ(0, (open) ? rig_open(&self->rig, 0) : 0);	\
	}								\
	FIXTURE_TEARDOWN(name) { rig_free(&self->rig); }		\
	struct rig

/* SDCMD_SETPARAMS after adding @flags to @rig->io, with @far as the far end's settings. */
int rig_set(struct rig *rig, UBYTE flags, const char *far);
/* The far end sends @text, and then it is all in the buffer. */
bool rig_feed(struct rig *rig, const char *text);
/* A byte goes each way. */
bool rig_talks(struct rig *rig);

/* OpenDevice() on a fresh request. */
int ser_open(struct IOExtSer *io, struct MsgPort *port, ULONG unit, UBYTE flags);
/* SendIO() */
void ser_start(struct IOExtSer *io, UWORD command, const void *data, ULONG length);
/* WaitIO(), or NEVER */
int ser_finish(void *io);
int ser_read(struct IOExtSer *io, void *data, ULONG length);
int ser_write(struct IOExtSer *io, const void *data, ULONG length);
/* A read of just so many bytes gives @text. */
bool ser_expect(struct IOExtSer *io, const char *text);
/* DoIO() */
int ser_do(struct IOExtSer *io, UWORD command);
/* io_Actual and io_Status after SDCMD_QUERY */
int ser_count(struct IOExtSer *io);
int ser_status(struct IOExtSer *io);

/* SendIO() of TR_ADDREQUEST */
void timer_start(struct timerequest *timer, ULONG seconds, ULONG microseconds);

/* retrotty_error() holds @words. */
bool cause_says(const char *words);

#endif
