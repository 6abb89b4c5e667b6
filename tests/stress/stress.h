/* SPDX-License-Identifier: MIT */
#ifndef STRESS_H
#define STRESS_H

#include "calls.h"

enum phase {
	BUSY,
	REMOVING,	/* the ports are being taken away */
	UNLOADING,	/* hold nothing for long, so that the module can go */
};

/* In memory that all processes share. */
extern atomic_int *phase;

/* Two threads that make random calls on shared descriptors until they are killed. */
pid_t start_worker(const struct target *target);

/* Blocks in one call after another, with no signal to help it, until REMOVING. */
pid_t start_sleeper(const struct target *target);

#endif
