// SPDX-License-Identifier: MIT
/*
 * A terminal for the modem port, at 38400 8E1 with hardware handshake, as one
 * would write it for a Mac. It sends its standard input and prints what arrives.
 * After the last line it waits for the far end to fall silent, and hangs up.
 */
#include <stdio.h>

#include <Devices.h>
#include <Serial.h>

#define QUIET_TICKS 60

static short input, output;
static char input_buffer[1024];

static ParamBlockRec read_block;
static char received[256];
static volatile Boolean heard;

static OSErr start_read(void)
{
	long waiting = 0;

	/* A read waits for all its bytes, so ask for those that are there, or one. */
	SerGetBuf(input, &waiting);
	if (waiting > (long)sizeof(received))
		waiting = sizeof(received);
	read_block.ioParam.ioReqCount = waiting ? waiting : 1;
	return PBReadAsync(&read_block);
}

static pascal void read_done(ParmBlkPtr block)
{
	OSErr result = block->ioParam.ioResult;

	for (long i = 0; i < block->ioParam.ioActCount; i++)
		if (received[i] != '\r')
			putchar(received[i]);
	if (result == breakRecd)
		puts("[break]");
	fflush(stdout);
	heard = true;
	if (result == noErr || result == breakRecd)
		start_read();
}

static OSErr open_port(void)
{
	SerShk handshake = { .fCTS = 1, .fDTR = 1 };
	OSErr err = OpenDriver(".AOut", &output);

	if (err == noErr)
		err = OpenDriver(".AIn", &input);
	if (err == noErr)
		err = SerSetBuf(input, input_buffer, sizeof(input_buffer));
	if (err == noErr)
		err = Control(output, kSERDHandshake, &handshake);
	if (err == noErr)
		err = SerReset(output, baud38400 + data8 + evenParity + stop10);
	return err;
}

static OSErr converse(void)
{
	OSErr err;
	int key;

	read_block.ioParam.ioCompletion = NewIOCompletionUPP(read_done);
	read_block.ioParam.ioRefNum = input;
	read_block.ioParam.ioBuffer = received;
	err = start_read();

	while (err == noErr && (key = getchar()) != EOF) {
		char byte = (char)(key == '\n' ? '\r' : key);
		long count = 1;

		err = FSWrite(output, &count, &byte);
	}
	do {
		heard = false;
		Delay(QUIET_TICKS, NULL);
	} while (err == noErr && heard);
	return err;
}

int main(void)
{
	OSErr err = open_port();

	if (err == noErr)
		err = converse();

	KillIO(output);
	SerSetBuf(input, NULL, 0);
	CloseDriver(input);
	CloseDriver(output);

	if (err != noErr)
		fprintf(stderr, "mac-terminal: the modem port failed with error %d\n", err);
	return err != noErr;
}
