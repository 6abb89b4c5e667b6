/* SPDX-License-Identifier: MIT */
/* Lattice's table of the dos files behind descriptors 0, 1 and 2. Only for reading. */
#ifndef RETROTTY_AMIGA_IOS1_H
#define RETROTTY_AMIGA_IOS1_H

#include <dos/dos.h>

struct UFB {
	int ufbflg;
	BPTR ufbfh;
};

RETROTTY_AMIGA_EXTERN struct UFB _ufbs[];

#endif /* RETROTTY_AMIGA_IOS1_H */
