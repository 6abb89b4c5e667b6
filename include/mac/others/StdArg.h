/* SPDX-License-Identifier: MIT */
/* The name as MPW spells it. */
#include <stdarg.h>
