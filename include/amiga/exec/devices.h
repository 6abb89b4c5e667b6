/* SPDX-License-Identifier: MIT */
/* What OpenDevice() leaves in a request. */
#ifndef RETROTTY_AMIGA_EXEC_DEVICES_H
#define RETROTTY_AMIGA_EXEC_DEVICES_H

#include <exec/libraries.h>
#include <exec/ports.h>

struct Device {
	struct Library dd_Library;
};

struct Unit;

#endif /* RETROTTY_AMIGA_EXEC_DEVICES_H */
