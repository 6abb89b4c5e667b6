/* SPDX-License-Identifier: MIT */
/* Dates: seconds of local time since the start of 1904, in 32 bits. */
#ifndef RETROTTY_MAC_DATETIMEUTILS_H
#define RETROTTY_MAC_DATETIMEUTILS_H

#include "MacErrors.h"

RETROTTY_MAC_BEGIN

/* dayOfWeek is 1 for Sunday. */
typedef struct DateTimeRec {
	short year;
	short month;
	short day;
	short hour;
	short minute;
	short second;
	short dayOfWeek;
} DateTimeRec;

enum { shortDate, longDate, abbrevDate };
typedef SInt8 DateForm;

#ifndef RETROTTY_LEGACY
/* Each @secs that is a pointer is the address of a number. */
void GetDateTime(void *secs) RETROTTY_MAC_NAME(get_date_time);
OSErr ReadDateTime(void *secs) RETROTTY_MAC_NAME(read_date_time);
void GetTime(DateTimeRec *date) RETROTTY_MAC_NAME(get_time);
/* The clock is the host's: clkWrErr. */
OSErr SetDateTime(unsigned long secs) RETROTTY_MAC_NAME(set_date_time);

void SecondsToDate(unsigned long secs, DateTimeRec *date) RETROTTY_MAC_NAME(seconds_to_date);
void Secs2Date(unsigned long secs, DateTimeRec *date) RETROTTY_MAC_NAME(seconds_to_date);
void DateToSeconds(const DateTimeRec *date, void *secs) RETROTTY_MAC_NAME(date_to_seconds);
void Date2Secs(const DateTimeRec *date, void *secs) RETROTTY_MAC_NAME(date_to_seconds);

/* Pascal strings in the formats of the United States; @intl is not used. */
void IUDateString(long secs, DateForm form, void *result) RETROTTY_MAC_NAME(iu_date_string);
void IUTimeString(long secs, Boolean wantSeconds, void *result) RETROTTY_MAC_NAME(iu_time_string);
void DateString(long secs, DateForm form, void *result, Handle intl)
	RETROTTY_MAC_NAME(date_string);
void TimeString(long secs, Boolean wantSeconds, void *result, Handle intl)
	RETROTTY_MAC_NAME(time_string);
#endif

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(GetDateTime, (Number *number), long, 0, ReadDateTime((void *)retrotty_at))
RETROTTY_MAC_OVERLOAD(ReadDateTime, (Number *number), long, 0, ReadDateTime((void *)retrotty_at))
RETROTTY_MAC_OVERLOAD(DateToSeconds, (const DateTimeRec *date, Number *number), long, 0,
		      (DateToSeconds(date, (void *)retrotty_at), 0))
RETROTTY_MAC_OVERLOAD(Date2Secs, (const DateTimeRec *date, Number *number), long, 0,
		      (DateToSeconds(date, (void *)retrotty_at), 0))

#ifdef RETROTTY_MAC_OLD_C
#pragma GCC system_header
#define GetDateTime(...) RETROTTY_MAC_WITH_1(RETROTTY_MAC_LONG_1, GetDateTime, __VA_ARGS__)
#define ReadDateTime(...) RETROTTY_MAC_WITH_1(RETROTTY_MAC_LONG_1, ReadDateTime, __VA_ARGS__)
#define DateToSeconds(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_VOID_LONG_2, DateToSeconds, __VA_ARGS__)
#define Date2Secs(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_VOID_LONG_2, Date2Secs, __VA_ARGS__)
#endif

#endif /* RETROTTY_MAC_DATETIMEUTILS_H */
