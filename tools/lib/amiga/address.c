// SPDX-License-Identifier: MIT
/* Tags and packets carry pointers as numbers, and old source casts them through 32 bits. */
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include "amiga.h"

static bool is_mapped(IPTR address)
{
	IPTR page = (IPTR)sysconf(_SC_PAGESIZE);
	unsigned char resident;

	return !mincore((void *)(address & -page), 1, &resident) && !rt_low_is_spare(address);
}

void *rt_amiga_address(IPTR value)
{
	/* As it is, or low, or in the program's image, its stack or its heap */
	const IPTR near[] = {
		value, 0, getauxval(AT_PHDR), (IPTR)__builtin_frame_address(0), (IPTR)sbrk(0),
	};

	for (size_t i = 0; i < ARRAY_SIZE(near); i++) {
		IPTR address = near[i] - (ULONG)near[i] + (ULONG)value;

		if (((ULONG)value || address == value) && is_mapped(address))
			return (void *)address;
	}
	return NULL;
}
