/* SPDX-License-Identifier: MIT */
/* None of this header's calls is provided. */
#include "../Events.h"
