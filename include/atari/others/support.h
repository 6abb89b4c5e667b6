/* SPDX-License-Identifier: MIT */
/* MiNTLib's header for its additions to the C library. */
#include <retrotty-atari-strings.h>
