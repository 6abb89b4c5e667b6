/* SPDX-License-Identifier: MIT */
/* dos.library's calls. */
#ifndef RETROTTY_AMIGA_PROTO_DOS_H
#define RETROTTY_AMIGA_PROTO_DOS_H

#include <clib/dos_protos.h>

RETROTTY_AMIGA_EXTERN struct Library *DOSBase;

#endif /* RETROTTY_AMIGA_PROTO_DOS_H */
