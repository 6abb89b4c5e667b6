/* SPDX-License-Identifier: MIT */
/*
 * The GEMDOS, BIOS and XBIOS calls, for <tos.h> and <osbind.h>.
 *
 * A negative result is a GEMDOS error, and retrotty_error() has its cause.
 * Where the original has a LONG, these calls have the host's long. Any thread
 * may make any call. This header is C89.
 */
#ifndef RETROTTY_ATARI_CALLS_H
#define RETROTTY_ATARI_CALLS_H

#include <retrotty-legacy.h>

#include "mint/ostruct.h"
#include "retrotty-atari-absent.h"
#include "retrotty-atari-stdio.h"

/* Pure C's types, if <tos.h> came first, or else those of every <osbind.h> */
#ifndef RETROTTY_ATARI_RECORD
#define RETROTTY_ATARI_RECORD	void
#define RETROTTY_ATARI_SEARCH	void
#define RETROTTY_ATARI_BLOCK	long
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* One line on why this thread's last failed call failed; see <retrotty.h>. */
const char *retrotty_error(void); /* NOLINT(readability-redundant-declaration) */

/* GEMDOS: ports and ordinary files. */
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
/* Fcntl and Fselect where the program's variables have 32 bits, and a long has more */
long retrotty_atari_fcntl_32(int handle, long special, int code, int mint_tiocflush);
long retrotty_atari_fselect_32(unsigned int timeout_ms, int *readable, int *writable, int *failed);
/* Fcntl for a caller without a prototype */
long retrotty_atari_fcntl_untyped(int handle, long special, int code);
long retrotty_atari_cconws(const char *text);

/* BIOS: device 1 is the mapped port, 2 the console, 3 MIDI, and 6 to 9 are the ports. */
long retrotty_atari_bconstat(int device);
long retrotty_atari_bconin(int device);
long retrotty_atari_bcostat(int device);
long retrotty_atari_bconout(int device, int value);

/* XBIOS */
long retrotty_atari_bconmap(int device);
long retrotty_atari_rsconf(int speed, int flow, int ucr, int rsr, int tsr, int scr);
long retrotty_atari_ongibit(int or_mask);
long retrotty_atari_offgibit(int and_mask);
/* NOLINTBEGIN(readability-redundant-declaration) */
long retrotty_atari_supexec(long (*routine)(void));
long retrotty_atari_super(long stack);
/* NOLINTEND(readability-redundant-declaration) */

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

RETROTTY_ATARI_RECORD *Iorec(int device) RETROTTY_SYMBOL(retrotty_atari_iorec);
RETROTTY_ATARI_SEARCH *Fgetdta(void) RETROTTY_SYMBOL(retrotty_atari_fgetdta);

#ifndef RETROTTY_LEGACY
/* Any call by its number */
long gemdos(int number, ...) RETROTTY_SYMBOL(retrotty_atari_gemdos);
long bios(int number, ...) RETROTTY_SYMBOL(retrotty_atari_bios);
long xbios(int number, ...) RETROTTY_SYMBOL(retrotty_atari_xbios);

/* Characters through the standard handles. Those with a second name link with -lretrotty alone. */
#define Cconin	retrotty_atari_cconin
#define Cconis	retrotty_atari_cconis
#define Cconout	retrotty_atari_cconout
#define Cauxin	retrotty_atari_cauxin
#define Cauxis	retrotty_atari_cauxis
#define Cauxos	retrotty_atari_cauxos
#define Cauxout	retrotty_atari_cauxout
long Cconin(void);
long Cnecin(void) RETROTTY_SYMBOL(retrotty_atari_cnecin);
long Crawcin(void) RETROTTY_SYMBOL(retrotty_atari_crawcin);
long Crawio(int value) RETROTTY_SYMBOL(retrotty_atari_crawio);
long Cconis(void);
long Cconos(void) RETROTTY_SYMBOL(retrotty_atari_cconos);
long Cconout(int value);
long Cconrs(void *line) RETROTTY_SYMBOL(retrotty_atari_cconrs);
long Cauxin(void);
long Cauxis(void);
long Cauxos(void);
long Cauxout(int value);

