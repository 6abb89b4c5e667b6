// SPDX-License-Identifier: MIT
#include <stdint.h>
#include <stdio.h>

#include <retrotty-events.h>
#include <retrotty.h>

int main(void)
{
	const struct retrotty_claim claim = { .access = RETROTTY_RX | RETROTTY_TX };
	char answer[9] = "";
	struct retrotty_read request = { .buf = (uintptr_t)answer, .len = 8, .timeout_ms = -1 };
	struct retrotty_port *port;

	if (retrotty_open("MODEM1", &claim, &port) || retrotty_write(port, "native\n", 7) != 7)
		return 1;
	if (retrotty_read(port, &request) != 8)
		return 2;
	retrotty_close(port);
	return puts(answer) < 0;
}
