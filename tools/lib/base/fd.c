// SPDX-License-Identifier: MIT
/* File descriptors. */
#include <unistd.h>

#include "internal.h"

void rt_close_fd(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}
