// SPDX-License-Identifier: MIT
/* The calls by their numbers, as the older compilers' <osbind.h> made them. */
#include <stdarg.h>

#include "atari.h"

#define ARGS_MAX		6
#define COOKIE_JAR_VECTOR	(0x5a0 / 4)

/* A number has 32 bits at most, and the caller may have set no others. */
#define N(index)	((int)args[index])
#define P(index)	rt_atari_address(args[index])

/* Each argument has a long's room. Those that the caller did not give are not used. */
__attribute__((no_sanitize("address"))) static void fetch(long *args, va_list list)
{
	for (int i = 0; i < ARGS_MAX; i++)
		args[i] = va_arg(list, long);
}

/* A time-out that was passed as an int has lost its sign. */
long retrotty_atari_fcntl_untyped(int handle, long special, int code)
{
	if (code == TIOCFLUSH && (unsigned long)special <= UINT32_MAX)
		special = (int32_t)special;
	return retrotty_atari_fcntl(handle, special, code);
}

/* Programs read the cookie jar's address this way, to stay out of supervisor mode. */
static long set_vector(int number, int routine)
{
	if (number == COOKIE_JAR_VECTOR && routine == -1)
		return (long)rt_atari_cookie_jar();
	return rt_atari_refuse(0, "Setexc: there is no vector %#x", number);
}

long gemdos(int number, ...)
{
	long args[ARGS_MAX];
	va_list list;

	va_start(list, number);
	fetch(args, list);
	va_end(list);

	switch (number) {
	case 0x00: return Pterm0();
	case 0x01: return Cconin();
	case 0x02: return Cconout(N(0));
	case 0x03: return Cauxin();
	case 0x04: return Cauxout(N(0));
	case 0x06: return Crawio(N(0));
	case 0x07: return Crawcin();
	case 0x08: return Cnecin();
	case 0x09: return Cconws(P(0));
	case 0x0a: return Cconrs(P(0));
	case 0x0b: return Cconis();
	case 0x0e: return Dsetdrv(N(0));
	case 0x10: return Cconos();
	case 0x12: return Cauxis();
	case 0x13: return Cauxos();
	case 0x19: return Dgetdrv();
	case 0x1a: return Fsetdta(P(0));
	case 0x20: return Super(args[0]);
	case 0x2a: return Tgetdate();
	case 0x2b: return Tsetdate(N(0));
	case 0x2c: return Tgettime();
	case 0x2d: return Tsettime(N(0));
	case 0x2f: return (long)Fgetdta();
	case 0x30: return Sversion();
	case 0x31: return Ptermres(N(0), N(1));
	case 0x36: return Dfree(P(0), N(1));
	case 0x39: return Dcreate(P(0));
	case 0x3a: return Ddelete(P(0));
	case 0x3b: return Dsetpath(P(0));
	case 0x3c: return Fcreate(P(0), N(1));
	case 0x3d: return Fopen(P(0), N(1));
	case 0x3e: return Fclose(N(0));
	case 0x3f: return Fread(N(0), N(1), P(2));
	case 0x40: return Fwrite(N(0), N(1), P(2));
	case 0x41: return Fdelete(P(0));
	case 0x42: return Fseek(N(0), N(1), N(2));
	case 0x43: return Fattrib(P(0), N(1), N(2));
	case 0x44: return Mxalloc(N(0), N(1));
	case 0x45: return Fdup(N(0));
	case 0x46: return Fforce(N(0), N(1));
	case 0x47: return Dgetpath(P(0), N(1));
	case 0x48: return Malloc(N(0));
	case 0x49: return Mfree(P(0));
	case 0x4a: return Mshrink(P(1), N(2));
	case 0x4b: return Pexec(N(0), P(1), P(2), P(3));
	case 0x4c: return Pterm(N(0));
	case 0x4e: return Fsfirst(P(0), N(1));
	case 0x4f: return Fsnext();
	case 0x56: return Frename(N(0), P(1), P(2));
	case 0x57: return Fdatime(P(0), N(1), N(2));
	case 0xff: return Syield();
	case 0x104: return retrotty_atari_fcntl_untyped(N(0), args[1], N(2));
	case 0x105: return Finstat(N(0));
	case 0x106: return Foutstat(N(0));
	case 0x107: return Fgetchar(N(0), N(1));
	case 0x108: return Fputchar(N(0), N(1), N(2));
	case 0x109: return Pwait();
	case 0x10b: return Pgetpid();
	case 0x10c: return Pgetppid();
	case 0x11d: return retrotty_atari_fselect((uint16_t)args[0], P(1), P(2), P(3));
	case 0x120: return Talarm(N(0));
	case 0x121: return Pause();
	default: return rt_atari_refuse(EINVFN, "GEMDOS has no call %#x", number);
	}
}

long bios(int number, ...)
{
	long args[ARGS_MAX];
	va_list list;

	va_start(list, number);
	fetch(args, list);
	va_end(list);

	switch (number) {
	case 1: return Bconstat(N(0));
	case 2: return Bconin(N(0));
	case 3: return Bconout(N(0), N(1));
	case 5: return set_vector(N(0), N(1));
	case 6: return Tickcal();
	case 8: return Bcostat(N(0));
	case 10: return Drvmap();
	case 11: return Kbshift(N(0));
	default: return rt_atari_refuse(EINVFN, "the BIOS has no call %d", number);
	}
}

long xbios(int number, ...)
{
	long args[ARGS_MAX];
	va_list list;

	va_start(list, number);
	fetch(args, list);
	va_end(list);

	switch (number) {
	case 12: return Midiws(N(0), P(1));
	case 14: return (long)Iorec(N(0));
	case 15: return Rsconf(N(0), N(1), N(2), N(3), N(4), N(5));
	case 17: return Random();
	case 21: return Cursconf(N(0), N(1));
	case 22: return Settime(N(0));
	case 23: return Gettime();
	case 26: return Jdisint(N(0));
	case 27: return Jenabint(N(0));
	case 28: return Giaccess(N(0), N(1));
	case 29: return Offgibit(N(0));
	case 30: return Ongibit(N(0));
	case 37: return Vsync();
	case 38: return Supexec(args[0]);
	case 44: return Bconmap(N(0));
	default: return rt_atari_refuse(EINVFN, "the XBIOS has no call %d", number);
	}
}
