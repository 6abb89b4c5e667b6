/* SPDX-License-Identifier: MIT */
/* Where Lattice 3.03 kept this header. */
#ifndef RETROTTY_AMIGA_OTHERS_LATTICE_CTYPE_H
#define RETROTTY_AMIGA_OTHERS_LATTICE_CTYPE_H

#include <ctype.h>

#endif /* RETROTTY_AMIGA_OTHERS_LATTICE_CTYPE_H */
