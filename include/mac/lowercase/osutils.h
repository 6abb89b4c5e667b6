/* SPDX-License-Identifier: MIT */
/* Kept apart from OSUtils.h for file systems that ignore case. */
#include "../OSUtils.h"
