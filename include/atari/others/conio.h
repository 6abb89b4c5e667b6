/* SPDX-License-Identifier: MIT */
/* Lattice's name for kbhit() and its like. */
#include <ext.h>
