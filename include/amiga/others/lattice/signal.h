/* SPDX-License-Identifier: MIT */
/* Where Lattice 3.03 kept this header. */
#ifndef RETROTTY_AMIGA_OTHERS_LATTICE_SIGNAL_H
#define RETROTTY_AMIGA_OTHERS_LATTICE_SIGNAL_H

#include <signal.h>

#endif /* RETROTTY_AMIGA_OTHERS_LATTICE_SIGNAL_H */
