/* SPDX-License-Identifier: MIT */
/* Pure C's and Turbo C's header for the system calls, with their types. */
#ifndef RETROTTY_ATARI_TOS_H
#define RETROTTY_ATARI_TOS_H

#include "retrotty-atari-tables.h"

typedef _CCONLINE LINE;
typedef _DISKINFO DISKINFO;
#ifndef BASPAG
typedef BASEPAGE BASPAG;
#endif
#ifndef DOSTIME
typedef _DOSTIME DOSTIME;
#endif

typedef struct {
	char d_reserved[21];
	unsigned char d_attrib;
	unsigned short d_time;
	unsigned short d_date;
	unsigned long d_length;
	char d_fname[14];
} DTA;

typedef struct {
	unsigned char length;
	char command_tail[128];
} COMMAND;

/* What the variable at 0x4f2 points to */
typedef struct _syshdr {
	unsigned short os_entry;
	unsigned short os_version;
	void *os_start;
	struct _syshdr *os_base;
	void *os_membot;
	void *os_rsv1;
	long *os_magic;
	long os_gendat;
	short os_palmode;
	short os_gendatg;
	void *_root;
	long *kbshift;
	BASEPAGE **_run;
	void *p_rsv2;
} SYSHDR;

/* Fattrib, Fcreate and Fsfirst */
#ifndef FA_READONLY
enum { FA_READONLY = 0x01 };
#endif
#ifndef FA_VOLUME
enum { FA_VOLUME = 0x08 };
#endif
#ifndef FA_SUBDIR
enum { FA_SUBDIR = 0x10 };
#endif
#ifndef FA_ARCHIVE
enum { FA_ARCHIVE = 0x20 };
#endif

#ifndef RETROTTY_ATARI_CALLS_H
#define RETROTTY_ATARI_RECORD	_IOREC
#define RETROTTY_ATARI_SEARCH	DTA
#define RETROTTY_ATARI_BLOCK	void *
#include "retrotty-atari-calls.h"
#ifdef RETROTTY_LEGACY
void *Malloc();
void *Mxalloc();
#endif
#else
/* <osbind.h> has declared them with its types. */
#undef Iorec
#define Iorec(device) ((_IOREC *)Iorec(device))
#define Fgetdta() ((DTA *)Fgetdta())
#define Malloc(size) ((void *)(long)Malloc(size))
#define Mxalloc(size, mode) ((void *)(long)Mxalloc(size, mode))
#endif

/* Pure C had these in <stdlib.h> and <string.h>, which are now the host's. */
#ifdef RETROTTY_LEGACY
#include "retrotty-atari-strings.h"
#endif

#endif /* RETROTTY_ATARI_TOS_H */
