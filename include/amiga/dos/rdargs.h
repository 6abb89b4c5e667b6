/* SPDX-License-Identifier: MIT */
/* The state of ReadArgs(). */
#ifndef RETROTTY_AMIGA_DOS_RDARGS_H
#define RETROTTY_AMIGA_DOS_RDARGS_H

#include <exec/nodes.h>

/* Text to parse in place of the command line */
struct CSource {
	UBYTE *CS_Buffer;
	LONG CS_Length;
	LONG CS_CurChr;
};

struct RDArgs {
	struct CSource RDA_Source;
	SIPTR RDA_DAList;	/* ReadArgs()'s own; start with 0 */
	UBYTE *RDA_Buffer;
	LONG RDA_BufSiz;
	UBYTE *RDA_ExtHelp;
	LONG RDA_Flags;
};

#define RDAB_STDIN	0
#define RDAB_NOALLOC	1
#define RDAB_NOPROMPT	2

#define RDAF_STDIN	(1 << RDAB_STDIN)
#define RDAF_NOALLOC	(1 << RDAB_NOALLOC)
#define RDAF_NOPROMPT	(1 << RDAB_NOPROMPT)

#define MAX_TEMPLATE_ITEMS	100
#define MAX_MULTIARGS		128

#endif /* RETROTTY_AMIGA_DOS_RDARGS_H */
