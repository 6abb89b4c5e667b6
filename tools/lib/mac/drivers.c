// SPDX-License-Identifier: MIT
/* The serial drivers' names and reference numbers. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "channel.h"

#define BUILT_IN_DRIVERS	4
/* A card's drivers went into the free units, from 48 on. An input's number is even. */
#define FIRST_CARD_REF_NUM	(-50)

short rt_mac_ref_num(unsigned int driver)
{
	if (driver < BUILT_IN_DRIVERS)
		return (short)(ainRefNum - (int)driver);
	return (short)(FIRST_CARD_REF_NUM - (int)(driver - BUILT_IN_DRIVERS));
}

int rt_mac_driver_by_ref_num(short ref_num)
{
	int driver = ainRefNum - ref_num;

	if (driver >= 0 && driver < BUILT_IN_DRIVERS)
		return driver;
	driver = BUILT_IN_DRIVERS + FIRST_CARD_REF_NUM - ref_num;
	return driver >= BUILT_IN_DRIVERS && driver < RT_MAC_DRIVERS ? driver : -1;
}

char *rt_mac_driver_name(unsigned int driver, char name[RT_MAC_DRIVER_NAME_MAX])
{
	snprintf(name, RT_MAC_DRIVER_NAME_MAX, ".%c%s", 'A' + driver / 2, driver % 2 ? "Out" : "In");
	return name;
}

/* Reads no further into @given than it has to: a Pascal string has no terminator. */
static bool is_named(const char *given, const char *name)
{
	size_t length = strlen(name);

	if ((unsigned char)given[0] == length)
		return !strncasecmp(given + 1, name, length);
	/* GCC turns the "\p" of a Pascal string into a plain p, and Aztec's "\P" likewise. */
	return !strncasecmp(given + (given[0] == 'p' || given[0] == 'P'), name, length + 1);
}

int rt_mac_driver_by_name(const char *given)
{
	char name[RT_MAC_DRIVER_NAME_MAX];

	for (int driver = 0; driver < RT_MAC_DRIVERS; driver++)
		if (is_named(given, rt_mac_driver_name(driver, name)))
			return driver;
	return -1;
}
