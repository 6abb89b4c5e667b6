/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in ToolUtils.h. */
#include "../ToolUtils.h"
