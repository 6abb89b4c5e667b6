/* SPDX-License-Identifier: MIT */
/* The calls that Turbo C, Pure C and Lattice C took over from MS-DOS. */
#ifndef RETROTTY_ATARI_EXT_H
#define RETROTTY_ATARI_EXT_H

#include <retrotty-legacy.h>
#include <time.h>

#include "retrotty-atari-gemdos-names.h"
#include "retrotty-atari-strings.h"

/* An int of theirs had 16 bits. */
struct date {
	short da_year;
	char da_day;
	char da_mon;
};

struct time {
	unsigned char ti_min;
	unsigned char ti_hour;
	unsigned char ti_hund;
	unsigned char ti_sec;
};

struct ffblk {
	char ff_reserved[21];
	char ff_attrib;
	unsigned short ff_ftime;
	unsigned short ff_fdate;
	long ff_fsize;
	char ff_name[14];
};

/* findfirst */
#ifndef FA_DIREC
enum { FA_DIREC = 0x10 };
#endif
#ifndef FA_ARCH
enum { FA_ARCH = 0x20 };
#endif
#ifndef MAXPATH
enum { MAXPATH = 119 };
#endif
#ifndef MAXDRIVE
enum { MAXDRIVE = 3 };
#endif
#ifndef MAXDIR
enum { MAXDIR = 102 };
#endif
#ifndef MAXFILE
enum { MAXFILE = 9 };
#endif
#ifndef MAXEXT
enum { MAXEXT = 5 };
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* POSIX has another getdate(), which a program without this header must still get. */
void retrotty_atari_getdate(void *date);
#define getdate retrotty_atari_getdate

#ifndef RETROTTY_LEGACY
unsigned int sleep(unsigned int seconds); /* NOLINT(readability-redundant-declaration) */
void delay(unsigned long ms) RETROTTY_SYMBOL(retrotty_atari_delay);
int kbhit(void) RETROTTY_SYMBOL(retrotty_atari_kbhit);
int getch(void) RETROTTY_SYMBOL(retrotty_atari_getch);
int getche(void) RETROTTY_SYMBOL(retrotty_atari_getche);
int putch(int value) RETROTTY_SYMBOL(retrotty_atari_putch);
void gettime(struct time *now) RETROTTY_SYMBOL(retrotty_atari_ext_gettime);
void setdate(const struct date *date) RETROTTY_SYMBOL(retrotty_atari_setdate);
void settime(const struct time *time) RETROTTY_SYMBOL(retrotty_atari_ext_settime);
int findfirst(const char *pattern, struct ffblk *found, int attributes)
	RETROTTY_SYMBOL(retrotty_atari_findfirst);
int findnext(struct ffblk *found) RETROTTY_SYMBOL(retrotty_atari_findnext);
int getdisk(void) RETROTTY_SYMBOL(retrotty_atari_getdisk);
long coreleft(void) RETROTTY_SYMBOL(retrotty_atari_coreleft);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_EXT_H */
