// SPDX-License-Identifier: MIT
/* The readable cause of each thread's last failure. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "internal.h"

#define CAUSE_MAX 512

static _Thread_local char cause[CAUSE_MAX];

const char *retrotty_error(void)
{
	return cause[0] ? cause : "no error";
}

int rt_fail(int err, const char *format, ...)
{
	/* The old cause may be one of the arguments. */
	char text[CAUSE_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	memcpy(cause, text, strlen(text) + 1);
	return -err;
}

const char *rt_strerror(int err, const struct rt_cause *causes)
{
	for (; causes->text; causes++)
		if (causes->err == err)
			return causes->text;
	return strerror(err);
}
