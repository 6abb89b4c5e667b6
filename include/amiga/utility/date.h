/* SPDX-License-Identifier: MIT */
/* A date in parts. */
#ifndef RETROTTY_AMIGA_UTILITY_DATE_H
#define RETROTTY_AMIGA_UTILITY_DATE_H

#include <exec/types.h>

struct ClockData {
	UWORD sec;
	UWORD min;
	UWORD hour;
	UWORD mday;
	UWORD month;	/* from 1 */
	UWORD year;
	UWORD wday;	/* 0 is Sunday */
};

#endif /* RETROTTY_AMIGA_UTILITY_DATE_H */
