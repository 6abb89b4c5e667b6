// SPDX-License-Identifier: MIT
/* The table of Bconmap(-2). As under TOS, each routine serves its own port, whatever it is told. */
#include "atari.h"

#define UNUSED __attribute__((unused))

#define ROUTINES(n)									\
	static long bconstat_##n(int device UNUSED) { return Bconstat(n); }		\
	static long bconin_##n(int device UNUSED) { return Bconin(n); }			\
	static long bcostat_##n(int device UNUSED) { return Bcostat(n); }		\
	static long bconout_##n(int device UNUSED, int byte) { return Bconout(n, byte); } \
	static long rsconf_##n(int speed, int flow, int ucr, int rsr UNUSED, int tsr,	\
			       int scr UNUSED)						\
	{										\
		return rt_atari_rsconf(n, speed, flow, ucr, tsr);			\
	}

ROUTINES(6)
ROUTINES(7)
ROUTINES(8)
ROUTINES(9)

#define ENTRY(n) {									\
	.Bconstat = bconstat_##n, .Bconin = bconin_##n, .Bcostat = bcostat_##n,		\
	.Bconout = bconout_##n, .Rsconf = rsconf_##n,					\
}

static const _MAPTAB routines[RT_ATARI_PORTS] = { ENTRY(6), ENTRY(7), ENTRY(8), ENTRY(9) };

struct table {
	_BCONMAP head;
	_MAPTAB ports[RT_ATARI_PORTS];
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
static struct table *table;

static void fill_table(void)
{
	table = rt_low_alloc(sizeof(*table));
	if (!table)
		return;
	table->head = (_BCONMAP){ table->ports, RT_ATARI_PORTS };
	for (int slot = 0; slot < RT_ATARI_PORTS; slot++) {
		table->ports[slot] = routines[slot];
		table->ports[slot].iorec = rt_atari_record(RT_ATARI_MODEM1 + slot);
	}
}

struct retrotty_atari_bconmap *rt_atari_maptab(void)
{
	pthread_once(&once, fill_table);
	return table ? &table->head : NULL;
}
