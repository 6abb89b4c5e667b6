/* SPDX-License-Identifier: MIT */
/* The Time Manager. Its tasks run as completion routines do. */
#ifndef RETROTTY_MAC_TIMER_H
#define RETROTTY_MAC_TIMER_H

#include "OSUtils.h"

RETROTTY_MAC_BEGIN

typedef struct TMTask TMTask, *TMTaskPtr;
typedef void (*TimerProcPtr)(TMTaskPtr tmTaskPtr);
typedef TimerProcPtr TimerUPP;

#define NewTimerUPP(routine)	((TimerUPP)(routine))
#define NewTimerProc(routine)	((TimerUPP)(routine))
#define DisposeTimerUPP(upp)	((void)(upp))

/* In qType, from PrimeTime() until the time is up */
enum { kTMTaskActive = 0x8000 };

struct TMTask {
	QElemPtr qLink;
	volatile short qType;
	TimerUPP tmAddr;
	long tmCount;
	long tmWakeUp;
	long tmReserved;
};

#ifndef RETROTTY_LEGACY
/* @task is a TMTask. After InsXTime(), each delay counts from the end of the one before. */
OSErr InsTime(void *task) RETROTTY_MAC_NAME(ins_time);
OSErr InsXTime(void *task) RETROTTY_MAC_NAME(ins_x_time);
/* @count is milliseconds, or microseconds if it is negative. */
OSErr PrimeTime(void *task, long count) RETROTTY_MAC_NAME(prime_time);
/* Leaves the unused time in tmCount. The routine is not running on return. */
OSErr RmvTime(void *task) RETROTTY_MAC_NAME(rmv_time);

void Microseconds(UnsignedWide *microTickCount) RETROTTY_MAC_NAME(microseconds);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_TIMER_H */
