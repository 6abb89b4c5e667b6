/* SPDX-License-Identifier: MIT */
/* Alcyon's first name for <osbind.h>. */
#include <osbind.h>
