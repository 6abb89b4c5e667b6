// SPDX-License-Identifier: MIT
/* Ticks, microseconds and dates. */
#include <stdio.h>
#include <time.h>

#include "mac.h"

#define SECONDS_PER_DAY	86400
/* 1 January 1904 was a Friday. */
#define FIRST_YEAR	1904
#define FIRST_WEEKDAY	5
#define DAYS_TO_1970	24107

unsigned long TickCount(void)
{
	return rt_poll_ticks(RT_MAC_TICK_RATE);
}

void Delay(long numTicks, void *finalTicks)
{
	RT_POLL_IF(numTicks <= 0);

	rt_sleep_ticks(numTicks, RT_MAC_TICK_RATE);
	if (finalTicks)
		*(unsigned long *)finalTicks = rt_ticks(RT_MAC_TICK_RATE);
}

void Microseconds(UnsignedWide *microTickCount)
{
	uint64_t now = rt_poll_ticks(RT_US_PER_SECOND);

	if (microTickCount)
		*microTickCount = (UnsignedWide){ .hi = now >> 32, .lo = (uint32_t)now };
}

UInt32 LMGetTime(void)
{
	RT_POLL();
	time_t now = time(NULL);
	struct tm local;

	tzset();
	if (!localtime_r(&now, &local))
		local.tm_gmtoff = 0;
	return (uint32_t)((int64_t)now + local.tm_gmtoff + (int64_t)DAYS_TO_1970 * SECONDS_PER_DAY);
}

OSErr ReadDateTime(void *secs)
{
	if (!secs)
		return rt_mac_missing("the place for the time");
	*(unsigned long *)secs = LMGetTime();
	return noErr;
}

void GetDateTime(void *secs)
{
	ReadDateTime(secs);
}

void GetTime(DateTimeRec *date)
{
	SecondsToDate(LMGetTime(), date);
}

OSErr SetDateTime(unsigned long secs)
{
	(void)secs;
	return rt_mac_refuse(clkWrErr, "SetDateTime cannot set the host's clock");
}

/* The days before a month, counted from January 1904. Until 2040 each fourth year leaps. */
static long days_before(long months)
{
	static const short in_year[] = { 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334 };
	long years = months / 12, month = months % 12;

	return years * 365 + (years + 3) / 4 + in_year[month] + (month > 1 && years % 4 == 0);
}

void SecondsToDate(unsigned long secs, DateTimeRec *date)
{
	long days = (long)((uint32_t)secs / SECONDS_PER_DAY);
	long rest = (long)((uint32_t)secs % SECONDS_PER_DAY);
	long months = days / 31;

	if (!date)
		return;
	while (days_before(months + 1) <= days)
		months++;
	*date = (DateTimeRec){
		.year = (short)(FIRST_YEAR + months / 12),
		.month = (short)(months % 12 + 1),
		.day = (short)(days - days_before(months) + 1),
		.hour = (short)(rest / 3600),
		.minute = (short)(rest / 60 % 60),
		.second = (short)(rest % 60),
		.dayOfWeek = (short)((days + FIRST_WEEKDAY) % 7 + 1),
	};
}

/* Fields beyond their range carry over, which programs use to add to a date. */
void DateToSeconds(const DateTimeRec *date, void *secs)
{
	long months;

	if (!date || !secs)
		return;
	months = (date->year - FIRST_YEAR) * 12L + date->month - 1;
	*(unsigned long *)secs =
		(uint32_t)((int64_t)(days_before(months < 0 ? 0 : months) + date->day - 1) *
			   SECONDS_PER_DAY + date->hour * 3600L + date->minute * 60L + date->second);
}

void IUDateString(long secs, DateForm form, void *result)
{
	static const char *const weekdays[] = {
		"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
	};
	static const char *const months[] = {
		"January", "February", "March", "April", "May", "June", "July", "August",
		"September", "October", "November", "December",
	};
	int letters = form == abbrevDate ? 3 : 9, length;
	DateTimeRec date;
	char text[64];

	SecondsToDate(secs, &date);
	if (form == shortDate)
		length = snprintf(text, sizeof(text), "%d/%d/%02d", date.month, date.day,
				  date.year % 100);
	else
		length = snprintf(text, sizeof(text), "%.*s, %.*s %d, %d", letters,
				  weekdays[date.dayOfWeek - 1], letters, months[date.month - 1],
				  date.day, date.year);
	rt_mac_set_text(result, text, length);
}

void IUTimeString(long secs, Boolean wantSeconds, void *result)
{
	char text[64], seconds[8] = "";
	DateTimeRec date;

	SecondsToDate(secs, &date);
	if (wantSeconds)
		snprintf(seconds, sizeof(seconds), ":%02d", date.second);
	rt_mac_set_text(result, text, snprintf(text, sizeof(text), "%d:%02d%s %s",
					       (date.hour + 11) % 12 + 1, date.minute, seconds,
					       date.hour < 12 ? "AM" : "PM"));
}

void DateString(long secs, DateForm form, void *result, Handle intl)
{
	(void)intl;
	IUDateString(secs, form, result);
}

void TimeString(long secs, Boolean wantSeconds, void *result, Handle intl)
{
	(void)intl;
	IUTimeString(secs, wantSeconds, result);
}
