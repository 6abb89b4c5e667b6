/* SPDX-License-Identifier: MIT */
/*
 * The trial run: a Mega STE without TOS, in a process of its own, which is poked
 * until its variables show. Each is found by how it behaves, so a Hatari that is
 * built otherwise still fits, and one that works otherwise does not.
 */
#ifndef HATARI_TRIAL_H
#define HATARI_TRIAL_H

#include "preload.h"

/* In the trial's directory */
#define TRIAL_FIFO	"fifo"
#define TRIAL_SNAPSHOT	"snapshot"

/*
 * Returns true in the process that is to go on as the trial, with other @argv.
 * Returns false in the caller's, once the trial has ended with @verdict.
 */
bool trial_start(int argc, char **argv, struct verdict *verdict);

/* trial_steps.c. It keeps @shared true at every moment, in case Hatari crashes. */
void trial_prepare(struct verdict *shared);

/* The searches. Each returns 0, or a negative errno with a cause for retrotty_error(). */

/* trial_mfp.c: inside the guest's first access to the MFP */
int find_mfp(void);
int find_interrupts(void);

/* trial_machine.c: there too, but for the RAM, which needs a guest that has started */
int find_io(void);
int find_machine(void);
int find_timers(void);
int find_ram(void);

/* trial_scc.c */
int find_scc(void);

#endif /* HATARI_TRIAL_H */
