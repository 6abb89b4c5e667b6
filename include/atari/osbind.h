/* SPDX-License-Identifier: MIT */
/* GNU C's name for the system calls. */
#include "tos.h"
