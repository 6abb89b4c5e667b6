/* SPDX-License-Identifier: MIT */
/* Another name for <osbind.h>. */
#include <osbind.h>
