/* SPDX-License-Identifier: MIT */
/* Where Lattice 3.03 kept this header. */
#ifndef RETROTTY_AMIGA_OTHERS_LATTICE_STDIO_H
#define RETROTTY_AMIGA_OTHERS_LATTICE_STDIO_H

#include <stdio.h>

#endif /* RETROTTY_AMIGA_OTHERS_LATTICE_STDIO_H */
