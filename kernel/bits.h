/* SPDX-License-Identifier: GPL-2.0-only */
/* Translating between two sets of flags. */
#ifndef RETROTTY_BITS_H
#define RETROTTY_BITS_H

#include <linux/types.h>

/* Another interface's bit for one or more of the engine's; a table ends with zeros. */
struct rt_bit {
	u32 ours;
	u32 theirs;
};

static inline u32 rt_bits_out(const struct rt_bit *table, u32 ours)
{
	u32 theirs = 0;

	for (; table->ours; table++)
		if (ours & table->ours)
			theirs |= table->theirs;
	return theirs;
}

static inline u32 rt_bits_in(const struct rt_bit *table, u32 theirs)
{
	u32 ours = 0;

	for (; table->ours; table++)
		if (theirs & table->theirs)
			ours |= table->ours;
	return ours;
}

#endif
