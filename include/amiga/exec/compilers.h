/* SPDX-License-Identifier: MIT */
/*
 * The keywords of Lattice, SAS/C, DICE and vbcc. They chose registers and kinds of
 * memory, which mean nothing here. far, near and chip are left alone: they are also
 * the names of variables.
 */
#ifndef RETROTTY_AMIGA_EXEC_COMPILERS_H
#define RETROTTY_AMIGA_EXEC_COMPILERS_H

#ifndef __saveds
#define __saveds
#endif
#ifndef __regargs
#define __regargs
#endif
#ifndef __stdargs
#define __stdargs
#endif
#ifndef __stkargs
#define __stkargs
#endif
#ifndef __geta4
#define __geta4
#endif
#ifndef __interrupt
#define __interrupt
#endif
#ifndef __chip
#define __chip
#endif
#ifndef __far
#define __far
#endif
#ifndef __near
#define __near
#endif
#ifndef __reg
#define __reg(name)
#endif
#ifndef __aligned
#define __aligned __attribute__((aligned))
#endif

/* GCC has a meaning for __asm, and the C++ library has variables with the others' names. */
#if defined(RETROTTY_LEGACY) && !defined(__cplusplus)
#undef __asm
#define __asm
#define __a0
#define __a1
#define __a2
#define __a3
#define __a4
#define __a5
#define __a6
#define __d0
#define __d1
#define __d2
#define __d3
#define __d4
#define __d5
#define __d6
#define __d7
#define __A0
#define __A1
#define __A2
#define __A3
#define __A4
#define __A5
#define __A6
#define __D0
#define __D1
#define __D2
#define __D3
#define __D4
#define __D5
#define __D6
#define __D7
#endif

#endif /* RETROTTY_AMIGA_EXEC_COMPILERS_H */
