/* SPDX-License-Identifier: MIT */
/* Alcyon's and Mark Williams's name for GEM's types. */
#include "aes.h"
