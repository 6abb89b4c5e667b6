/* SPDX-License-Identifier: MIT */
/* THINK C's console is the terminal here. Its calls are not provided. */
#include <stdio.h>
