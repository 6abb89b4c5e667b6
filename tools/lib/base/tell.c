// SPDX-License-Identifier: MIT
/* Old programs seldom check a result, so the library names each refusal on standard error. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

/* A program that tries every rate has a cause for each. */
#define CAUSES_MAX 64

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char *told[CAUSES_MAX];

static bool first_time(const char *cause)
{
	bool first = false;
	size_t i = 0;

	pthread_mutex_lock(&lock);
	while (i < CAUSES_MAX && told[i] && strcmp(told[i], cause) != 0)
		i++;
	if (i < CAUSES_MAX && !told[i]) {
		told[i] = strdup(cause);
		first = true;
	}
	pthread_mutex_unlock(&lock);
	return first;
}

void rt_tell_text(const char *text)
{
	const char *quiet = getenv("RETROTTY_QUIET");
	int saved_errno = errno;

	if ((!quiet || !*quiet || !strcmp(quiet, "0")) && first_time(text))
		dprintf(STDERR_FILENO, "retrotty: %s\n", text);
	errno = saved_errno;
}

void rt_tell(void)
{
	rt_tell_text(retrotty_error());
}
