// SPDX-License-Identifier: MIT
#include <stdio.h>

#include <devices/serial.h>
#include <proto/exec.h>

static BYTE transfer(struct IOExtSer *serial, UWORD command, char *data, ULONG length)
{
	serial->IOSer.io_Command = command;
	serial->IOSer.io_Data = data;
	serial->IOSer.io_Length = length;
	return DoIO(serial);
}

int main(void)
{
	struct IOExtSer *serial = CreateIORequest(CreateMsgPort(), sizeof(*serial));
	char answer[9] = "";

	if (!serial || OpenDevice(SERIALNAME, 0, serial, 0))
		return 1;
	if (transfer(serial, CMD_WRITE, "amiga\n", 6) || transfer(serial, CMD_READ, answer, 8))
		return 2;
	CloseDevice(serial);
	return puts(answer) < 0;
}
