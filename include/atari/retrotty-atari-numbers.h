/* SPDX-License-Identifier: MIT */
/*
 * The numbers of GEMDOS and of the HSMODEM interface, under their old names.
 *
 * They are enumerators because old programs define them for themselves, in many
 * spellings, and the preprocessor objects to a macro that is defined twice.
 *
 * libc has other values for ERANGE, FIONREAD, TIOCSBRK, TIOCCBRK and TIOCM_*.
 * Its headers are read first, so that the order of inclusion does not matter.
 */
#ifndef RETROTTY_ATARI_NUMBERS_H
#define RETROTTY_ATARI_NUMBERS_H

#include <errno.h>
#define RETROTTY_ATARI_READING_LIBC
#include <sys/ioctl.h>
#undef RETROTTY_ATARI_READING_LIBC

/* What libc stores in errno for its own ERANGE */
#define RETROTTY_LIBC_ERANGE 34

/* Results */
#undef E_OK
#undef EDRVNR
#undef EWRITF
#undef EREADF
#undef EUNDEV
#undef EINVFN
#undef EFILNF
#undef EPTHNF
#undef ENHNDL
#undef EACCDN
#undef EIHNDL
#undef ENSMEM
#undef EIMBA
#undef EDRIVE
#undef ELOCKED
#undef ENSLOCK
#undef ERANGE
enum {
	E_OK = 0,
	EDRVNR = -2,			/* timed out */
	EWRITF = -10,			/* write fault */
	EREADF = -11,			/* read fault */
	EUNDEV = -15,			/* no driver, or the port has gone */
	EINVFN = -32,			/* no such function */
	EFILNF = -33,			/* no such file or port */
	EPTHNF = -34,			/* no such directory */
	ENHNDL = -35,			/* no handle left */
	EACCDN = -36,			/* busy, or not permitted */
	EIHNDL = -37,			/* no such handle */
	ENSMEM = -39,			/* no memory */
	EIMBA = -40,			/* bad address */
	EDRIVE = -46,			/* no such drive */
	ELOCKED = -58,
	ENSLOCK = -59,
	ERANGE = -64			/* a value that cannot be had */
};

/* Fopen: access, sharing and inheritance */
#undef FO_READ
#undef FO_WRITE
#undef FO_RW
#undef O_COMPAT
#undef O_DENYRW
#undef O_DENYW
#undef O_DENYR
#undef O_DENYNONE
#undef O_NOINHERIT
enum {
	FO_READ = 0,
	FO_WRITE = 1,
	FO_RW = 2,
	O_COMPAT = 0x00,
	O_DENYRW = 0x10,
	O_DENYW = 0x20,
	O_DENYR = 0x30,
	O_DENYNONE = 0x40,
	O_NOINHERIT = 0x80
};

/* <fcntl.h> agrees on these. */
#ifndef O_RDONLY
enum { O_RDONLY = 0 };
#endif
#ifndef O_WRONLY
enum { O_WRONLY = 1 };
#endif
#ifndef O_RDWR
enum { O_RDWR = 2 };
#endif

/* Fopen takes either O_NDELAY, so that of <fcntl.h> stays good for open(). */
#ifdef O_NDELAY
enum { RETROTTY_ATARI_NDELAY = O_NDELAY };
#undef O_NDELAY
#else
enum { RETROTTY_ATARI_NDELAY = 0x100 };
#endif
enum { O_NDELAY = RETROTTY_ATARI_NDELAY };

