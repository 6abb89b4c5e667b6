// SPDX-License-Identifier: MIT
#include <Serial.h>

#include "api.h"

static struct {
	short in, out;
	char buffer[API_BUFFER];
	IOParam write;
} ports[2];

static int mac_open(int slot, const struct handshake *handshake)
{
	SerShk shake = {
		.fXOn = !!handshake->xon,
		.fInX = !!handshake->xon,
		.xOn = handshake->xon,
		.xOff = handshake->xoff,
		.fCTS = handshake->dtrdsr ? kUseDSROutputFlowControl : handshake->rtscts,
		.fDTR = handshake->dtrdsr ? kUseDTRInputFlowControl : handshake->rtscts,
	};
	OSErr error = OpenDriver(slot ? ".BOut" : ".AOut", &ports[slot].out);

	if (error)
		return error;
	return OpenDriver(slot ? ".BIn" : ".AIn", &ports[slot].in) ||
	       SerReset(ports[slot].out, baud57600 + data8 + noParity + stop10) ||
	       SerSetBuf(ports[slot].in, ports[slot].buffer, API_BUFFER) ||
	       Control(ports[slot].out, handshake->dtrdsr ? kSERDHandshakeRS232 : kSERDHandshake,
		       &shake);
}

static long mac_send(int slot, const void *data, size_t size)
{
	IOParam *write = &ports[slot].write;

	if (write->ioResult)
		return write->ioResult == 1 ? 0 : write->ioResult;
	write->ioRefNum = ports[slot].out;
	write->ioBuffer = (Ptr)data;
	write->ioReqCount = (long)size;
	return PBWriteAsync((ParmBlkPtr)write) ? -1 : (long)size;
}

static long mac_receive(int slot, void *data, size_t size)
{
	long count;

	if (SerGetBuf(ports[slot].in, &count))
		return -1;
	if (count > (long)size)
		count = (long)size;
	return FSRead(ports[slot].in, &count, data) ? -1 : count;
}

static void mac_close(int slot)
{
	KillIO(ports[slot].out);
	CloseDriver(ports[slot].in);
	CloseDriver(ports[slot].out);
	ports[slot].write.ioResult = noErr;
}

const struct api api_mac = { API_BUFFER, mac_open, mac_send, mac_receive, mac_close };
