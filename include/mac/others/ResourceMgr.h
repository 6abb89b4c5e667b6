/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Resources.h. */
#include "../Resources.h"
