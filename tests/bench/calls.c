// SPDX-License-Identifier: MIT
/* The old calls that move one byte, on a pty whose master is a raw N_TTY. */
#include <sched.h>
#include <string.h>

#include "bench.h"
#include "cost/lib/trial.h"
#include "fixture.h"

#define BATCH	200
#define SAMPLES	11
#define LIMIT	1.25

struct timing {
	const struct habits *system;
	const struct call *call;
	double cost;
};

static double time_batch(const struct call *call, int master)
{
	char bytes[BATCH];
	int64_t time;

	memset(bytes, HABIT_BYTE, sizeof(bytes));
	MUST(call->kind == CALL_PUT || !port_send(master, bytes, sizeof(bytes)));
	sleep_ms(10);
	time = -now_ns();
	for (int i = 0; i < BATCH; i++)
		MUST(call->run());
	time += now_ns();
	MUST(call->kind != CALL_PUT || port_expect(master, bytes, sizeof(bytes)));
	return (double)time / BATCH;
}

static bool time_call(void *data)
{
	struct timing *timing = data;
	double samples[SAMPLES];
	int master = slot_on_pty();

	MUST(master >= 0 && timing->system->open());
	/* Or the pty's worker would run in the middle of the calls. */
	MUST(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 1 }));
	for (int i = 0; i < SAMPLES; i++)
		samples[i] = time_batch(timing->call, master);
	timing->cost = median(samples, SAMPLES);
	return true;
}

static double cost_of(const struct habits *system, const struct call *call)
{
	struct timing timing = { .system = system, .call = call };

	MUST(in_child(time_call, &timing, sizeof(timing)));
	return timing.cost;
}

void bench_calls(void)
{
	for (enum call_kind kind = 0; kind < CALL_KINDS; kind++) {
		double base = cost_of(&habits_n_tty, &habits_n_tty.calls[kind]);

		for (const struct habits *const *system = old_systems; *system; system++)
			for (const struct call *call = (*system)->calls; call->name; call++)
				if (call->kind == kind)
					report_ratio(call->name, cost_of(*system, call), base, LIMIT);
	}
}
