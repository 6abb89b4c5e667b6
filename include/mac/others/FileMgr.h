/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in DeviceMgr.h. */
#include "../DeviceMgr.h"
