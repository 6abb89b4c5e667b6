// SPDX-License-Identifier: MIT
/* The native ioctls as functions. */
#include <errno.h>
#include <sys/ioctl.h>

#include "internal.h"
#include "port.h"

#define CANNOT_MAKE "the port cannot make that rate, %u b/s, within 2 %%; "

int rt_refuse_rate(int fd, uint32_t rate)
{
	struct retrotty_rates near = { .rate = rate };

	/* If this fails, as with a module from before an upgrade, nothing is known. */
	ioctl(fd, RETROTTY_GET_RATES, &near);
	if (near.offered)
		return rt_fail(ERANGE, CANNOT_MAKE "its driver would take %u instead", rate,
			       near.offered);
	if (near.below && near.above && near.below != near.above)
		return rt_fail(ERANGE, CANNOT_MAKE "the nearest are %u and %u", rate, near.below,
			       near.above);
	if (near.below != near.above)
		return rt_fail(ERANGE, CANNOT_MAKE "its %s is %u", rate,
			       near.below ? "highest" : "lowest", near.below ?: near.above);
	return rt_fail(ERANGE, CANNOT_MAKE "choose another rate", rate);
}

int retrotty_get_config(struct retrotty_port *port, struct retrotty_config *config)
{
	return rt_ioctl(port, RETROTTY_GET_CONFIG, config, "read the settings");
}

int retrotty_set_config(struct retrotty_port *port, struct retrotty_config *config)
{
	int err = rt_ioctl(port, RETROTTY_SET_CONFIG, config, "change the settings");

	if (err != -ERANGE)
		return err;
	rt_refuse_rate(retrotty_fd(port), config->rate);
	return rt_fail(ERANGE, "%s: %s", retrotty_path(port), retrotty_error());
}

int retrotty_get_status(struct retrotty_port *port, struct retrotty_status *status)
{
	return rt_ioctl(port, RETROTTY_GET_STATUS, status, "read the status");
}

int retrotty_set_lines(struct retrotty_port *port, unsigned int mask, unsigned int values)
{
	struct retrotty_lines lines = { .mask = mask, .values = values };

	return rt_ioctl(port, RETROTTY_SET_LINES, &lines, "set the modem lines");
}

int retrotty_set_break(struct retrotty_port *port, enum retrotty_break_mode mode,
		       unsigned int duration_us)
{
	struct retrotty_break request = { .mode = mode, .duration_us = duration_us };

	return rt_ioctl(port, RETROTTY_SET_BREAK, &request, "control the break");
}

int retrotty_take_errors(struct retrotty_port *port, unsigned int mask)
{
	int err = rt_ask(port, RETROTTY_TAKE_ERRORS, &mask, "read the errors");

	return err ? err : (int)mask;
}

int retrotty_flush(struct retrotty_port *port, unsigned int directions)
{
	return rt_ioctl(port, RETROTTY_FLUSH, &directions, "flush");
}

int retrotty_watch(struct retrotty_port *port, const struct retrotty_watch *watch)
{
	struct retrotty_watch request = *watch;

	return rt_ioctl(port, RETROTTY_WATCH, &request, "watch for events");
}

int retrotty_hook(struct retrotty_port *port, const struct retrotty_hook *hook)
{
	struct retrotty_hook request = *hook;

	return rt_ioctl(port, RETROTTY_HOOK, &request, "install the hook");
}
