/* SPDX-License-Identifier: MIT */
/* Kept apart from Devices.h for file systems that ignore case. */
#include "../Devices.h"
