/* SPDX-License-Identifier: MIT */
/* The addresses of system variables. Only supervisor mode reaches them, and only some. */
#ifndef RETROTTY_ATARI_SYSVARS_H
#define RETROTTY_ATARI_SYSVARS_H

#include <retrotty-legacy.h>

#include "../retrotty-atari-types.h"

#define _timr_ms	((short *)0x442L)
#define _vbclock	((volatile unsigned long *)0x462L)
#define _frclock	((volatile unsigned long *)0x466L)
#define conterm		((char *)0x484L)
#define _hz_200		((volatile unsigned long *)0x4baL)
#define _sysbase	((long *)0x4f2L)
#define _p_cookies	((long **)0x5a0L)

typedef struct retrotty_atari_osheader OSHEADER;

#ifdef __cplusplus
extern "C" {
#endif

#ifndef RETROTTY_LEGACY
/* Reads a long in supervisor mode. */
long get_sysvar(const volatile void *address) RETROTTY_SYMBOL(retrotty_atari_get_sysvar);
#endif

#ifdef __cplusplus
}
#endif

#endif /* RETROTTY_ATARI_SYSVARS_H */
