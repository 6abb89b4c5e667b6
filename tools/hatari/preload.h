/* SPDX-License-Identifier: MIT */
/* How the command talks to the adapter, through Hatari's environment. */
#ifndef HATARI_PRELOAD_H
#define HATARI_PRELOAD_H

#include <stdbool.h>

/* Below the directory above the command's own */
#define PRELOAD_PATH	"lib/retrotty/hatari-adapter.so"

/* Without a port, the adapter only prints this and PRELOAD_FITS, or what is wrong. */
#define PRELOAD_VERDICT	"retrotty-adapter: "
#define PRELOAD_FITS	"fits"

/* Hatari's name and version, in its output and in its file */
#define HATARI_BANNER	"Hatari v"

/**
 * struct shim_options - what the user asked for
 * @port: the port
 * @rsve: the machine has an RSVE board
 * @cts: CTS holds the port's output
 */
struct shim_options {
	const char *port;
	bool rsve;
	bool cts;
};

/* Puts @adapter first in LD_PRELOAD, and the options beside it. 0 or a negative errno. */
int preload_set(const char *adapter, const struct shim_options *options);

/* False if preload_set() was not called. The port lasts until preload_clear(). */
bool preload_get(struct shim_options *options);

/* Undoes preload_set(). */
void preload_clear(void);

#endif /* HATARI_PRELOAD_H */
