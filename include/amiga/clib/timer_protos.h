/* SPDX-License-Identifier: MIT */
/* The calls of timer.device. They need no TimerBase. */
#ifndef RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H
#define RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H

#include <devices/timer.h>
#include <exec/calls.h>

RETROTTY_AMIGA_CALL(void, AddTime, add_time, (struct timeval *sum, const struct timeval *more));
RETROTTY_AMIGA_CALL(void, SubTime, sub_time, (struct timeval *rest, const struct timeval *less));
/* -1 if @first is the later one, 1 if it is the earlier */
RETROTTY_AMIGA_CALL(LONG, CmpTime, cmp_time,
		    (const struct timeval *first, const struct timeval *second));
RETROTTY_AMIGA_CALL(void, GetSysTime, get_sys_time, (struct timeval *now));
/* Returns the ticks to a second. */
RETROTTY_AMIGA_CALL(ULONG, ReadEClock, read_eclock, (struct EClockVal *now));

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define AddTime(...) RETROTTY_CALL(AddTime, __VA_ARGS__)
#define CmpTime(...) RETROTTY_CALL(CmpTime, __VA_ARGS__)
#define GetSysTime(...) RETROTTY_CALL(GetSysTime, __VA_ARGS__)
#define ReadEClock(...) RETROTTY_CALL(ReadEClock, __VA_ARGS__)
#define SubTime(...) RETROTTY_CALL(SubTime, __VA_ARGS__)
#endif

#endif /* RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H */
