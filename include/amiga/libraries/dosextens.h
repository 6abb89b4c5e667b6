/* SPDX-License-Identifier: MIT */
/* The name that <dos/dosextens.h> had before release 2. */
#ifndef RETROTTY_AMIGA_LIBRARIES_DOSEXTENS_H
#define RETROTTY_AMIGA_LIBRARIES_DOSEXTENS_H

#include <dos/dosextens.h>

#endif /* RETROTTY_AMIGA_LIBRARIES_DOSEXTENS_H */
