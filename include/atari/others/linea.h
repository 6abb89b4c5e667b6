/* SPDX-License-Identifier: MIT */
/* The other compilers' place for <mint/linea.h>. */
#include <mint/linea.h>
