/* SPDX-License-Identifier: MIT */
/* Alcyon's name for <aes.h>. */
#include "aes.h"
