/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in TextUtils.h. */
#include "../TextUtils.h"
