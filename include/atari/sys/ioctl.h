/* SPDX-License-Identifier: MIT */
/* Linux's header, and for a program compiled with -D__MINT__ then MiNTLib's. */
#pragma GCC system_header

#include_next <sys/ioctl.h>

/* The numbers come here for Linux's header, which they need to see first. */
#if defined(__MINT__) && !defined(RETROTTY_ATARI_READING_LIBC)
#include "../ioctl.h"
#endif
