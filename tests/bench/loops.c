// SPDX-License-Identifier: MIT
/* Loops that poll: those that only wait, and those that work between their calls. */
#include <stdio.h>

#include "bench.h"
#include "cost/lib/trial.h"

#define CPU_PER_CENT	5
/* No multiple of a sleep, which would then end by itself just in time */
#define WAIT_US		1003300
/* A loop that spins takes the emulator's time. */
#define SPIN_US		23300
/* A tenth of a character at the cable's 9600 bit/s */
#define LATER_US	100

/* Turns, of two instructions each */
#define WORK		2500
#define WORK_US		100000
#define SLOWER		1.01

static struct loop_trial run(struct loop_trial trial)
{
	MUST(loop_trial_run(&trial));
	return trial;
}

static double cpu_share(const struct loop_trial *trial)
{
	return 100.0 * (double)trial->cpu_ns / (double)trial->lasted_ns;
}

/* One that spins can keep the tty's worker from the CPU for a while, so this is the best of three. */
static int64_t spinning_late_ns(const struct habits *system, const struct loop *loop)
{
	int64_t best = INT64_MAX;

	for (int i = 0; i < 3; i++) {
		int64_t late = run((struct loop_trial){
			.system = system, .loop = loop, .after_us = SPIN_US + 1000 * i, .spin = true,
		}).late_ns;

		best = late < best ? late : best;
	}
	return best;
}

static void report_waiting(const struct habits *system, const struct loop *loop, double base)
{
	struct loop_trial ours = run((struct loop_trial){
		.system = system, .loop = loop, .after_us = WAIT_US,
	});
	double share = cpu_share(&ours), later_us;
	char name[64];

	snprintf(name, sizeof(name), "%s: %s", system->name, loop->name);
	if (loop->end == END_TIME) {
		report(name, share <= CPU_PER_CENT, "%3.1f %% / %.0f %% (at most %d)", share, base,
		       CPU_PER_CENT);
		return;
	}
	later_us = (double)(ours.late_ns - spinning_late_ns(system, loop)) / 1000;
	report(name, share <= CPU_PER_CENT && later_us <= LATER_US,
	       "%3.1f %% / %.0f %% (at most %d), %+.0f us later", share, base, CPU_PER_CENT, later_us);
}

void bench_loops(void)
{
	struct loop_trial base = run((struct loop_trial){
		.system = &habits_n_tty, .loop = habits_n_tty.loops, .after_us = SPIN_US,
	});

	for (const struct habits *const *system = old_systems; *system; system++)
		for (const struct loop *loop = (*system)->loops; loop->name; loop++)
			report_waiting(*system, loop, cpu_share(&base));
}

static double round_cost(const struct habits *system, bool spin)
{
	struct loop_trial trial = run((struct loop_trial){
		.system = system, .loop = system->loops, .after_us = WORK_US, .work = WORK,
		.spin = spin,
	});

	return (double)trial.lasted_ns / (double)trial.rounds;
}

void bench_work(void)
{
	double base = round_cost(&habits_n_tty, false);

	for (const struct habits *const *system = old_systems; *system; system++) {
		double ours = round_cost(*system, false), off = round_cost(*system, true);

		report((*system)->loops->name, ours <= off * SLOWER,
		       "%6.0f / %6.0f = %.3f (at most %.2f); N_TTY %.0f", ours, off, ours / off,
		       SLOWER, base);
	}
}
