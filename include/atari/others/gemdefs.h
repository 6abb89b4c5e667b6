/* SPDX-License-Identifier: MIT */
/* Alcyon's and Mark Williams's name for GEM's other types. */
#include "vdi.h"
