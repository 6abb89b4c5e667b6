/* SPDX-License-Identifier: MIT */
/* What the C libraries of Lattice, SAS/C and Manx added to the standard one. */
#ifndef RETROTTY_AMIGA_LIBC_DOS_H
#define RETROTTY_AMIGA_LIBC_DOS_H

#include <dos/dosextens.h>
#include <exec/calls.h>

RETROTTY_AMIGA_CALL(void, movmem, movmem, (const void *from, void *to, ULONG size));
RETROTTY_AMIGA_CALL(void, setmem, setmem, (void *memory, ULONG size, int byte));
RETROTTY_AMIGA_CALL(int, stccpy, stccpy, (char *to, const char *from, int size));
RETROTTY_AMIGA_CALL(int, stricmp, stricmp, (const char *first, const char *second));
RETROTTY_AMIGA_CALL(int, strcmpi, strcmpi, (const char *first, const char *second));
RETROTTY_AMIGA_CALL(int, strnicmp, strnicmp, (const char *first, const char *second, ULONG size));
RETROTTY_AMIGA_WIDE(char *, strlwr, strlwr, (char *text));
RETROTTY_AMIGA_WIDE(char *, strupr, strupr, (char *text));

/* With a Ctrl-C waiting, these end the program, or return it if Enable_Abort is 0. */
RETROTTY_AMIGA_VARIADIC(LONG, Chk_Abort, (void));
RETROTTY_AMIGA_VARIADIC(void, chkabort, (void));

#ifdef RETROTTY_AMIGA_REDECLARABLE
#pragma GCC system_header
#define movmem(...) RETROTTY_CALL(movmem, __VA_ARGS__)
#define setmem(...) RETROTTY_CALL(setmem, __VA_ARGS__)
#define stccpy(...) RETROTTY_CALL(stccpy, __VA_ARGS__)
#define strcmpi(...) RETROTTY_CALL(strcmpi, __VA_ARGS__)
#define stricmp(...) RETROTTY_CALL(stricmp, __VA_ARGS__)
#define strlwr(...) RETROTTY_CALL(strlwr, __VA_ARGS__)
#define strnicmp(...) RETROTTY_CALL(strnicmp, __VA_ARGS__)
#define strupr(...) RETROTTY_CALL(strupr, __VA_ARGS__)
#endif

#endif /* RETROTTY_AMIGA_LIBC_DOS_H */
