// SPDX-License-Identifier: MIT
#include <stdint.h>

#include <Serial.h>

#include "habits.h"

static short in, out;
static char buffer[4096], byte;
static IOParam block;
static uint64_t end;

static bool open_port(void)
{
	return !OpenDriver(".AOut", &out) && !OpenDriver(".AIn", &in) &&
	       !SerReset(out, baud9600 + data8 + noParity + stop10) &&
	       !SerSetBuf(in, buffer, sizeof(buffer));
}

static bool fsread(void)
{
	long count = 1;

	return !FSRead(in, &count, &byte) && byte == HABIT_BYTE;
}

static bool sergetbuf_fsread(void)
{
	long count = 0;

	return !SerGetBuf(in, &count) && count && fsread();
}

static bool fswrite(void)
{
	long count = 1;

	return !FSWrite(out, &count, &(char){ HABIT_BYTE });
}

static const struct call calls[] = {
	{ "FSRead", CALL_GET, fsread },
	{ "SerGetBuf, FSRead", CALL_ASK_AND_GET, sergetbuf_fsread },
	{ "FSWrite", CALL_PUT, fswrite },
	{}
};

static long waiting(void)
{
	long count = 0;

	SerGetBuf(in, &count);
	return count;
}

static bool has_one(void)
{
	return waiting();
}

static bool reads_some(void)
{
	long count = waiting();

	return !FSRead(in, &count, &byte) && count;
}

static bool has_three(void)
{
	return waiting() >= 3;
}

static bool carrier_lost(void)
{
	SerStaRec status;

	return !Status(in, kSERDStatus, &status) && !(status.modemStatus & dcdEvent);
}

static void start_read(int ms)
{
	(void)ms;
	block = (IOParam){ .ioRefNum = in, .ioBuffer = &byte, .ioReqCount = 1 };
	PBReadAsync((ParmBlkPtr)&block);
}

static bool read_is_done(void)
{
	SystemTask();
	return *(volatile OSErr *)&block.ioResult == noErr;
}

static void set_tick_end(int ms)
{
	end = TickCount() + ms * 60 / 1000;
}

static bool ticks_are_up(void)
{
	return TickCount() >= end;
}

static uint64_t microseconds(void)
{
	UnsignedWide now;

	Microseconds(&now);
	return (uint64_t)now.hi << 32 | now.lo;
}

static void set_microsecond_end(int ms)
{
	end = microseconds() + ms * 1000ULL;
}

static bool microseconds_are_up(void)
{
	return microseconds() >= end;
}

static bool terminal(void)
{
	EventRecord event;

	SystemTask();
	return GetNextEvent(everyEvent, &event) || Button() || waiting() || !TickCount();
}

static const struct loop loops[] = {
	{ "SerGetBuf", END_BYTE, has_one, NULL },
	{ "SerGetBuf, for a count", END_THREE_BYTES, has_three, NULL },
	{ "FSRead of that count", END_BYTE, reads_some, NULL },
	{ "Status 8", END_CARRIER, carrier_lost, NULL },
	{ "SystemTask, ioResult", END_BYTE, read_is_done, start_read },
	{ "TickCount", END_TIME, ticks_are_up, set_tick_end },
	{ "Microseconds", END_TIME, microseconds_are_up, set_microsecond_end },
	{ "events, port and ticks", END_BYTE, terminal, NULL },
	{}
};

const struct habits habits_mac = { "Mac", open_port, calls, loops };
