// SPDX-License-Identifier: MIT
/* The clock and the calendar. The clock is Linux's, so no program sets it. */
#include <time.h>
#include <unistd.h>

#include "atari.h"

#include <gem.h>

#undef evnt_timer

#define FIRST_YEAR	80
#define LAST_YEAR	(FIRST_YEAR + 127)
#define MS_PER_S	1000

uint32_t rt_atari_stamp(time_t when)
{
	struct tm tm;

	if (!localtime_r(&when, &tm) || tm.tm_year < FIRST_YEAR || tm.tm_year > LAST_YEAR)
		tm = (struct tm){ .tm_year = FIRST_YEAR, .tm_mday = 1 };
	return (uint32_t)(tm.tm_year - FIRST_YEAR) << 25 | (tm.tm_mon + 1) << 21 |
	       tm.tm_mday << 16 | tm.tm_hour << 11 | tm.tm_min << 5 | tm.tm_sec / 2;
}

time_t rt_atari_unstamp(unsigned int date, unsigned int time)
{
	struct tm tm = {
		.tm_year = FIRST_YEAR + (int)(date >> 9),
		.tm_mon = (int)(date >> 5 & 15) - 1,
		.tm_mday = (int)(date & 31),
		.tm_hour = (int)(time >> 11),
		.tm_min = (int)(time >> 5 & 63),
		.tm_sec = (int)(time & 31) * 2,
		.tm_isdst = -1,
	};

	return mktime(&tm);
}

long Gettime(void)
{
	RT_POLL();

	return (long)rt_atari_stamp(time(NULL));
}

long Tgettime(void)
{
	return Gettime() & UINT16_MAX;
}

long Tgetdate(void)
{
	return Gettime() >> 16 & UINT16_MAX;
}

long Settime(long stamp)
{
	(void)stamp;
	return rt_atari_refuse(ERROR, "the clock is Linux's, and cannot be set");
}

long Tsettime(int time)
{
	return Settime(time);
}

long Tsetdate(int date)
{
	return Settime(date);
}

long Tickcal(void)
{
	return MS_PER_S / RT_ATARI_FRAMES_PER_S;
}

long Vsync(void)
{
	int64_t now = rt_ticks(MS_PER_S);

	rt_sleep_ticks(Tickcal() - (long)(now % Tickcal()), MS_PER_S);
	return E_OK;
}

/* A negative time only asks. */
long Talarm(long seconds)
{
	unsigned int left = alarm(seconds < 0 ? 0 : seconds);

	if (seconds < 0)
		alarm(left);
	return (long)left;
}

long retrotty_atari_clock(void)
{
	static _Atomic int64_t start;
	int64_t now = rt_poll_ticks(RT_ATARI_TICKS_PER_S), unset = 0;

	atomic_compare_exchange_strong(&start, &unset, now);
	return (long)(now - start);
}

int retrotty_atari_evnt_timer_ms(unsigned long ms)
{
	RT_POLL_IF(!ms);

	rt_sleep_ticks((long)(uint32_t)ms, MS_PER_S);
	return 1;
}

int evnt_timer(int low, int high)
{
	return retrotty_atari_evnt_timer_ms((unsigned long)(uint16_t)high << 16 | (uint16_t)low);
}
