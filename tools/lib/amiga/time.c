// SPDX-License-Identifier: MIT
/* Sleeping, the clocks, and dates. */
#include <stdio.h>
#include <time.h>

#include "files.h"

#define SECONDS_PER_DAY		86400
#define MINUTES_PER_DAY		1440
#define NS_PER_TICK		(1000000000 / TICKS_PER_SECOND)

void Delay(LONG ticks)
{
	RT_POLL_IF(ticks <= 0);

	rt_amiga_sleeping();
	rt_sleep_ticks(ticks, TICKS_PER_SECOND);
	rt_amiga_woken();
}

LONG TimeDelay(LONG unit, ULONG seconds, ULONG microseconds)
{
	struct timerequest request = {
		.tr_node.io_Command = TR_ADDREQUEST,
		.tr_time = { .tv_secs = (time_t)seconds, .tv_micro = (long)microseconds },
	};
	BYTE error = OpenDevice(TIMERNAME, unit, &request, 0);

	if (error)
		return error;
	error = DoIO(&request);
	CloseDevice(&request);
	return error;
}

void AddTime(struct timeval *sum, const struct timeval *more)
{
	timeradd(sum, more, sum);
}

void SubTime(struct timeval *rest, const struct timeval *less)
{
	timersub(rest, less, rest);
}

LONG CmpTime(const struct timeval *first, const struct timeval *second)
{
	return timercmp(first, second, <) - timercmp(first, second, >);
}

void GetSysTime(struct timeval *now)
{
	RT_POLL();

	rt_spin_watch_time();
	gettimeofday(now, NULL);
	now->tv_secs -= RT_AMIGA_EPOCH;
}

void CurrentTime(void *seconds, void *microseconds)
{
	struct timeval now;

	GetSysTime(&now);
	*(ULONG *)seconds = now.tv_secs;
	*(ULONG *)microseconds = now.tv_micro;
}

ULONG ReadEClock(struct EClockVal *now)
{
	uint64_t ticks = rt_poll_ticks(RT_AMIGA_ECLOCK_HZ);

	now->ev_hi = ticks >> 32;
	now->ev_lo = ticks;
	return RT_AMIGA_ECLOCK_HZ;
}

void rt_amiga_stamp(struct DateStamp *date, const struct timespec *time)
{
	struct tm local = { 0 };
	int64_t seconds;

	localtime_r(&time->tv_sec, &local);
	seconds = (int64_t)time->tv_sec + local.tm_gmtoff - RT_AMIGA_EPOCH;
	if (seconds < 0)
		seconds = 0;
	date->ds_Days = (LONG)(seconds / SECONDS_PER_DAY);
	date->ds_Minute = (LONG)(seconds / 60 % MINUTES_PER_DAY);
	date->ds_Tick = (LONG)(seconds % 60 * TICKS_PER_SECOND + time->tv_nsec / NS_PER_TICK);
}

struct DateStamp *DateStamp(struct DateStamp *date)
{
	RT_POLL();
	struct timespec now;

	rt_spin_watch_clock(CLOCK_REALTIME, TICKS_PER_SECOND);
	clock_gettime(CLOCK_REALTIME, &now);
	rt_amiga_stamp(date, &now);
	return date;
}

static int64_t ticks_of(const struct DateStamp *date)
{
	return ((int64_t)date->ds_Days * MINUTES_PER_DAY + date->ds_Minute) * 60 *
	       TICKS_PER_SECOND + date->ds_Tick;
}

LONG CompareDates(const struct DateStamp *first, const struct DateStamp *second)
{
	return (ticks_of(first) < ticks_of(second)) - (ticks_of(first) > ticks_of(second));
}

static const char *const weekdays[] = {
	"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
};

/* The word that DTF_SUBST gives a date, or NULL. */
static const char *word_for(const struct DateTime *date, const struct tm *parts)
{
	static const char *const nearest[] = { "Tomorrow", "Today", "Yesterday" };
	struct DateStamp now;
	LONG ago = DateStamp(&now)->ds_Days - date->dat_Stamp.ds_Days;

	if (!(date->dat_Flags & DTF_SUBST) || ago > 7)
		return NULL;
	if (ago < -1)
		return "Future";
	return ago <= 1 ? nearest[ago + 1] : weekdays[parts->tm_wday];
}

static void write_date(const struct DateTime *date, const struct tm *parts)
{
	static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
	UBYTE day = parts->tm_mday, month = parts->tm_mon + 1, year = parts->tm_year % 100;
	const char *word = word_for(date, parts);
	char *text = date->dat_StrDate;

	if (word)
		snprintf(text, LEN_DATSTRING, "%s", word);
	else if (date->dat_Format == FORMAT_INT)
		snprintf(text, LEN_DATSTRING, "%02u-%02u-%02u", year, month, day);
	else if (date->dat_Format == FORMAT_USA)
		snprintf(text, LEN_DATSTRING, "%02u-%02u-%02u", month, day, year);
	else if (date->dat_Format == FORMAT_CDN)
		snprintf(text, LEN_DATSTRING, "%02u-%02u-%02u", day, month, year);
	else
		snprintf(text, LEN_DATSTRING, "%02u-%.3s-%02u", day, months + 3L * parts->tm_mon,
			 year);
}

LONG DateToStr(struct DateTime *date)
{
	const struct DateStamp *stamp = &date->dat_Stamp;
	time_t seconds = (time_t)(ticks_of(stamp) / TICKS_PER_SECOND + RT_AMIGA_EPOCH);
	struct tm parts;

	if (stamp->ds_Days < 0 || (ULONG)stamp->ds_Minute >= MINUTES_PER_DAY ||
	    (ULONG)stamp->ds_Tick >= 60 * TICKS_PER_SECOND || !gmtime_r(&seconds, &parts))
		return DOSFALSE;
	if (date->dat_StrDay)
		snprintf(date->dat_StrDay, LEN_DATSTRING, "%s", weekdays[parts.tm_wday]);
	if (date->dat_StrDate)
		write_date(date, &parts);
	if (date->dat_StrTime)
		strftime(date->dat_StrTime, LEN_DATSTRING, "%H:%M:%S", &parts);
	return DOSTRUE;
}
