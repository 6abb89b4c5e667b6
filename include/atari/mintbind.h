/* SPDX-License-Identifier: MIT */
/* GNU C's name for MiNT's additions, Fcntl among them. */
#include "tos.h"
