/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in DateTimeUtils.h. */
#include "../DateTimeUtils.h"
