/* SPDX-License-Identifier: MIT */
/*
 * The GEMDOS, BIOS and XBIOS calls that Atari serial programs use.
 *
 * A negative result is a GEMDOS error, and retrotty_error() has its cause.
 * Where the original has a LONG, these calls have the host's long. Any thread
 * may make any call. This header is C89.
 */
#ifndef RETROTTY_ATARI_TOS_H
#define RETROTTY_ATARI_TOS_H

#include "retrotty-atari-numbers.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One line on why this thread's last failed call failed; see <retrotty.h>. */
const char *retrotty_error(void); /* NOLINT(readability-redundant-declaration) */

/* GEMDOS: ports and ordinary files. Reading and writing a port never blocks. */
long retrotty_atari_fopen(const char *name, int mode);
long retrotty_atari_fcreate(const char *name, int attributes);
long retrotty_atari_fdelete(const char *name);
long retrotty_atari_fclose(int handle);
long retrotty_atari_fread(int handle, long count, void *buffer);
long retrotty_atari_fwrite(int handle, long count, const void *buffer);
long retrotty_atari_fseek(long offset, int handle, int whence);
long retrotty_atari_finstat(int handle);
long retrotty_atari_foutstat(int handle);
long retrotty_atari_fselect(unsigned int timeout_ms, long *readable, long *writable, long *failed);
long retrotty_atari_fcntl(int handle, long special, int code);
/* The same, but TIOCFLUSH takes the address of its mode, as under MiNT. */
long retrotty_atari_fcntl_mint(int handle, long special, int code);
long retrotty_atari_cconws(const char *text);

/* BIOS: device 1 is the mapped port, 2 the console, and 6 to 9 are the ports. */
long retrotty_atari_bconstat(int device);
long retrotty_atari_bconin(int device);
long retrotty_atari_bcostat(int device);
long retrotty_atari_bconout(int device, int value);

/* XBIOS */
long retrotty_atari_bconmap(int device);
long retrotty_atari_rsconf(int speed, int flow, int ucr, int rsr, int tsr, int scr);
long retrotty_atari_ongibit(int or_mask);
long retrotty_atari_offgibit(int and_mask);

/**
 * struct retrotty_atari_bconmap - what the result of Bconmap(-2) points to
 * @maptab: NULL, since there are no driver vectors to patch
 * @maptabsize: the number of devices from 6 on
 */
struct retrotty_atari_bconmap {
	void *maptab;
	short maptabsize;
};

/* Put this on a routine for TIOCCTLSFAST or TIOCCTLSSLOW: it makes its address even. */
#ifdef __thumb__
#define RETROTTY_CALLBACK __attribute__((__aligned__(4), __target__("arm")))
#else
#define RETROTTY_CALLBACK __attribute__((__aligned__(4)))
#endif

/**
 * retrotty_atari_install() - install a routine, even one with an odd address
 * @handle: any handle of the port
 * @code: TIOCCTLSFAST or TIOCCTLSSLOW
 * @line: one TIOCM_* bit
 * @routine: is given D0.w and returns it, on a thread of the library's
 *
 * Return: E_OK; 1 if the line has other routines too; EINVFN if the port cannot
 * watch it; EACCDN if there is no room.
 */
long retrotty_atari_install(int handle, int code, long line, short (*routine)(short d0));

/**
 * retrotty_atari_remove() - undo retrotty_atari_install()
 * @handle: any handle of the port
 * @code: as at installation
 * @line: as at installation
 * @routine: as at installation
 *
 * Waits for a call that another thread is making. A routine may remove itself.
 *
 * Return: E_OK, after which no call begins; EACCDN if it is not installed.
 */
long retrotty_atari_remove(int handle, int code, long line, short (*routine)(short d0));

#ifdef __cplusplus
}
#endif

#define BCONMAP		struct retrotty_atari_bconmap

#define Fopen		retrotty_atari_fopen
#define Fcreate		retrotty_atari_fcreate
#define Fdelete		retrotty_atari_fdelete
#define Fclose		retrotty_atari_fclose
#define Fseek		retrotty_atari_fseek
#define Finstat		retrotty_atari_finstat
#define Foutstat	retrotty_atari_foutstat
#define Cconws		retrotty_atari_cconws
#define Bconstat	retrotty_atari_bconstat
#define Bconin		retrotty_atari_bconin
#define Bcostat		retrotty_atari_bcostat
#define Bconout		retrotty_atari_bconout
#define Bconmap		retrotty_atari_bconmap
#define Rsconf		retrotty_atari_rsconf
#define Ongibit		retrotty_atari_ongibit
#define Offgibit	retrotty_atari_offgibit

#define Cconis()	Bconstat(2)
#define Cconin()	Bconin(2)
#define Cconout(byte)	Bconout(2, byte)
#define Cauxis()	Bconstat(1)
#define Cauxin()	Bconin(1)
#define Cauxos()	Bcostat(1)
#define Cauxout(byte)	Bconout(1, byte)

/* Programs pass addresses both as pointers and as longs. */
#define Fread(handle, count, buffer) retrotty_atari_fread(handle, count, (void *)(buffer))
#define Fwrite(handle, count, buffer) retrotty_atari_fwrite(handle, count, (const void *)(buffer))
#define Fselect(timeout_ms, readable, writable, failed) \
	retrotty_atari_fselect(timeout_ms, (long *)(readable), (long *)(writable), (long *)(failed))

#ifdef RETROTTY_MINT_TIOCFLUSH
#define Fcntl(handle, special, code) retrotty_atari_fcntl_mint(handle, (long)(special), code)
#else
#define Fcntl(handle, special, code) retrotty_atari_fcntl(handle, (long)(special), code)
#endif

#endif /* RETROTTY_ATARI_TOS_H */
