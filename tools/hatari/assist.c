// SPDX-License-Identifier: MIT
/*
 * On the trace path the command does the work. From inside Hatari we only let it
 * have DCD and CTS, if it asks for them as 2.6 does, and keep the ring quiet.
 */
#include <dlfcn.h>
#include <stdarg.h>
#include <sys/ioctl.h>

#include "emulator.h"
#include "hook.h"

/* This knows nothing of Hatari's inside, and so works with any. */
__attribute__((visibility("default"))) int ioctl(int fd, unsigned long request, ...)
{
	static int (*_Atomic next)(int fd, unsigned long request, ...);
	struct winsize mailbox;
	va_list args;
	void *argument;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);
	if (!next)
		next = dlsym(RTLD_NEXT, "ioctl");
	if (request != TIOCMGET || next(fd, TIOCGWINSZ, &mailbox) ||
	    mailbox.ws_xpixel != PRELOAD_LINES_MARK)
		return next(fd, request, argument);
	*(int *)argument = mailbox.ws_ypixel;
	return 0;
}

/* Hatari leaves the pin at 0, which is a ring that never ends. */
static void read_gpip(void)
{
	*emulator_mfp(PLACE_MFP, MFP_GPIP) |= GPIP_RI & ~*emulator_mfp(PLACE_MFP, MFP_DDR);
	image.mfp[MFP_GPIP].read();
}

void assist_start(void)
{
	image_patch(MFP_BASE + MFP_GPIP, read_gpip, NULL);
}
