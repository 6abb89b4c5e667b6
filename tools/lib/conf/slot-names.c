// SPDX-License-Identifier: MIT
/* The words for slots. */
#include <strings.h>

#include "conf.h"
#include "internal.h"

int rt_slot_by_name(const char *name)
{
	static const struct {
		const char *name;
		int slot;
	} names[] = {
		{ "MODEM1", 0 }, { "AUX", 0 }, { "MODEM2", 1 }, { "SERIAL1", 2 }, { "SERIAL2", 3 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(name, names[i].name))
			return names[i].slot;
	return -1;
}
