// SPDX-License-Identifier: MIT
/* The bases of exec and dos, which are the only libraries. */
#include <stdlib.h>
#include <string.h>

#include "amiga.h"
#include "trap/trap.h"

#define ABS_EXEC_BASE 4

#define LIBRARY(name)							\
	.lib_Node = { .ln_Type = NT_LIBRARY, .ln_Name = (name) },	\
	.lib_Version = RT_AMIGA_VERSION,				\
	.lib_IdString = name " of retrotty"

static struct Library exec_base = {
	LIBRARY("exec.library"),
	.ex_EClockFrequency = RT_AMIGA_ECLOCK_HZ,
	.VBlankFrequency = TICKS_PER_SECOND,
	.PowerSupplyFrequency = TICKS_PER_SECOND,
};

static struct Library dos_base = { LIBRARY(DOSNAME) };

/* A program that defines SysBase itself defines this. */
__attribute__((weak)) struct Library *SysBase = &exec_base;

static void __attribute__((constructor(101))) set_sys_base(void)
{
	SysBase = &exec_base;
}

static void make_lists(void)
{
	/* Low, for a caller that has not declared OpenLibrary(). */
	struct Library *dos = rt_low_alloc(sizeof(*dos));

	if (dos)
		*dos = dos_base;
	NewList(&exec_base.ResourceList);
	NewList(&exec_base.DeviceList);
	NewList(&exec_base.LibList);
	NewList(&exec_base.PortList);
	NewList(&exec_base.SemaphoreList);
	AddTail(&exec_base.DeviceList, &rt_amiga_serial.device);
	AddTail(&exec_base.DeviceList, &rt_amiga_timer.device);
	AddTail(&exec_base.LibList, &exec_base);
	AddTail(&exec_base.LibList, dos ? dos : &dos_base);
}

struct Library *rt_amiga_exec(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, make_lists);
	return &exec_base;
}

static bool read_exec_base(uintptr_t address, uint64_t *value)
{
	if (address != ABS_EXEC_BASE)
		return false;
	*value = (uintptr_t)rt_amiga_exec();
	return true;
}

void retrotty_amiga_serve_addresses(void)
{
	rt_trap_serve_reads(read_exec_base);
}

struct Library *OpenLibrary(const void *name, ULONG version)
{
	struct Library *library = (struct Library *)FindName(&rt_amiga_exec()->LibList, name);

	if (library && version <= library->lib_Version)
		return library;
	if (library)
		rt_amiga_refuse("%s has version %u, not %u", (const char *)name,
				library->lib_Version, version);
	else
		rt_amiga_refuse("%s: no such library; there are exec.library and dos.library",
				name ? (const char *)name : "NULL");
	return NULL;
}

struct Library *OldOpenLibrary(const void *name)
{
	return OpenLibrary(name, 0);
}

/* Both stay as long as the program runs. */
void CloseLibrary(void *library __attribute__((unused)))
{
}

APTR OpenResource(const void *name)
{
	rt_amiga_refuse("%s: there are no resources; the port is reached through serial.device",
			name ? (const char *)name : "NULL");
	return NULL;
}

void Alert(ULONG number)
{
	rt_amiga_refuse("the program raised alert %08X", number);
	if (number & AT_DeadEnd)
		abort();
}
