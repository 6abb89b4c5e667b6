/* SPDX-License-Identifier: MIT */
/* Where Lattice C and dLibs declare open() and its like. */
#include <fcntl.h>
#include <unistd.h>
