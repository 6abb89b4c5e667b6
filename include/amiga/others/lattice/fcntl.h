/* SPDX-License-Identifier: MIT */
/* Where Lattice 3.03 kept this header. */
#ifndef RETROTTY_AMIGA_OTHERS_LATTICE_FCNTL_H
#define RETROTTY_AMIGA_OTHERS_LATTICE_FCNTL_H

#include <fcntl.h>

#endif /* RETROTTY_AMIGA_OTHERS_LATTICE_FCNTL_H */
