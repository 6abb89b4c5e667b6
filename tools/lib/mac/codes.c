// SPDX-License-Identifier: MIT
/* What each control and status code takes from csParam and gives back. */
#include <errno.h>
#include <string.h>

#include <linux/retrotty_mac.h>

#include "channel.h"
#include "port/port.h"

#define INPUT_BUFFER_MAX 32768
/* 16 bytes at 50 bits per second */
#define FIFO_PATIENCE_MS 4000

/* Control 9's parameter: a pointer, then a 16-bit size. */
#define BUFFER_PARAM (sizeof(Ptr) + sizeof(short))

#define FOLLOWS_WRITES	0x01
#define DROPS_LINE	0x02	/* unlike a new rate, the kernel does this at once */
#define SELECTS_EVENTS	0x04

/**
 * struct code - a control or status code
 * @number: csCode
 * @size: bytes of csParam that it reads or, for a status, writes
 * @flags: see above
 * @what: completes "cannot ..."
 */
struct code {
	short number;
	unsigned char size;
	unsigned char flags;
	const char *what;
};

static const struct code controls[] = {
	{ kSERDConfiguration, sizeof(short), FOLLOWS_WRITES, "set that rate and frame" },
	{ kSERDInputBuffer, BUFFER_PARAM, 0, "resize the input buffer" },
	{ kSERDSerHShake, offsetof(SerShk, fDTR), SELECTS_EVENTS, "set that handshake" },
	{ kSERDClearBreak, 0, 0, "end the break" },
	{ kSERDSetBreak, 0, FOLLOWS_WRITES, "start a break" },
	{ kSERDBaudRate, sizeof(short), FOLLOWS_WRITES, "set that rate" },
	{ kSERDHandshake, sizeof(SerShk), SELECTS_EVENTS, "set that handshake" },
	{ kSERDClockMIDI, 0, FOLLOWS_WRITES, "set MIDI's 31250 bits per second" },
	{ kSERDMiscOptions, 1, 0, "set those options" },
	{ kSERDAssertDTR, 0, 0, "assert DTR" },
	{ kSERDNegateDTR, 0, FOLLOWS_WRITES | DROPS_LINE, "negate DTR" },
	{ kSERDSetPEChar, 1, 0, "set the replacement character" },
	{ kSERDSetPEAltChar, 2, 0, "set the replacement characters" },
	{ kSERDSetXOffFlag, 0, 0, "set the XOFF state" },
	{ kSERDClearXOffFlag, 0, 0, "clear the XOFF state" },
	{ kSERDSendXOn, 0, 0, "send XON" },
	{ kSERDSendXOnOut, 0, 0, "send XON" },
	{ kSERDSendXOff, 0, 0, "send XOFF" },
	{ kSERDSendXOffOut, 0, 0, "send XOFF" },
	{ kSERDResetChannel, 0, FOLLOWS_WRITES, "reset the channel" },
	{ kSERDHandshakeRS232, sizeof(SerShk), SELECTS_EVENTS, "set that handshake" },
	{ kSERDAssertRTS, 0, 0, "assert RTS" },
	{ kSERDNegateRTS, 0, FOLLOWS_WRITES | DROPS_LINE, "negate RTS" },
	{ kSERD115KBaud, 0, FOLLOWS_WRITES, "set 115200 bits per second" },
	{ kSERD230KBaud, 0, FOLLOWS_WRITES, "set 230400 bits per second" },
	{ 0 },
};

static const struct code statuses[] = {
	{ kSERDInputCount, sizeof(long), 0, "count the input" },
	{ kSERDStatus, sizeof(SerStaRec), 0, "read the status" },
	{ kSERDVersion, sizeof(short), 0, "read the version" },
	{ 0 },
};

_Static_assert(sizeof(SerShk) == sizeof(struct retrotty_mac_sershk), "SerShk is the ABI's");
_Static_assert(sizeof(SerStaRec) == sizeof(struct retrotty_mac_sersta), "so is SerStaRec");

static const struct code *find_code(const struct rt_mac_job *job)
{
	for (const struct code *code = job->is_status ? statuses : controls; code->what; code++)
		if (code->number == job->code)
			return code;
	return NULL;
}

bool rt_mac_follows_writes(const struct rt_mac_job *job)
{
	const struct code *code = find_code(job);

	return code && (code->flags & FOLLOWS_WRITES);
}