/* Fcntl codes */
#undef FIONREAD
#undef FIONWRITE
#undef TIOCFLUSH
#undef TIOCSTOP
#undef TIOCSTART
#undef TIOCIBAUD
#undef TIOCOBAUD
#undef TIOCCBRK
#undef TIOCSBRK
#undef TIOCGFLAGS
#undef TIOCSFLAGS
#undef TIOCBUFFER
#undef TIOCCTLMAP
#undef TIOCCTLGET
#undef TIOCCTLSET
#undef TIOCCTLSFAST
#undef TIOCCTLSSLOW
#undef TIONOTSEND
#undef TIOCERROR
enum {
	FIONREAD = ('F' << 8) | 1,
	FIONWRITE = ('F' << 8) | 2,
	TIOCFLUSH = ('T' << 8) | 8,
	TIOCSTOP = ('T' << 8) | 9,
	TIOCSTART = ('T' << 8) | 10,
	TIOCIBAUD = ('T' << 8) | 18,
	TIOCOBAUD = ('T' << 8) | 19,
	TIOCCBRK = ('T' << 8) | 20,
	TIOCSBRK = ('T' << 8) | 21,
	TIOCGFLAGS = ('T' << 8) | 22,
	TIOCSFLAGS = ('T' << 8) | 23,
	TIOCBUFFER = ('T' << 8) | 128,
	TIOCCTLMAP = ('T' << 8) | 129,
	TIOCCTLGET = ('T' << 8) | 130,
	TIOCCTLSET = ('T' << 8) | 131,
	TIOCCTLSFAST = ('T' << 8) | 132,
	TIOCCTLSSLOW = ('T' << 8) | 133,
	TIONOTSEND = ('T' << 8) | 134,
	TIOCERROR = ('T' << 8) | 135
};

/* TIOCGFLAGS and TIOCSFLAGS */
#undef TF_STOPBITS
#undef TF_1STOP
#undef TF_15STOP
#undef TF_2STOP
#undef TF_CHARBITS
#undef TF_8BIT
#undef TF_7BIT
#undef TF_6BIT
#undef TF_5BIT
#undef TF_FLAG
#undef TF_FLAGS
#undef T_TANDEM
#undef T_RTSCTS
#undef T_EVENP
#undef T_ODDP
enum {
	TF_STOPBITS = 0x0003,
	TF_1STOP = 0x0001,
	TF_15STOP = 0x0002,
	TF_2STOP = 0x0003,
	TF_CHARBITS = 0x000c,
	TF_8BIT = 0x0000,
	TF_7BIT = 0x0004,
	TF_6BIT = 0x0008,
	TF_5BIT = 0x000c,
	TF_FLAG = 0xf000,
	TF_FLAGS = 0xf000,
	T_TANDEM = 0x1000,
	T_RTSCTS = 0x2000,
	T_EVENP = 0x4000,
	T_ODDP = 0x8000
};

/* Lines and conditions of the TIOCCTL* codes */
#undef TIOCM_LE
#undef TIOCM_DTR
#undef TIOCM_RTS
#undef TIOCM_CTS
#undef TIOCM_CAR
#undef TIOCM_CD
#undef TIOCM_RNG
#undef TIOCM_RI
#undef TIOCM_DSR
#undef TIOCM_LEI
#undef TIOCM_TXD
#undef TIOCM_RXD
#undef TIOCM_BRK
#undef TIOCM_TER
#undef TIOCM_RER
#undef TIOCM_TBE
#undef TIOCM_RBF
enum {
	TIOCM_LE = 0x0001,
	TIOCM_DTR = 0x0002,
	TIOCM_RTS = 0x0004,
	TIOCM_CTS = 0x0008,
	TIOCM_CAR = 0x0010,
	TIOCM_CD = 0x0010,
	TIOCM_RNG = 0x0020,
	TIOCM_RI = 0x0020,
	TIOCM_DSR = 0x0040,
	TIOCM_LEI = 0x0080,
	TIOCM_TXD = 0x0100,
	TIOCM_RXD = 0x0200,
	TIOCM_BRK = 0x0400,
	TIOCM_TER = 0x0800,
	TIOCM_RER = 0x1000,
	TIOCM_TBE = 0x2000,
	TIOCM_RBF = 0x4000
};

#endif /* RETROTTY_ATARI_NUMBERS_H */
