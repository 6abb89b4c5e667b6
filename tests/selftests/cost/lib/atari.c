// SPDX-License-Identifier: MIT
#include <stddef.h>
#include <stdint.h>

#include <mintbind.h>
#include <tos.h>

#include "habits.h"

/* What <time.h> makes of clock() for old source */
long retrotty_atari_clock(void);

static int handle;
static long end;

static bool open_port(void)
{
	handle = (int)Fopen("U:\\DEV\\MODEM1", FO_RW);
	return handle >= 0 && Bcostat(DEV_AUX);
}

static bool bconin(void)
{
	return Bconin(DEV_AUX) == HABIT_BYTE;
}

static bool cauxin(void)
{
	return Cauxin() == HABIT_BYTE;
}

static bool fread_one(void)
{
	char byte;

	return Fread(handle, 1, &byte) == 1 && byte == HABIT_BYTE;
}

static bool bconstat(void)
{
	return Bconstat(DEV_AUX);
}

static bool bconstat_bconin(void)
{
	return Bconstat(DEV_AUX) && Bconin(DEV_AUX) == HABIT_BYTE;
}

static bool cauxis_cauxin(void)
{
	return Cauxis() && Cauxin() == HABIT_BYTE;
}

static bool fionread_fread(void)
{
	long count = 0;

	return !Fcntl(handle, &count, FIONREAD) && count && fread_one();
}

static bool bconout(void)
{
	return Bconout(DEV_AUX, HABIT_BYTE);
}

static bool cauxout(void)
{
	return Cauxout(HABIT_BYTE);
}

static bool fwrite_one(void)
{
	return Fwrite(handle, 1, &(char){ HABIT_BYTE }) == 1;
}

static const struct call calls[] = {
	{ "Bconin", CALL_GET, bconin },
	{ "Cauxin", CALL_GET, cauxin },
	{ "Fread", CALL_GET, fread_one },
	{ "Bconstat, Bconin", CALL_ASK_AND_GET, bconstat_bconin },
	{ "Cauxis, Cauxin", CALL_ASK_AND_GET, cauxis_cauxin },
	{ "FIONREAD, Fread", CALL_ASK_AND_GET, fionread_fread },
	{ "Bconout", CALL_PUT, bconout },
	{ "Cauxout", CALL_PUT, cauxout },
	{ "Fwrite", CALL_PUT, fwrite_one },
	{}
};

static bool has_three(void)
{
	return Finstat(handle) >= 3;
}

static bool carrier_lost(void)
{
	long lines = TIOCM_CAR;

	return !Fcntl(handle, &lines, TIOCCTLGET) && !(lines & TIOCM_CAR);
}

static bool cconis(void)
{
	return Cconis();
}

static void set_clock_end(int ms)
{
	end = retrotty_atari_clock() + ms / 5;
}

static bool clock_is_up(void)
{
	return retrotty_atari_clock() >= end;
}

static bool terminal(void)
{
	return Bconstat(DEV_AUX) || Bconstat(DEV_CONSOLE) || Kbshift(-1) || !Bcostat(DEV_AUX) ||
	       Tgettime() < 0 || retrotty_atari_clock() < 0;
}

#if defined(__x86_64__) || defined(__aarch64__)
#define SERVES_ADDRESSES
#define GPIP_NO_CARRIER 0x02

/* Variables, or the compiler warns of a constant so close to NULL. */
static const volatile uint32_t *volatile hz_200 = (uint32_t *)0x4ba;
static const volatile uint8_t *volatile gpip = (uint8_t *)0xfffa01;

static long read_gpip(void)
{
	return *gpip;
}

static bool gpip_shows_no_carrier(void)
{
	return Supexec(read_gpip) & GPIP_NO_CARRIER;
}

static long read_hz_200(void)
{
	return *hz_200;
}

static void set_hz_200_end(int ms)
{
	end = Supexec(read_hz_200) + ms / 5;
}

static bool hz_200_is_up(void)
{
	return Supexec(read_hz_200) >= end;
}
#endif

static const struct loop loops[] = {
	{ "Bconstat", END_BYTE, bconstat, NULL },
	{ "Fread", END_BYTE, fread_one, NULL },
	{ "Finstat", END_THREE_BYTES, has_three, NULL },
	{ "TIOCCTLGET", END_CARRIER, carrier_lost, NULL },
	{ "Cconis", END_KEY, cconis, NULL },
	{ "clock", END_TIME, clock_is_up, set_clock_end },
	{ "port, keys and clocks", END_BYTE, terminal, NULL },
	{ "the same, until a key", END_KEY, terminal, NULL },
#ifdef SERVES_ADDRESSES
	{ "Supexec, GPIP", END_CARRIER, gpip_shows_no_carrier, NULL },
	{ "Supexec, _hz_200", END_TIME, hz_200_is_up, set_hz_200_end },
#endif
	{}
};

const struct habits habits_atari = { "Atari", open_port, calls, loops };
