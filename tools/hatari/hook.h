/* SPDX-License-Identifier: MIT */
/*
 * The register hook: our chips answer for Hatari's. Calls that fail return a
 * negative errno and leave a cause for retrotty_error().
 */
#ifndef HATARI_HOOK_H
#define HATARI_HOOK_H

#include "preload.h"
#include "scc.h"

/* hook.c: opens the ports, before Hatari has started; and sends what is left. */
int hook_start(const struct shim_options *options);
void hook_stop(void);

/* hook_mfp.c. Without a wire the MFP is idle. */
void hook_mfp_install(const struct shim_options *options);
void hook_mfp_connect(struct wire *wire);
void hook_mfp_advance(void);

/* hook_scc.c. Without any wire the SCC is Hatari's. */
void hook_scc_install(const struct shim_options *options);
void hook_scc_connect(struct wire *const wires[SCC_SIDES]);
void hook_scc_advance(void);
bool hook_scc_exists(void);
bool hook_on_falcon(void);

/* assist.c: the little that can be done for the trace path. */
void assist_start(void);

#endif /* HATARI_HOOK_H */
