/* SPDX-License-Identifier: MIT */
/* The flags of GetVar(), which reads the environment. */
#ifndef RETROTTY_AMIGA_DOS_VAR_H
#define RETROTTY_AMIGA_DOS_VAR_H

#include <exec/nodes.h>

#define LV_VAR			0

#define GVF_GLOBAL_ONLY		0x100
#define GVF_LOCAL_ONLY		0x200
#define GVF_BINARY_VAR		0x400

#endif /* RETROTTY_AMIGA_DOS_VAR_H */
