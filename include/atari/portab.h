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

#ifndef TRUE
#define TRUE	1
#endif
#ifndef FALSE
#define FALSE	0
#endif

#endif /* RETROTTY_ATARI_PORTAB_H */
