// SPDX-License-Identifier: MIT
/* The low-memory globals, by their addresses. */
#include "mac.h"
#include "trap/trap.h"

#define LOW_MEMORY_END 0x300

/* useFree would not do: programs take it to mean that AppleTalk may have the port. */
UInt8 LMGetSPConfig(void)
{
	return useAsync << 4 | useAsync;
}

short LMGetROM85(void)
{
	return 0x3fff;
}

static bool read_global(uintptr_t address, uint64_t *value)
{
	switch (address) {
	case 0x11c:
		*value = (uintptr_t)LMGetUTableBase();
		return true;
	case 0x16a:
		*value = TickCount();
		return true;
	case 0x1d2:
		*value = LMGetUnitTableEntryCount();
		return true;
	case 0x1fb:
		*value = LMGetSPConfig();
		return true;
	case 0x20c:
		*value = LMGetTime();
		return true;
	case 0x220:
		*value = MemError();
		return true;
	case 0x28e:
		*value = LMGetROM85();
		return true;
	case 0x290:
		*value = LMGetPortAUse();
		return true;
	case 0x291:
		*value = LMGetPortBUse();
		return true;
	default:
		return false;
	}
}

/* The low bytes come first, so the copy suits a reader of any width. */
void *retrotty_mac_low_memory(int address)
{
	static _Thread_local uint64_t copies[LOW_MEMORY_END / sizeof(uint64_t)];
	uint64_t value, *copy;

	if (!read_global(address, &value)) {
		rt_mac_refuse(paramErr, "there is no low-memory global at %#x", address);
		return NULL;
	}
	/* The two ports' bytes are neighbours, and may be compared in one expression. */
	copy = &copies[address / sizeof(*copies) + address % 2];
	*copy = value;
	return copy;
}

void retrotty_mac_serve_addresses(void)
{
	rt_trap_serve_reads(read_global);
}
