/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Gestalt.h. */
#include "../Gestalt.h"
