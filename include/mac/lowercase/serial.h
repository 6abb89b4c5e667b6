/* SPDX-License-Identifier: MIT */
/* Kept apart from Serial.h for file systems that ignore case. */
#include "../Serial.h"
