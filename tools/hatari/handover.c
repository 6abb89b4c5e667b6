// SPDX-License-Identifier: MIT
/* Without the hook, the SCC's ports are left to Hatari's own code. */
#include "internal.h"
#include "launch.h"

/* Hatari sets no more than the rate, and XON and XOFF must get through. */
static int prepare(const char *name, bool cts, char *path)
{
	struct retrotty_config config;
	struct retrotty_port *port;
	int err = retrotty_port_path(name, path, PATH_MAX);

	if (!err)
		err = retrotty_open(name, NULL, &port);
	if (err)
		return err;
	err = retrotty_get_config(port, &config);
	if (!err) {
		config.set = RETROTTY_SET_FLOW;
		config.flow_in = 0;
		config.flow_out = cts ? RETROTTY_LINE_CTS : config.flow_out & RETROTTY_LINE_CTS;
		err = retrotty_set_config(port, &config);
	}
	retrotty_close(port);
	return err;
}

int hand_over_scc(const struct launch *launch, struct words *ours)
{
	static const char *const options[SHIM_PORTS][2] = {
		[SHIM_MODEM2] = { "--scc-b-in", "--scc-b-out" },
		[SHIM_SERIAL2] = { "--scc-a-in", "--scc-a-out" },
	};
	static char paths[SHIM_PORTS][PATH_MAX];
	int err = 0;

	for (size_t i = SHIM_MODEM2; !err && i < SHIM_PORTS; i++) {
		if (!launch->options.ports[i])
			continue;
		err = prepare(launch->options.ports[i], launch->options.cts, paths[i]);
		ADD_WORDS(ours, options[i][0], paths[i], options[i][1], paths[i]);
	}
	return err;
}
