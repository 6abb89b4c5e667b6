// SPDX-License-Identifier: MIT
/* What the Atari's C libraries had beyond the standard. */
#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <sys/time.h>

#include "atari.h"

#include <ext.h>

#define DIGITS "0123456789abcdefghijklmnopqrstuvwxyz"

char *strrev(char *text)
{
	for (char *left = text, *right = text + strlen(text); left + 1 < right; left++) {
		char kept = *--right;

		*right = *left;
		*left = kept;
	}
	return text;
}

char *ultoa(unsigned long value, char *text, int base)
{
	char *next = text;

	if (base >= 2 && base < (int)sizeof(DIGITS)) {
		do {
			*next++ = DIGITS[value % base];
			value /= base;
		} while (value);
	}
	*next = '\0';
	return strrev(text);
}

/* Only decimal numbers have a sign. The others have the 32 bits that buffers are made for. */
char *ltoa(long value, char *text, int base)
{
	if (value >= 0 || base != 10)
		return ultoa(value < 0 ? (uint32_t)value : (unsigned long)value, text, base);
	*text = '-';
	ultoa(-(unsigned long)value, text + 1, base);
	return text;
}

char *itoa(int value, char *text, int base)
{
	return ltoa(value, text, base);
}

char *strupr(char *text)
{
	return rt_map_chars(text, toupper);
}

char *strlwr(char *text)
{
	return rt_map_chars(text, tolower);
}

int stricmp(const char *a, const char *b)
{
	return strcasecmp(a, b);
}

int strnicmp(const char *a, const char *b, long limit)
{
	return strncasecmp(a, b, limit);
}

int strmid(const char *from, void *to, long start, long count)
{
	size_t len;

	if (start < 1 || count < 0 || (size_t)start > strlen(from))
		return -1;
	len = strnlen(from + start - 1, count);
	memmove(to, from + start - 1, len);
	((char *)to)[len] = '\0';
	return 0;
}

void delay(unsigned long ms)
{
	RT_POLL_IF(!ms);

	rt_sleep_ticks((long)(uint32_t)ms, 1000);
}

int kbhit(void)
{
	return !!Cconis();
}

int getch(void)
{
	long key = Crawcin();

	return key < 0 ? -1 : (unsigned char)key;
}

int putch(int value)
{
	return Cconout(value) ? value : -1;
}

int getche(void)
{
	int key = getch();

	return key > 0 ? putch(key) : key;
}

void retrotty_atari_getdate(void *date)
{
	long today = Tgetdate();

	*(struct date *)date = (struct date){
		.da_year = (short)(1980 + (today >> 9)),
		.da_mon = (char)(today >> 5 & 15),
		.da_day = (char)(today & 31),
	};
}

void gettime(struct time *now)
{
	RT_POLL();
	struct timeval exact;
	struct tm tm = { 0 };

	rt_spin_watch_clock(CLOCK_REALTIME, 100);
	gettimeofday(&exact, NULL);
	localtime_r(&exact.tv_sec, &tm);
	*now = (struct time){
		.ti_hour = tm.tm_hour,
		.ti_min = tm.tm_min,
		.ti_sec = tm.tm_sec,
		.ti_hund = exact.tv_usec / 10000,
	};
}

void setdate(const struct date *date)
{
	(void)date;
	Settime(0);
}

void settime(const struct time *time)
{
	(void)time;
	Settime(0);
}

/* The block is a DTA. Without a pattern, the search goes on. */
static int search(const char *pattern, struct ffblk *found, int attributes)
{
	void *old = Fgetdta();
	long err;

	Fsetdta(found);
	err = pattern ? Fsfirst(pattern, attributes) : Fsnext();
	Fsetdta(old);
	return err ? -1 : 0;
}

int findfirst(const char *pattern, struct ffblk *found, int attributes)
{
	return pattern ? search(pattern, found, attributes) : -1;
}

int findnext(struct ffblk *found)
{
	return search(NULL, found, 0);
}

int getdisk(void)
{
	return (int)Dgetdrv();
}

long coreleft(void)
{
	return Malloc(-1);
}
