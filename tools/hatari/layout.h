/* SPDX-License-Identifier: MIT */
/* Where a Hatari has its variables: what the trial run finds, and the real one uses. */
#ifndef HATARI_LAYOUT_H
#define HATARI_LAYOUT_H

#include <stdint.h>

enum place {
	PLACE_IO_MEMORY,	/* points to the guest's addresses from $FF0000 on */
	PLACE_IO_ADDRESS,	/* the byte being accessed */
	PLACE_MFP,		/* starts with the registers, in order */
	PLACE_TT_MFP,
	PLACE_PENDING_TIMES,	/* in the first MFP: the earliest, then each channel's */
	PLACE_MFP_STALE,	/* makes Hatari look at the MFPs' pending bits */
	PLACE_CYCLES,
	PLACE_CYCLES_PER_SECOND,
	PLACE_PSG,		/* the sound chip's registers */
	PLACE_READERS,		/* the present machine's handler for each address */
	PLACE_WRITERS,
	PLACE_TIMERS,		/* the table of routines for Hatari's timed events */
	PLACE_FIRST_TIMER,	/* its own copy of its routine, which a reset makes */
	PLACE_SECOND_TIMER,
	PLACE_RAM,		/* points to the guest's memory */
	PLACE_ACCESS_START,	/* of a word or long access */
	PLACE_ACCESS_SIZE,
	PLACE_SCC_A,
	PLACE_SCC_B,
	PLACES
};

/* How much of it has been found and verified. Each includes those before. */
enum reach { REACH_NOTHING, REACH_PINS, REACH_MFP, REACH_SCC };

/**
 * struct layout - the result of a trial run
 * @reach: &enum reach
 * @fingerprint: of the build that was tried
 * @at: the places, counted from where the program is loaded
 */
struct layout {
	uint32_t reach;
	uint32_t fingerprint;
	uint32_t at[PLACES];
};

#endif /* HATARI_LAYOUT_H */
