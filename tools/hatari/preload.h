/* SPDX-License-Identifier: MIT */
/* How the command talks to the adapter, through Hatari's environment, and is answered. */
#ifndef HATARI_PRELOAD_H
#define HATARI_PRELOAD_H

#include <stdbool.h>

#include "layout.h"

/* Below the directory above the command's own */
#define PRELOAD_PATH		"lib/retrotty/hatari-adapter.so"

/* Hatari's name and version, in its output and in its file */
#define HATARI_BANNER		"Hatari v"

/* The trial run needs room for this many arguments, which it replaces. */
#define PRELOAD_TRIAL_WORDS	18

/* Hatari's input on the trace path is a pty, whose window size has this and the lines. */
#define PRELOAD_LINES_MARK	0xbd68

enum preload_job { PRELOAD_TRY, PRELOAD_HOOK, PRELOAD_ASSIST };

enum shim_port { SHIM_MODEM1, SHIM_MODEM2, SHIM_SERIAL2, SHIM_PORTS };

/**
 * struct shim_options - what the user asked for
 * @ports: the real port for each of the Atari's, or NULL
 * @rsve: the machine has an RSVE board
 * @cts: CTS holds the ports' output
 * @overflow: input does not wait for room in the BIOS's buffer
 */
struct shim_options {
	const char *ports[SHIM_PORTS];
	bool rsve;
	bool cts;
	bool overflow;
};

/**
 * struct verdict - how a trial run went
 * @layout: what it found
 * @misfit: why it did not reach further
 */
struct verdict {
	struct layout layout;
	char misfit[160];
};

/* Puts @adapter first in LD_PRELOAD, and the rest beside it. 0 or a negative errno. */
int preload_set(const char *adapter, enum preload_job job, const struct shim_options *options,
		const struct layout *tried);

/* False if preload_set() was not called. The ports last until preload_clear(). */
bool preload_get(enum preload_job *job, struct shim_options *options, struct layout *tried);

/* Undoes preload_set(). */
void preload_clear(void);

/* A verdict is one line of Hatari's output. Any other leaves @verdict as it is. */
void preload_print_verdict(const struct verdict *verdict);
void preload_parse_verdict(const char *line, struct verdict *verdict);

#endif /* HATARI_PRELOAD_H */
