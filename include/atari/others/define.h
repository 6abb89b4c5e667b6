/* SPDX-License-Identifier: MIT */
/* Alcyon's name for TRUE, FALSE and the type names. */
#include <portab.h>
