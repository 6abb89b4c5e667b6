// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <tos.h>

int main(void)
{
	short port = (short)Fopen("U:\\DEV\\MODEM1", O_RDWR);
	char answer[9] = "";
	long count;

	if (port < 0 || Fwrite(port, 6, "atari\n") != 6)
		return 1;
	for (long done = 0; done < 8; done += count) {
		count = Fread(port, 8 - done, answer + done);
		if (count < 0)
			return 2;
	}
	return Fclose(port) || puts(answer) < 0;
}
