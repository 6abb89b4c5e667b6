// SPDX-License-Identifier: MIT
/* Lending a port to Hatari, and giving it its settings back however Hatari ends. */
#include <errno.h>
#include <stdio.h>

#include "internal.h"
#include "launch.h"
#include "relay.h"

#define SET_BY_RELAY	(RETROTTY_SET_FRAME | RETROTTY_SET_FLOW | RETROTTY_SET_BAD_BYTES | \
			 RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_MARKS | RETROTTY_SET_TX_SIZE)

/* Finds here what would make the adapter fail, where it can have its exit code. */
static int try_port(const char *name, bool cts)
{
	struct retrotty_status status;
	struct retrotty_port *port;
	int err = retrotty_open(name, &relay_claim, &port);

	if (err)
		return err;
	err = retrotty_get_status(port, &status);
	if (!err && cts && !(status.lines_present & RETROTTY_LINE_CTS))
		err = rt_fail(EOPNOTSUPP, "%s has no CTS line", retrotty_path(port));
	retrotty_close(port);
	return err;
}

static void restore(struct retrotty_port *port, struct retrotty_config *saved)
{
	int err;

	saved->set = SET_BY_RELAY | (saved->rate ? RETROTTY_SET_RATE : 0);
	err = retrotty_set_config(port, saved);
	/* A port that is gone has no settings to get back. */
	if (err && err != -EIO)
		fprintf(stderr, "retrotty: %s\n", retrotty_error());
}

int loan_port(const struct launch *launch,
	      int (*run)(const struct launch *launch, struct child *child))
{
	struct child child = { .signals = -1 };
	struct retrotty_config saved;
	struct retrotty_port *port;
	/* While this is open, reserving the port does not toggle DTR. */
	int status = retrotty_open(launch->options.port, NULL, &port);

	if (status)
		return status;
	/* First, since a reservation changes a setting. */
	status = retrotty_get_config(port, &saved);
	if (!status)
		status = try_port(launch->options.port, launch->options.cts);
	if (!status) {
		status = run(launch, &child);
		restore(port, &saved);
	}
	retrotty_close(port);
	child_finish(&child);
	return status;
}
