// SPDX-License-Identifier: MIT
/* The unit table, where programs look to see whether a port is free. */
#include <string.h>

#include "channel.h"

#define DRIVER_VERSION 9

struct unit {
	DCtlPtr master;
	DCtlEntry entry;
	DRVRHeader header;
};

struct table {
	DCtlHandle handles[RT_MAC_UNITS];
	struct unit units[RT_MAC_DRIVERS];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct table *table;

static void describe(struct unit *unit, unsigned int driver)
{
	char name[RT_MAC_DRIVER_NAME_MAX];

	rt_mac_driver_name(driver, name);
	rt_mac_set_text(unit->header.drvrName, name, strlen(name));
	unit->header.drvrFlags = (short)(dCtlEnableMask | dStatEnableMask |
					 (driver % 2 ? dWritEnableMask : dReadEnableMask));
	unit->entry.dCtlDriver = (Ptr)&unit->header;
	unit->entry.dCtlQHdr.qFlags = DRIVER_VERSION;
	unit->entry.dCtlRefNum = rt_mac_ref_num(driver);
	unit->master = &unit->entry;
}

static bool is_open(unsigned int driver)
{
	unsigned int opened = rt_mac_opened(driver / 2);

	/* A program checks each driver just before it opens that one. */
	if (opened)
		return opened & rt_mac_direction(rt_mac_ref_num(driver));
	return rt_mac_port_is_reserved(driver / 2);
}

/* Needs the lock. */
static DCtlHandle refresh(unsigned int driver)
{
	struct unit *unit = &table->units[driver];
	DCtlHandle *handle = &table->handles[~rt_mac_ref_num(driver)];
	struct rt_mac_port port;

	/* Every Mac had the drivers of ports A and B, and programs count on their entries. */
	if (driver / 2 > sPortB && !rt_mac_find_port(driver / 2, &port))
		return *handle = NULL;
	if (!unit->master)
		describe(unit, driver);
	unit->entry.dCtlFlags = (short)(unit->header.drvrFlags | (is_open(driver) ? dOpenedMask : 0));
	return *handle = &unit->master;
}

/* Needs the lock. */
static bool have_table(void)
{
	if (!table)
		table = rt_low_alloc(sizeof(*table));
	return table;
}

DCtlHandle GetDCtlEntry(short refNum)
{
	int driver = rt_mac_driver_by_ref_num(refNum);
	DCtlHandle handle = NULL;

	pthread_mutex_lock(&lock);
	if (driver >= 0 && have_table())
		handle = refresh(driver);
	pthread_mutex_unlock(&lock);
	return handle;
}

Ptr LMGetUTableBase(void)
{
	Ptr base = NULL;

	pthread_mutex_lock(&lock);
	if (have_table()) {
		for (unsigned int driver = 0; driver < RT_MAC_DRIVERS; driver++)
			refresh(driver);
		base = (Ptr)table->handles;
	}
	pthread_mutex_unlock(&lock);
	return base;
}

short LMGetUnitTableEntryCount(void)
{
	return RT_MAC_UNITS;
}

static UInt8 port_use(unsigned int slot)
{
	return rt_mac_opened(slot) || rt_mac_port_is_reserved(slot) ? useAsync : 0xff;
}

UInt8 LMGetPortAUse(void)
{
	return port_use(sPortA);
}

UInt8 LMGetPortBUse(void)
{
	return port_use(sPortB);
}
