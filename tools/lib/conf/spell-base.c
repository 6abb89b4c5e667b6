// SPDX-License-Identifier: MIT
/* The setting being read, as it was typed. */
#include <errno.h>

#include "internal.h"
#include "spelling.h"

static int typed_length(const struct rt_reading *reading)
{
	ptrdiff_t len = reading->at - reading->start;

	return len < RT_QUOTE_MAX ? (int)len : RT_QUOTE_MAX;
}

int rt_misread(const struct rt_reading *reading, const char *cause)
{
	return rt_fail(EINVAL, "'%s%.*s' %s", reading->minus ? "-" : "", typed_length(reading),
		       reading->start, cause);
}

int rt_stty_sign(const struct rt_reading *reading)
{
	const char *start = reading->start;
	int len = typed_length(reading);

	if (reading->minus)
		return 0;
	if ((start > reading->text && rt_dash_length(start - 1) == 1) ||
	    (start - reading->text >= 3 && rt_dash_length(start - 3) == 3))
		return rt_fail(EINVAL, "after a hyphen, '%.*s' could be %.*s (on) or -%.*s (off); %s",
			       len, start, len, start, len, start, "set it apart with a space");
	return 1;
}
