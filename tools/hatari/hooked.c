// SPDX-License-Identifier: MIT
/* A run with the register hook: the adapter, inside Hatari, does all the work. */
#include "launch.h"

static int run_hooked(const struct launch *launch, struct child *child)
{
	const char *const *ports = launch->options.ports;
	struct words ours = {};
	int status = preload_set(launch->adapter, PRELOAD_HOOK, &launch->options,
				 &launch->verdict.layout);

	/* Its configuration may name the same ports. The Timer D patch falsifies the rate. */
	if (ports[SHIM_MODEM1])
		ADD_WORDS(&ours, "--rs232-in", "none", "--timer-d", "off");
	if (ports[SHIM_MODEM2] || ports[SHIM_SERIAL2])
		ADD_WORDS(&ours, "--scc-a-in", "none", "--scc-a-lan-in", "none", "--scc-b-in", "none");
	if (!status)
		status = child_start(child, launch, &ours);
	return status ? status : child_wait(child);
}

int launch_hooked(const struct launch *launch)
{
	return loan_ports(launch, run_hooked);
}
