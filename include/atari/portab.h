/* SPDX-License-Identifier: MIT */
/* The old type names. LONG must hold an address, so it is the host's long. */
#ifndef RETROTTY_ATARI_PORTAB_H
#define RETROTTY_ATARI_PORTAB_H

#define BYTE	signed char
#define UBYTE	unsigned char
#define WORD	short
#define UWORD	unsigned short
#define LONG	long
#define ULONG	unsigned long
#define BOOLEAN	short
#define VOID	void

/* The longer lists of Digital Research and its heirs */
#ifndef _BYTE
#define _BYTE char
#endif
#ifndef _UBYTE
#define _UBYTE unsigned char
#endif
#ifndef _WORD
#define _WORD short
#endif
#ifndef _UWORD
#define _UWORD unsigned short
#endif
#ifndef _LONG
#define _LONG long
#endif
#ifndef _ULONG
#define _ULONG unsigned long
#endif
#ifndef _BOOL
#define _BOOL int
#endif
#ifndef _VOID
#define _VOID void
#endif
#ifndef REG
#define REG register
#endif
#ifndef EXTERN
#define EXTERN extern
#endif
#ifndef MLOCAL
#define MLOCAL static
#endif
#ifndef CONST
#define CONST const
#endif
#ifndef CDECL
#define CDECL
#endif
#ifndef __CDECL
#define __CDECL
#endif

/* Newer programs have enumerators of these names. */
#ifdef RETROTTY_LEGACY
#ifndef LOCAL
#define LOCAL static
#endif
#ifndef GLOBAL
#define GLOBAL
#endif
#ifndef FAILURE
#define FAILURE (-1)
#endif
#ifndef SUCCESS
#define SUCCESS 0
#endif
#ifndef YES
#define YES 1
#endif
#ifndef NO
#define NO 0
#endif
#ifndef EOS
#define EOS '\0'
#endif
#ifndef FOREVER
#define FOREVER for (;;)
#endif
#endif

#ifndef TRUE
#define TRUE	1
#endif
#ifndef FALSE
#define FALSE	0
#endif

#endif /* RETROTTY_ATARI_PORTAB_H */
