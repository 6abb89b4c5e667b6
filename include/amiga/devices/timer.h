/* SPDX-License-Identifier: MIT */
/* timer.device, for time-outs. */
#ifndef RETROTTY_AMIGA_DEVICES_TIMER_H
#define RETROTTY_AMIGA_DEVICES_TIMER_H

#include <sys/time.h>

#include <exec/io.h>

#define TIMERNAME	"timer.device"

#define UNIT_MICROHZ	0
#define UNIT_VBLANK	1

/*
 * The Amiga has a struct timeval of its own. Here it is libc's, with a second
 * name for each field, so that one variable suits both kinds of call.
 */
#define tv_secs		tv_sec
#define tv_micro	tv_usec

struct timerequest {
	struct IORequest tr_node;
	struct timeval tr_time;
};

#define TR_ADDREQUEST	CMD_NONSTD
#define TR_GETSYSTIME	(CMD_NONSTD + 1)

#endif /* RETROTTY_AMIGA_DEVICES_TIMER_H */
