/* SPDX-License-Identifier: MIT */
/* The flags of AllocMem(). Only MEMF_CLEAR makes a difference. */
#ifndef RETROTTY_AMIGA_EXEC_MEMORY_H
#define RETROTTY_AMIGA_EXEC_MEMORY_H

#include <exec/nodes.h>

#define MEMF_ANY	0
#define MEMF_PUBLIC	0x00001
#define MEMF_CHIP	0x00002
#define MEMF_FAST	0x00004
#define MEMF_LOCAL	0x00100
#define MEMF_24BITDMA	0x00200
#define MEMF_KICK	0x00400
#define MEMF_CLEAR	0x10000
#define MEMF_LARGEST	0x20000
#define MEMF_REVERSE	0x40000
#define MEMF_TOTAL	0x80000

#endif /* RETROTTY_AMIGA_EXEC_MEMORY_H */
