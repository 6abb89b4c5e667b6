/* SPDX-License-Identifier: MIT */
/* The BSD name for <ioctl.h>. */
#include "ioctl.h"
