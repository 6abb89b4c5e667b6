/* SPDX-License-Identifier: MIT */
/* What the Atari's C libraries added to <stdlib.h> and <string.h>. */
#ifndef RETROTTY_ATARI_STRINGS_H
#define RETROTTY_ATARI_STRINGS_H

#include <retrotty-legacy.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef RETROTTY_LEGACY
char *itoa(), *ltoa(), *ultoa(), *strupr(), *strlwr(), *strrev();
#else
char *itoa(int value, char *text, int base) RETROTTY_SYMBOL(retrotty_atari_itoa);
char *ltoa(long value, char *text, int base) RETROTTY_SYMBOL(retrotty_atari_ltoa);
char *ultoa(unsigned long value, char *text, int base) RETROTTY_SYMBOL(retrotty_atari_ultoa);
char *strupr(char *text) RETROTTY_SYMBOL(retrotty_atari_strupr);
char *strlwr(char *text) RETROTTY_SYMBOL(retrotty_atari_strlwr);
char *strrev(char *text) RETROTTY_SYMBOL(retrotty_atari_strrev);
int stricmp(const char *a, const char *b) RETROTTY_SYMBOL(retrotty_atari_stricmp);
int strnicmp(const char *a, const char *b, long limit) RETROTTY_SYMBOL(retrotty_atari_strnicmp);
/* Lattice's. @start counts from 1; the result is -1 if that is beyond the end. */
int strmid(const char *from, void *to, long start, long count)
	RETROTTY_SYMBOL(retrotty_atari_strmid);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_STRINGS_H */
