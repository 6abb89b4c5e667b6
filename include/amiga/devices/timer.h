/* SPDX-License-Identifier: MIT */
/* timer.device, for time-outs. */
#ifndef RETROTTY_AMIGA_DEVICES_TIMER_H
#define RETROTTY_AMIGA_DEVICES_TIMER_H

#include <sys/time.h>

#include <exec/io.h>

#define TIMERNAME	"timer.device"

#define UNIT_MICROHZ	0
#define UNIT_VBLANK	1
/* These do not open. */
#define UNIT_ECLOCK	2
#define UNIT_WAITUNTIL	3
#define UNIT_WAITECLOCK	4

/*
 * The Amiga has a struct timeval of its own. Here it is libc's, with a second
 * name for each field, so that one variable suits both kinds of call.
 */
#define tv_secs		tv_sec
#define tv_micro	tv_usec

struct EClockVal {
	ULONG ev_hi;
	ULONG ev_lo;
};

struct timerequest {
	struct IORequest tr_node;
	struct timeval tr_time;
};

#define TR_ADDREQUEST	CMD_NONSTD
#define TR_GETSYSTIME	(CMD_NONSTD + 1)
#define TR_SETSYSTIME	(CMD_NONSTD + 2)	/* gives IOERR_NOCMD */

#endif /* RETROTTY_AMIGA_DEVICES_TIMER_H */
