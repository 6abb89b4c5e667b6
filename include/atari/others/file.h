/* SPDX-License-Identifier: MIT */
/* The older libraries' place for <sys/file.h>. */
#include <sys/file.h>
