/* SPDX-License-Identifier: MIT */
/* Of the Event Manager there is only TickCount(). */
#include "OSUtils.h"
