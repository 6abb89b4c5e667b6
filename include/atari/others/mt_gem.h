/* SPDX-License-Identifier: MIT */
/* Another name for <gem.h>. */
#include <gem.h>
