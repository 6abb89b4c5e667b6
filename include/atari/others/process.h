/* SPDX-License-Identifier: MIT */
/* Where the older libraries declare exit(), system() and the exec calls. */
#include <stdlib.h>
#include <unistd.h>
