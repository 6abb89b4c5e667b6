/* SPDX-License-Identifier: MIT */
/*
 * The structures that the calls use, under tags that no program has. Each
 * compiler's header gives them that compiler's names.
 */
#ifndef RETROTTY_ATARI_TYPES_H
#define RETROTTY_ATARI_TYPES_H

/* One ring. Bytes come in after ibuftl and leave after ibufhd; equal means empty. */
struct retrotty_atari_iorec {
	char *ibuf;
	short ibufsiz;
	volatile short ibufhd;
	volatile short ibuftl;
	short ibuflow;
	short ibufhi;
};

/* A call's name may be a macro for its symbol, so a member has both. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define RETROTTY_ATARI_ROUTINE(name, symbol, params) \
	__extension__ union { long (*name)params; long (*retrotty_atari_##symbol)params; }
/* NOLINTEND(bugprone-macro-parentheses) */

/* One port's routines. They can be called, but replacing one has no effect. */
struct retrotty_atari_maptab {
	RETROTTY_ATARI_ROUTINE(Bconstat, bconstat, (int device));
	RETROTTY_ATARI_ROUTINE(Bconin, bconin, (int device));
	RETROTTY_ATARI_ROUTINE(Bcostat, bcostat, (int device));
	RETROTTY_ATARI_ROUTINE(Bconout, bconout, (int device, int value));
	RETROTTY_ATARI_ROUTINE(Rsconf, rsconf, (int speed, int flow, int ucr, int rsr, int tsr, int scr));
	struct retrotty_atari_iorec *iorec;
};

/* What the result of Bconmap(-2) points to: the devices from 6 on. */
struct retrotty_atari_bconmap {
	struct retrotty_atari_maptab *maptab;
	short maptabsize;
};

struct retrotty_atari_line {
	unsigned char maxlen;
	unsigned char actuallen;
	char buffer[255];
};

struct retrotty_atari_dostime {
	unsigned short time;
	unsigned short date;
};

struct retrotty_atari_diskinfo {
	unsigned long b_free;
	unsigned long b_total;
	unsigned long b_secsiz;
	unsigned long b_clsiz;
};

struct retrotty_atari_dta {
	char dta_buf[21];
	char dta_attribute;
	unsigned short dta_time;
	unsigned short dta_date;
	long dta_size;
	char dta_name[14];
};

struct retrotty_atari_osheader {
	unsigned short os_entry;
	unsigned short os_version;
	void (*reseth)(void);
	struct retrotty_atari_osheader *os_beg;
	void *os_end;
	void *os_rsv1;
	void *os_magic;
	long os_date;
	unsigned short os_conf;
	unsigned short os_dosdate;
	void *p_root;
	void *pkbshift;
	void *p_run;
	void *p_rsv2;
};

/* A Linux process has no base page, so there are only pointers to one. */
struct retrotty_atari_basepage;

#endif /* RETROTTY_ATARI_TYPES_H */
