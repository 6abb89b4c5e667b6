// SPDX-License-Identifier: MIT
/* Closes the guest's USB adapter during a timed break, and stays until its time is over. */
#include <err.h>
#include <unistd.h>

#include "engine/lib/engine.h"

#define BREAK_MS 1000

int main(void)
{
	struct retrotty_break timed = { RETROTTY_BREAK_NOW, BREAK_MS * 1000 };
	int fd = port_open("/dev/retrotty/usb", "115200 8N1");

	if (fd < 0 || ldisc_attach(fd) || ioctl(fd, RETROTTY_SET_BREAK, &timed) || close(fd))
		err(1, "break");
	sleep_ms(BREAK_MS);
	return 0;
}
