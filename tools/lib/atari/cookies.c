// SPDX-License-Identifier: MIT
/* What TOS tells of itself: the cookie jar, its list of serial ports, and the OS header. */
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "atari.h"

#include <dos.h>
#include <mint/cookie.h>
#include <mint/sysvars.h>

#define JAR_SLOTS	16
#define COOKIE(name)	((long)(name)[0] << 24 | (name)[1] << 16 | (name)[2] << 8 | (name)[3])

/* The one machine with MODEM1, MODEM2, SERIAL1 and SERIAL2, and its TOS */
#define MACHINE_TT	0x00020000
#define TOS_VERSION	0x0306

/*
 * Bits 7 to 5 say that the entry is a port, known to GEMDOS and to the BIOS. Programs
 * that declare them as bit-fields look at bits 0 to 2 on a little-endian machine.
 */
#define RSVF_PORT	0xe7

struct rsvf_entry {
	const char *name;
	unsigned char flags, spare, bios_device, unused;
};

struct cookie {
	long name, value;
};

/* Programs keep these addresses in ints, so all of it is in low memory. */
struct tables {
	struct cookie jar[JAR_SLOTS];
	struct rsvf_entry ports[RT_ATARI_PORTS + 1];
	char names[RT_ATARI_PORTS][sizeof("SERIAL1")];
	struct retrotty_atari_osheader header;
	long shift_keys;
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
static struct tables *tables;

/* Opening a port would raise its DTR, so a slot counts if its device exists. */
static void list_ports(void)
{
	static const char names[][sizeof(*tables->names)] = {
		"MODEM1", "MODEM2", "SERIAL1", "SERIAL2",
	};
	struct rsvf_entry *entry = tables->ports;
	char path[PATH_MAX];

	memcpy(tables->names, names, sizeof(names));
	for (int slot = 0; slot < RT_ATARI_PORTS; slot++)
		if (!rt_slot_path(slot, path, sizeof(path)) && !access(path, F_OK))
			*entry++ = (struct rsvf_entry){
				.name = tables->names[slot],
				.flags = RSVF_PORT,
				.bios_device = RT_ATARI_MODEM1 + slot,
			};
}

static void fill_tables(void)
{
	struct cookie *cookie;

	tables = rt_low_alloc(sizeof(*tables));
	if (!tables)
		return;
	list_ports();

	cookie = tables->jar;
	*cookie++ = (struct cookie){ COOKIE("_MCH"), MACHINE_TT };
	*cookie++ = (struct cookie){ COOKIE("RSVF"), (long)tables->ports };
	if (rt_atari_has_rsve())
		*cookie++ = (struct cookie){ COOKIE("RSVE"), 0 };
	*cookie = (struct cookie){ 0, JAR_SLOTS };

	tables->header.os_version = TOS_VERSION;
	tables->header.os_beg = &tables->header;
	tables->header.pkbshift = &tables->shift_keys;
}

void *rt_atari_cookie_jar(void)
{
	pthread_once(&once, fill_tables);
	return tables ? tables->jar : NULL;
}

void *rt_atari_os_header(void)
{
	pthread_once(&once, fill_tables);
	return tables ? &tables->header : NULL;
}

int Getcookie(long name, long *value)
{
	for (const struct cookie *cookie = rt_atari_cookie_jar(); cookie && cookie->name; cookie++)
		if ((uint32_t)cookie->name == (uint32_t)name) {
			if (value)
				*value = cookie->value;
			return C_FOUND;
		}
	return C_NOTFOUND;
}

int getcookie(long name, long *value)
{
	return Getcookie(name, value) == C_FOUND;
}

long get_sysvar(const volatile void *address)
{
	bool is_user = !Super(SUP_INQUIRE);
	long stack = is_user ? Super(SUP_SET) : 0;
	long value = *(const volatile long *)address;

	if (is_user)
		Super(stack);
	return value;
}
