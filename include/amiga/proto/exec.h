/* SPDX-License-Identifier: MIT */
/* exec's calls, with those of amiga.lib as the old compilers had it. */
#ifndef RETROTTY_AMIGA_PROTO_EXEC_H
#define RETROTTY_AMIGA_PROTO_EXEC_H

#include <clib/alib_protos.h>
#include <clib/exec_protos.h>
#include <exec/exec.h>

#ifdef RETROTTY_LEGACY
extern struct Library *SysBase;
#endif

#endif /* RETROTTY_AMIGA_PROTO_EXEC_H */
