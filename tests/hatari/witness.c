// SPDX-License-Identifier: MIT
/* A user's own preloaded library. As Hatari ends, it prints what a child would inherit. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void __attribute__((destructor)) testify(void)
{
	if (strcmp(program_invocation_short_name, "hatari") != 0)
		return;
	for (char **variable = environ; *variable; variable++)
		if (strstr(*variable, "LD_PRELOAD=") || strstr(*variable, "RETROTTY_HATARI"))
			fprintf(stderr, "witness: %s\n", *variable);
}
