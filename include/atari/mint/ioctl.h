/* SPDX-License-Identifier: MIT */
/* MiNT's own place for <ioctl.h>. */
#include <ioctl.h>
