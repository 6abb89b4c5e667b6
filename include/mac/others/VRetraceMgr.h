/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Retrace.h. */
#include "../Retrace.h"
