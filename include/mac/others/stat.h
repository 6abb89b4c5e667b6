/* SPDX-License-Identifier: MIT */
/* CodeWarrior's name of this header. */
#include <sys/stat.h>
