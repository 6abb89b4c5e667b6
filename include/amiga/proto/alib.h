/* SPDX-License-Identifier: MIT */
/* amiga.lib's calls. */
#ifndef RETROTTY_AMIGA_PROTO_ALIB_H
#define RETROTTY_AMIGA_PROTO_ALIB_H

#include <clib/alib_protos.h>

#endif /* RETROTTY_AMIGA_PROTO_ALIB_H */
