/* SPDX-License-Identifier: MIT */
/* What is provided of this header is in Dialogs.h. */
#include "../Dialogs.h"
