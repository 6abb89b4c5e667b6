/* SPDX-License-Identifier: MIT */
/* Another name for <toserror.h>. */
#include <toserror.h>