static OSErr refusal(const struct rt_mac_job *job)
{
	return job->is_status ? (OSErr)statusErr : (OSErr)controlErr;
}

static OSErr call_kernel(const struct rt_mac_job *job, const struct code *code,
			 struct retrotty_mac_call *call)
{
	struct retrotty_port *port = job->channel->port;
	int err = job->is_status ? rt_ask(port, RETROTTY_MAC_STATUS, call, code->what) :
				   rt_ioctl(port, RETROTTY_MAC_CONTROL, call, code->what);

	if (err == -EOPNOTSUPP || err == -ERANGE)
		return refusal(job);
	return rt_mac_result(err);
}

/* csParam is an array of shorts, so anything wider in it may be misaligned. */
static OSErr take_param(const struct rt_mac_job *job, const struct code *code,
			struct retrotty_mac_call *call)
{
	unsigned short size;

	if (code->number != kSERDInputBuffer) {
		if (code->size)
			memcpy(call->bytes, job->param, code->size);
		return noErr;
	}
	/* Unsigned, because the largest size does not fit in a short. */
	memcpy(&size, (const char *)job->param + sizeof(Ptr), sizeof(size));
	if (size > INPUT_BUFFER_MAX)
		return rt_mac_fail(paramErr, "the size of an input buffer is 0 to %d bytes",
				   INPUT_BUFFER_MAX);
	call->count = size;
	return noErr;
}

static void let_fifo_empty(struct retrotty_port *port)
{
	int timeout_ms = FIFO_PATIENCE_MS;
	struct retrotty_status status;

	if (!retrotty_get_status(port, &status) && !status.tx_count)
		rt_ioctl(port, RETROTTY_DRAIN, &timeout_ms, "drain");
}

static OSErr control(const struct rt_mac_job *job, const struct code *code)
{
	struct retrotty_mac_call call = { .code = code->number };
	OSErr err = take_param(job, code, &call);

	if (err)
		return err;
	if (code->flags & DROPS_LINE)
		let_fifo_empty(job->channel->port);
	err = call_kernel(job, code, &call);
	if (err)
		return err;

	if (code->flags & SELECTS_EVENTS)
		rt_mac_events_select(job->channel, call.shake.evts);
	/* Control() takes a const pointer, and a usual rate may well be a constant. */
	if (code->number == kSERDBaudRate && memcmp(job->param, &call.word, code->size) != 0)
		memcpy(job->param, &call.word, code->size);
	return noErr;
}

/* Programs ask before each read, and this way is shorter than the one through the tty. */
static OSErr count_input(const struct rt_mac_job *job, const struct code *code, size_t size)
{
	int count = rt_ask_claim(job->channel->port, RETROTTY_CLAIM_COUNT, RETROTTY_RX, code->what);

	if (count < 0)
		return rt_mac_result(count);
	if (size == sizeof(long))
		memcpy(job->param, &(long){ count }, sizeof(long));
	else
		memcpy(job->param, &count, size < sizeof(count) ? size : sizeof(count));
	return noErr;
}

static OSErr status(const struct rt_mac_job *job, const struct code *code)
{
	size_t size = code->size < job->param_size ? code->size : job->param_size;
	struct retrotty_mac_call call = { .code = code->number };
	OSErr err;

	rt_port_polled(job->channel->port);
	if (code->number == kSERDInputCount)
		return count_input(job, code, size);
	err = call_kernel(job, code, &call);
	if (err)
		return err;
	if (code->number == kSERDVersion && size == 1)
		call.bytes[0] = (uint8_t)call.word;
	memcpy(job->param, call.bytes, size);
	return noErr;
}

static OSErr perform(const struct rt_mac_job *job)
{
	const struct code *code = find_code(job);

	if (!code)
		return rt_mac_fail(refusal(job), "the Serial Driver has no %s code %d",
				   job->is_status ? "status" : "control", job->code);
	if (code->size && !job->param)
		return rt_mac_fail(paramErr, "cannot %s: the parameter is NULL", code->what);
	if (job->is_status)
		return status(job, code);
	return control(job, code);
}

OSErr rt_mac_perform(struct rt_mac_job *job)
{
	job->result = rt_mac_told(perform(job));
	job->performed = true;
	return job->result;
}
