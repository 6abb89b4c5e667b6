/* SPDX-License-Identifier: MIT */
/* The name that <dos/dos.h> had before release 2. */
#ifndef RETROTTY_AMIGA_LIBRARIES_DOS_H
#define RETROTTY_AMIGA_LIBRARIES_DOS_H

#include <dos/dos.h>

#endif /* RETROTTY_AMIGA_LIBRARIES_DOS_H */
