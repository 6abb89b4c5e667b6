/* SPDX-License-Identifier: MIT */
/* None of this header's calls is provided. */
#include "../Quickdraw.h"
