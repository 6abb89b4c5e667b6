// SPDX-License-Identifier: MIT
/* The library that is preloaded into Hatari: its start and its end. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "emulator.h"
#include "hook.h"
#include "internal.h"
#include "trial.h"

static pid_t owner;

static void start_hook(const struct shim_options *options, const struct layout *tried)
{
	int err = image_inspect();

	if (!err)
		err = emulator_adopt(tried);
	if (!err)
		err = hook_start(options);
	if (err) {
		fprintf(stderr, "retrotty: cannot hook into Hatari: %s\n", retrotty_error());
		_exit(EXIT_FAILURE);
	}
	owner = getpid();
}

/* The C library passes a constructor the arguments that main() will get. */
static void __attribute__((constructor)) adapter_start(int argc, char **argv)
{
	struct shim_options options;
	struct verdict verdict;
	struct layout tried;
	enum preload_job job;

	/* In a wrapper script, leave everything for the Hatari that it will start. */
	if (!preload_get(&job, &options, &tried) || !image_is_hatari())
		return;
	if (job == PRELOAD_TRY && !trial_start(argc, argv, &verdict))
		preload_print_verdict(&verdict);
	if (job == PRELOAD_HOOK)
		start_hook(&options, &tried);
	if (job == PRELOAD_ASSIST && tried.reach >= REACH_PINS && !image_inspect() &&
	    !emulator_adopt(&tried))
		assist_start();
	preload_clear();
}

static void __attribute__((destructor)) adapter_stop(void)
{
	/* A forked child has none of the threads. */
	if (owner == getpid())
		hook_stop();
}
