// SPDX-License-Identifier: MIT
#include <stdint.h>

#include <devices/serial.h>
#include <devices/timer.h>
#include <proto/all.h>

#include "habits.h"

#define STATUS_NO_CARRIER 0x20

static struct IOExtSer serial;
static struct timerequest timer;
static struct MsgPort *replies;
static char byte;
static BPTR ser;
static uint64_t end;

static bool open_port(void)
{
	replies = CreateMsgPort();
	serial.IOSer.io_Message.mn_ReplyPort = replies;
	serial.io_SerFlags = SERF_SHARED | SERF_XDISABLED;
	timer.tr_node.io_Message.mn_ReplyPort = replies;
	return !OpenDevice(SERIALNAME, 0, &serial, 0) &&
	       !OpenDevice(TIMERNAME, UNIT_MICROHZ, &timer, 0);
}

static struct IOExtSer *request(UWORD command)
{
	serial.IOSer.io_Command = command;
	serial.IOSer.io_Data = &byte;
	serial.IOSer.io_Length = 1;
	return &serial;
}

static bool do_read(void)
{
	return !DoIO(request(CMD_READ)) && byte == HABIT_BYTE;
}

static bool send_read(void)
{
	SendIO(request(CMD_READ));
	return !WaitIO(&serial) && byte == HABIT_BYTE;
}

static ULONG waiting(void)
{
	return DoIO(request(SDCMD_QUERY)) ? 0 : serial.IOSer.io_Actual;
}

static bool query_read(void)
{
	return waiting() && do_read();
}

static bool do_write(void)
{
	byte = HABIT_BYTE;
	return !DoIO(request(CMD_WRITE));
}

static bool send_write(void)
{
	byte = HABIT_BYTE;
	SendIO(request(CMD_WRITE));
	return !WaitIO(&serial);
}

static const struct call calls[] = {
	{ "DoIO, CMD_READ", CALL_GET, do_read },
	{ "SendIO and WaitIO, CMD_READ", CALL_GET, send_read },
	{ "SDCMD_QUERY, CMD_READ", CALL_ASK_AND_GET, query_read },
	{ "DoIO, CMD_WRITE", CALL_PUT, do_write },
	{ "SendIO and WaitIO, CMD_WRITE", CALL_PUT, send_write },
	{}
};

static bool has_one(void)
{
	return waiting();
}

static bool reads_some(void)
{
	ULONG count = waiting();

	request(CMD_READ)->IOSer.io_Length = count;
	return !DoIO(&serial) && count;
}

static bool carrier_lost(void)
{
	SendIO(request(SDCMD_QUERY));
	return !WaitIO(&serial) && (serial.io_Status & STATUS_NO_CARRIER);
}

static void start_read(int ms)
{
	(void)ms;
	SendIO(request(CMD_READ));
}

static bool read_is_done(void)
{
	return CheckIO(&serial);
}

static bool has_message(void)
{
	return GetMsg(replies);
}

static void start_timer(int ms)
{
	timer.tr_node.io_Command = TR_ADDREQUEST;
	timer.tr_time.tv_secs = ms / 1000;
	timer.tr_time.tv_micro = ms % 1000 * 1000L;
	SendIO(&timer);
}

static bool has_signal(void)
{
	return SetSignal(0, 0) & 1U << replies->mp_SigBit;
}

static bool has_key(void)
{
	return WaitForChar(Input(), 0);
}

static void open_ser(int ms)
{
	(void)ms;
	ser = Open("SER:", MODE_OLDFILE);
}

static bool ser_has_one(void)
{
	return WaitForChar(ser, 0);
}

static uint64_t date_ms(void)
{
	struct DateStamp now;

	DateStamp(&now);
	return (now.ds_Days * 1440ULL + now.ds_Minute) * 60000 + now.ds_Tick * 20ULL;
}

static void set_date_end(int ms)
{
	end = date_ms() + ms;
}

static bool date_is_up(void)
{
	return date_ms() >= end;
}

static uint64_t system_ms(void)
{
	timer.tr_node.io_Command = TR_GETSYSTIME;
	DoIO(&timer);
	return timer.tr_time.tv_secs * 1000ULL + timer.tr_time.tv_micro / 1000;
}

static void set_system_end(int ms)
{
	end = system_ms() + ms;
}

static bool system_time_is_up(void)
{
	return system_ms() >= end;
}

static bool terminal(void)
{
	return CheckIO(&serial) || CheckSignal(SIGBREAKF_CTRL_C) || has_key() || !date_ms();
}

static const struct loop loops[] = {
	{ "SDCMD_QUERY", END_BYTE, has_one, NULL },
	{ "CMD_READ of that count", END_BYTE, reads_some, NULL },
	{ "SDCMD_QUERY, by SendIO", END_CARRIER, carrier_lost, NULL },
	{ "CheckIO", END_BYTE, read_is_done, start_read },
	{ "GetMsg", END_BYTE, has_message, start_read },
	{ "SetSignal, for the timer", END_TIME, has_signal, start_timer },
	{ "WaitForChar", END_KEY, has_key, NULL },
	{ "WaitForChar on SER:", END_BYTE, ser_has_one, open_ser },
	{ "DateStamp", END_TIME, date_is_up, set_date_end },
	{ "TR_GETSYSTIME", END_TIME, system_time_is_up, set_system_end },
	{ "request, keys and date", END_BYTE, terminal, start_read },
	{}
};

const struct habits habits_amiga = { "Amiga", open_port, calls, loops };
