/* SPDX-License-Identifier: MIT */
/* CodeWarrior's console is the terminal here. Its settings are not provided. */
#include <stdio.h>
