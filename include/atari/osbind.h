/* SPDX-License-Identifier: MIT */
/* The header for the system calls under every compiler but Pure C and Turbo C. */
#ifndef RETROTTY_ATARI_OSBIND_H
#define RETROTTY_ATARI_OSBIND_H

#include "retrotty-atari-calls.h"

#if !defined(BCONMAP) && !defined(RETROTTY_LEGACY)
#define BCONMAP _BCONMAP
#endif

/* Mark Williams C and Sozobon */
#ifndef Getshift
#define Getshift() Kbshift(-1)
#endif
#ifndef Memavail
#define Memavail() ((long)Malloc(-1L))
#endif

/* Sozobon */
#ifndef BCON_PRT
enum { BCON_PRT = 0 };
#endif
#ifndef BCON_AUX
enum { BCON_AUX = 1 };
#endif
#ifndef BCON_CON
enum { BCON_CON = 2 };
#endif
#ifndef BCON_MIDI
enum { BCON_MIDI = 3 };
#endif
#ifndef BCON_KBD
enum { BCON_KBD = 4 };
#endif

/* Programs for other compilers declare these two themselves. */
#ifdef LATTICE
struct iorec {
	char *ibuf;
	short ibufsiz;
	volatile short ibufhd, ibuftl;
	short ibuflow, ibufhi;
};
#endif
#ifdef MEGAMAX
typedef struct {
	char *ibuf;
	short ibufsiz;
	volatile short ibufhd, ibuftl;
	short ibuflow, ibufhigh;
} iorec;
#endif

/* MiNTLib. Programs make bindings of their own from its traps. */
#ifndef SuperToUser
#define SuperToUser(stack) Super(stack)
#endif
#define trap_1_w	gemdos
#define trap_1_ww	gemdos
#define trap_1_wl	gemdos
#define trap_1_wlw	gemdos
#define trap_1_wwll	gemdos
#define trap_1_wlww	gemdos
#define trap_1_www	gemdos
#define trap_1_wll	gemdos
#define trap_1_wwlll	gemdos
#define trap_1_wwwll	gemdos
#define trap_1_wwlw	gemdos
#define trap_1_wwww	gemdos
#define trap_1_wlll	gemdos
#define trap_1_wwl	gemdos
#define trap_1_wllw	gemdos
#define trap_1_wwwl	gemdos
#define trap_13_w	bios
#define trap_13_ww	bios
#define trap_13_www	bios
#define trap_13_wwl	bios
#define trap_14_w	xbios
#define trap_14_ww	xbios
#define trap_14_wl	xbios
#define trap_14_www	xbios
#define trap_14_wwl	xbios
#define trap_14_wwwwwww	xbios

#endif /* RETROTTY_ATARI_OSBIND_H */
