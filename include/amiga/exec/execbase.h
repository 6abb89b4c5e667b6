/* SPDX-License-Identifier: MIT */
/* ExecBase and SysBase, which live with struct Library. */
#ifndef RETROTTY_AMIGA_EXEC_EXECBASE_H
#define RETROTTY_AMIGA_EXEC_EXECBASE_H

#include <exec/interrupts.h>
#include <exec/libraries.h>
#include <exec/tasks.h>

/* AttnFlags, of which none is set */
#define AFB_68010	0
#define AFB_68020	1
#define AFB_68030	2
#define AFB_68040	3
#define AFB_68881	4
#define AFB_68882	5

#define AFF_68010	(1 << AFB_68010)
#define AFF_68020	(1 << AFB_68020)
#define AFF_68030	(1 << AFB_68030)
#define AFF_68040	(1 << AFB_68040)
#define AFF_68881	(1 << AFB_68881)
#define AFF_68882	(1 << AFB_68882)

#endif /* RETROTTY_AMIGA_EXEC_EXECBASE_H */
