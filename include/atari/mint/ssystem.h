/* SPDX-License-Identifier: MIT */
/* The modes with which programs try Ssystem, before they fall back on TOS's ways. */
#ifndef RETROTTY_ATARI_SSYSTEM_H
#define RETROTTY_ATARI_SSYSTEM_H

#define S_OSNAME	0
#define S_OSXNAME	1
#define S_OSVERSION	2
#define S_OSHEADER	3
#define S_GETCOOKIE	8
#define S_SETCOOKIE	9
#define S_GETLVAL	10
#define S_GETWVAL	11
#define S_GETBVAL	12
#define S_TIOCMGET	0x54f8

#endif /* RETROTTY_ATARI_SSYSTEM_H */