/* Files and directories */
long Fdup(int standard) RETROTTY_SYMBOL(retrotty_atari_fdup);
long Fforce(int standard, int handle) RETROTTY_SYMBOL(retrotty_atari_fforce);
long Fgetchar(int handle, int mode) RETROTTY_SYMBOL(retrotty_atari_fgetchar);
long Fputchar(int handle, long value, int mode) RETROTTY_SYMBOL(retrotty_atari_fputchar);
long Fattrib(const char *name, int set, int attributes) RETROTTY_SYMBOL(retrotty_atari_fattrib);
long Fdatime(void *stamp, int handle, int set) RETROTTY_SYMBOL(retrotty_atari_fdatime);
long Frename(int zero, const char *from, const char *to) RETROTTY_SYMBOL(retrotty_atari_frename);
long Fsetdta(void *given) RETROTTY_SYMBOL(retrotty_atari_fsetdta);
long Fsfirst(const char *pattern, int attributes) RETROTTY_SYMBOL(retrotty_atari_fsfirst);
long Fsnext(void) RETROTTY_SYMBOL(retrotty_atari_fsnext);
long Dcreate(const char *name) RETROTTY_SYMBOL(retrotty_atari_dcreate);
long Ddelete(const char *name) RETROTTY_SYMBOL(retrotty_atari_ddelete);
long Dsetpath(const char *name) RETROTTY_SYMBOL(retrotty_atari_dsetpath);
long Dgetpath(char *name, int drive) RETROTTY_SYMBOL(retrotty_atari_dgetpath);
long Dfree(void *info, int drive) RETROTTY_SYMBOL(retrotty_atari_dfree);
long Dgetdrv(void) RETROTTY_SYMBOL(retrotty_atari_dgetdrv);
long Dsetdrv(int drive) RETROTTY_SYMBOL(retrotty_atari_dsetdrv);
long Drvmap(void) RETROTTY_SYMBOL(retrotty_atari_drvmap);

/* Memory. Mshrink is (block, size), or Pure C's (0, block, size). */
RETROTTY_ATARI_BLOCK Malloc(long size) RETROTTY_SYMBOL(retrotty_atari_malloc);
RETROTTY_ATARI_BLOCK Mxalloc(long size, int mode) RETROTTY_SYMBOL(retrotty_atari_mxalloc);
long Mfree(const void *block) RETROTTY_SYMBOL(retrotty_atari_mfree);
long Mshrink(const void *block, ...) RETROTTY_SYMBOL(retrotty_atari_mshrink);

/* Time */
long Tgettime(void) RETROTTY_SYMBOL(retrotty_atari_tgettime);
long Tgetdate(void) RETROTTY_SYMBOL(retrotty_atari_tgetdate);
long Tsettime(int time) RETROTTY_SYMBOL(retrotty_atari_tsettime);
long Tsetdate(int date) RETROTTY_SYMBOL(retrotty_atari_tsetdate);
long Gettime(void) RETROTTY_SYMBOL(retrotty_atari_gettime);
long Settime(long stamp) RETROTTY_SYMBOL(retrotty_atari_settime);
long Tickcal(void) RETROTTY_SYMBOL(retrotty_atari_tickcal);
long Vsync(void) RETROTTY_SYMBOL(retrotty_atari_vsync);
long Talarm(long seconds) RETROTTY_SYMBOL(retrotty_atari_talarm);

/* Processes */
long Pexec(int mode, const char *name, const void *tail, const void *environment)
	RETROTTY_SYMBOL(retrotty_atari_pexec);
long Pterm(int status) RETROTTY_SYMBOL(retrotty_atari_pterm);
long Pterm0(void) RETROTTY_SYMBOL(retrotty_atari_pterm0);
long Ptermres(long keep, int status) RETROTTY_SYMBOL(retrotty_atari_ptermres);
long Pgetpid(void) RETROTTY_SYMBOL(retrotty_atari_pgetpid);
long Pgetppid(void) RETROTTY_SYMBOL(retrotty_atari_pgetppid);
long Pwait(void) RETROTTY_SYMBOL(retrotty_atari_pwait);
long Pause(void) RETROTTY_SYMBOL(retrotty_atari_pause);
long Syield(void) RETROTTY_SYMBOL(retrotty_atari_syield);
long Sversion(void) RETROTTY_SYMBOL(retrotty_atari_sversion);

/* The machine */
long Giaccess(int value, int reg) RETROTTY_SYMBOL(retrotty_atari_giaccess);
long Midiws(int last, const void *bytes) RETROTTY_SYMBOL(retrotty_atari_midiws);
long Jdisint(int number) RETROTTY_SYMBOL(retrotty_atari_jdisint);
long Jenabint(int number) RETROTTY_SYMBOL(retrotty_atari_jenabint);
long Kbshift(int state) RETROTTY_SYMBOL(retrotty_atari_kbshift);
long Cursconf(int function, int rate) RETROTTY_SYMBOL(retrotty_atari_cursconf);
long Random(void) RETROTTY_SYMBOL(retrotty_atari_random);
#endif /* !RETROTTY_LEGACY */

#ifdef __cplusplus
}
#endif

#include "retrotty-atari-macros.h"
#include "retrotty-atari-traps.h"

#endif /* RETROTTY_ATARI_CALLS_H */
