/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Events.h. */
#include "../Events.h"
