/* SPDX-License-Identifier: MIT */
/* The older libraries' place for <sys/types.h>. */
#include <sys/types.h>
