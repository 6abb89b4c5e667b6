/* SPDX-License-Identifier: MIT */
/* The older libraries' place for <sys/stat.h>. */
#include <sys/stat.h>
