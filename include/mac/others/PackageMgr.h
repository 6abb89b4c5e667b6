/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in these two. */
#include "../DateTimeUtils.h"
#include "../Strings.h"
