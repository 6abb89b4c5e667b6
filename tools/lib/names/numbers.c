// SPDX-License-Identifier: MIT
/* Macros in Lattice's <stdio.h>. As functions they leave a program's own alone. */
#include "names.h"

RT_WEAK long max(int a, int b);
long max(int a, int b)
{
	return a > b ? a : b;
}

RT_WEAK long min(int a, int b);
long min(int a, int b)
{
	return a < b ? a : b;
}
