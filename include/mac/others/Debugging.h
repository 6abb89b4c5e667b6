/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in OSUtils.h. */
#include "../OSUtils.h"
