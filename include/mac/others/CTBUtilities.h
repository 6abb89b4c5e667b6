/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in CommResources.h. */
#include "../CommResources.h"
