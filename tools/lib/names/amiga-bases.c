// SPDX-License-Identifier: MIT
/* The variables that the Amiga's start-up code set. A program may define any of them itself. */
#include <proto/all.h>

#include "names.h"

#undef SysBase

RT_WEAK struct Library *SysBase;
RT_WEAK struct Library *AbsExecBase;
RT_WEAK struct Library *DOSBase;

void rt_amiga_set_bases(void);

/* Before the program's own constructors */
__attribute__((constructor(101))) void rt_amiga_set_bases(void)
{
	SysBase = OpenLibrary("exec.library", 0);
	AbsExecBase = SysBase;
	DOSBase = OpenLibrary(DOSNAME, 0);
}
