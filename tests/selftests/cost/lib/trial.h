/* SPDX-License-Identifier: MIT */
/* Running a habit in a process of its own, since the BIOS never closes a port. */
#ifndef SELFTESTS_COST_TRIAL_H
#define SELFTESTS_COST_TRIAL_H

#include <stddef.h>
#include <stdint.h>

#include "habits.h"

/* Calls @run in a child, which gets the @size bytes at @data and gives them back. */
bool in_child(bool (*run)(void *data), void *data, size_t size);

/* How often the calling thread has slept */
long sleeps_so_far(void);

/* Makes slot 0 a new pty, and returns its master. */
int slot_on_pty(void);

/**
 * struct loop_trial - one run of a loop, on a new cable
 * @system: whose it is
 * @loop: the loop
 * @after_us: when the thing that it waits for is set going
 * @work: turns of an empty loop between two rounds
 * @spin: set RETROTTY_SPIN=1
 * @rounds: out: how often it went round
 * @sleeps: out: how often its thread slept
 * @lasted_ns: out: its time
 * @cpu_ns: out: the CPU time of all the process's threads meanwhile
 * @late_ns: out: from setting that thing going to the loop's end
 */
struct loop_trial {
	const struct habits *system;
	const struct loop *loop;
	int after_us;
	unsigned int work;
	bool spin;
	long rounds, sleeps;
	int64_t lasted_ns, cpu_ns, late_ns;
};

bool loop_trial_run(struct loop_trial *trial);

#endif
