/* SPDX-License-Identifier: MIT */
/*
 * Calls that a serial program makes in passing, and whose effect cannot be had. They go
 * by number, so each is named on standard error and fails as under a TOS that lacks it.
 */
#ifndef RETROTTY_ATARI_ABSENT_H
#define RETROTTY_ATARI_ABSENT_H

/* The printer and the disks */
#ifndef Cprnout
#define Cprnout(a) gemdos(0x05, a)
#endif
#ifndef Cprnos
#define Cprnos() gemdos(0x11)
#endif
#ifndef Flock
#define Flock(a, b, c, d) gemdos(0x5c, a, b, c, d)
#endif
#ifndef Mediach
#define Mediach(a) bios(9, a)
#endif
#ifndef Setprt
#define Setprt(a) xbios(33, a)
#endif

/* Interrupts. Setexc only reads the cookie jar's address, as the vector 0x168. */
#ifndef Setexc
#define Setexc(a, b) bios(5, a, b)
#endif
#ifndef Mfpint
#define Mfpint(a, b) xbios(13, a, b)
#endif
#ifndef Xbtimer
#define Xbtimer(a, b, c, d) xbios(31, a, b, c, d)
#endif

/* The keyboard's processor, sound and the screen */
#ifndef Ikbdws
#define Ikbdws(a, b) xbios(25, a, b)
#endif
#ifndef Kbrate
#define Kbrate(a, b) xbios(35, a, b)
#endif
#ifndef Bioskeys
#define Bioskeys() xbios(24)
#endif
#ifndef Dosound
#define Dosound(a) xbios(32, a)
#endif
#ifndef Getrez
#define Getrez() xbios(4)
#endif
#ifndef Setpalette
#define Setpalette(a) xbios(6, a)
#endif
#ifndef Setcolor
#define Setcolor(a, b) xbios(7, a, b)
#endif

/* MiNT's own. Programs call them to learn that it is not there. */
#ifndef Pnice
#define Pnice(a) gemdos(0x10a, a)
#endif
#ifndef Pkill
#define Pkill(a, b) gemdos(0x111, a, b)
#endif
#ifndef Psignal
#define Psignal(a, b) gemdos(0x112, a, b)
#endif
#ifndef Pdomain
#define Pdomain(a) gemdos(0x119, a)
#endif
#ifndef Fxattr
#define Fxattr(a, b, c) gemdos(0x12c, a, b, c)
#endif
#ifndef Dcntl
#define Dcntl(a, b, c) gemdos(0x130, a, b, c)
#endif
#ifndef Psemaphore
#define Psemaphore(a, b, c) gemdos(0x134, a, b, c)
#endif
#ifndef Ssystem
#define Ssystem(a, b, c) gemdos(0x154, a, b, c)
#endif

#endif /* RETROTTY_ATARI_ABSENT_H */
