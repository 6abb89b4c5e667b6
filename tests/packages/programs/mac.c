// SPDX-License-Identifier: MIT
#include <stdio.h>

#include <Devices.h>
#include <Serial.h>

int main(void)
{
	long sent = 4, received = 8;
	char answer[9] = "";
	short input, output;

	if (OpenDriver(".AOut", &output) || OpenDriver(".AIn", &input) ||
	    SerReset(output, baud9600 + data8 + noParity + stop10))
		return 1;
	if (FSWrite(output, &sent, "mac\n") || FSRead(input, &received, answer))
		return 2;
	return CloseDriver(input) || CloseDriver(output) || puts(answer) < 0;
}
