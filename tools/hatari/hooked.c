// SPDX-License-Identifier: MIT
/* A run with the register hook: the adapter, inside Hatari, does all the work. */
#include "launch.h"

static int run_hooked(const struct launch *launch, struct child *child)
{
	/* Polling this input is the adapter's clock. The Timer D patch falsifies the rate. */
	static const char *const ours[] = {
		"--rs232-in", "/dev/null", "--rs232-out", "/dev/null", "--timer-d", "off", NULL
	};
	int status = preload_set(launch->adapter, &launch->options);

	if (!status)
		status = child_start(child, launch, ours);
	if (!status) {
		do
			status = child_check(child);
		while (status == CHILD_RUNNING);
	}
	return status;
}

int launch_hooked(const struct launch *launch)
{
	return loan_port(launch, run_hooked);
}
