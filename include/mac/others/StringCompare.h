/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Strings.h. */
#include "../Strings.h"
