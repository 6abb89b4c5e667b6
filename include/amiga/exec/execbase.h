/* SPDX-License-Identifier: MIT */
/* ExecBase and SysBase, which live with struct Library. */
#ifndef RETROTTY_AMIGA_EXEC_EXECBASE_H
#define RETROTTY_AMIGA_EXEC_EXECBASE_H

#include <exec/libraries.h>
#include <exec/tasks.h>

#endif /* RETROTTY_AMIGA_EXEC_EXECBASE_H */
