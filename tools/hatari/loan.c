// SPDX-License-Identifier: MIT
/* Lending ports to Hatari, and giving them their settings back however Hatari ends. */
#include <errno.h>
#include <stdio.h>

#include "internal.h"
#include "launch.h"
#include "relay.h"

#define SET_BY_RELAY	(RETROTTY_SET_FRAME | RETROTTY_SET_FLOW | RETROTTY_SET_BAD_BYTES | \
			 RETROTTY_SET_RX_SIZE | RETROTTY_SET_RX_MARKS | RETROTTY_SET_TX_SIZE)

/**
 * struct loan - one port
 * @port: while this is open, reserving the port does not toggle DTR
 * @claimed: a trial of the reservation
 * @changed: that has succeeded, and so changed a setting
 * @saved: its settings
 */
struct loan {
	struct retrotty_port *port;
	struct retrotty_port *claimed;
	bool changed;
	struct retrotty_config saved;
};

/* Finds here what would make the adapter fail, where it can have its exit code. */
static int borrow(struct loan *loan, const char *name, bool cts)
{
	struct retrotty_status status;
	int err = retrotty_open(name, NULL, &loan->port);

	/* First, since a reservation changes a setting. */
	if (!err)
		err = retrotty_get_config(loan->port, &loan->saved);
	if (!err)
		err = retrotty_open(name, &relay_claim, &loan->claimed);
	if (!err)
		err = retrotty_get_status(loan->port, &status);
	if (!err && cts && !(status.lines_present & RETROTTY_LINE_CTS))
		err = rt_fail(EOPNOTSUPP, "%s has no CTS line", retrotty_path(loan->port));
	return err;
}

static void restore(struct loan *loan)
{
	int err;

	loan->saved.set = SET_BY_RELAY | (loan->saved.rate ? RETROTTY_SET_RATE : 0);
	err = retrotty_set_config(loan->port, &loan->saved);
	/* A port that is gone has no settings to get back. */
	if (err && err != -EIO)
		fprintf(stderr, "retrotty: %s\n", retrotty_error());
}

int loan_ports(const struct launch *launch,
	       int (*run)(const struct launch *launch, struct child *child))
{
	struct loan loans[SHIM_PORTS] = {}, *const end = loans + SHIM_PORTS;
	struct child child = { .signals = -1 };
	int status = 0;

	for (size_t i = 0; !status && i < SHIM_PORTS; i++)
		if (launch->options.ports[i])
			status = borrow(&loans[i], launch->options.ports[i], launch->options.cts);
	/* Only now, so that a port that is named twice is found busy. */
	for (struct loan *loan = loans; loan < end; loan++) {
		loan->changed = loan->claimed;
		retrotty_close(loan->claimed);
	}
	if (!status)
		status = run(launch, &child);
	for (struct loan *loan = loans; loan < end; loan++) {
		if (loan->changed)
			restore(loan);
		retrotty_close(loan->port);
	}
	child_finish(&child);
	return status;
}
