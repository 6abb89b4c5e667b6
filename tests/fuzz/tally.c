// SPDX-License-Identifier: MIT
/* What was tried, what succeeded and what went wrong. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "calls.h"

#define CALLS_MAX	128
#define FAULTS_SHOWN	20

static struct tally {
	atomic_ulong tried[CALLS_MAX];
	atomic_ulong succeeded[CALLS_MAX][NR_KINDS];
	atomic_ulong faults;
} *tally;

static const struct call *calls[CALLS_MAX];

const struct call *call_at(size_t index)
{
	return calls[index];
}

void tally_start(void)
{
	static const struct call *const tables[] = {
		ioctl_calls, tty_calls, netlink_calls, mimic_calls, NULL
	};
	size_t count = 0;

	for (const struct call *const *table = tables; *table; table++) {
		for (const struct call *call = *table; call->name; call++) {
			if (count == CALLS_MAX - 1)
				errx(1, "too many kinds of call");
			calls[count++] = call;
		}
	}
	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (tally == MAP_FAILED)
		err(1, "mmap");
}

void tally_call(size_t index, enum target_kind kind, bool succeeded)
{
	tally->tried[index]++;
	tally->succeeded[index][kind] += succeeded;
}

void tally_fault(const char *what, const char *name)
{
	if (tally->faults++ < FAULTS_SHOWN)
		test_note("FAULT: %s: %s", name, what);
}

unsigned long tally_faults(void)
{
	return tally->faults;
}

unsigned long tally_calls(void)
{
	unsigned long total = 0;

	for (size_t i = 0; calls[i]; i++)
		total += tally->tried[i];
	return total;
}

static unsigned long successes(size_t index)
{
	unsigned long total = 0;

	for (int kind = 0; kind < NR_KINDS; kind++)
		total += tally->succeeded[index][kind];
	return total;
}

const char *tally_missing(void)
{
	for (size_t i = 0; calls[i]; i++)
		if (!successes(i))
			return calls[i]->name;
	return NULL;
}

void tally_print(void)
{
	unsigned long total = 0;

	printf("# %-24s %9s %9s %9s %9s %9s %9s\n", "call", "tried", "ok: cable", "pty", "USB",
	       "ttyMU", "ttyMA");
	for (size_t i = 0; calls[i]; i++) {
		const atomic_ulong *on = tally->succeeded[i];

		printf("# %-24s %9lu %9lu %9lu %9lu %9lu %9lu\n", calls[i]->name, tally->tried[i],
		       on[CABLE], on[PTY], on[USB], on[MIMIC_UART], on[MIMIC_ADAPTER]);
		total += successes(i);
	}
	printf("# %lu calls, of which %lu succeeded\n", tally_calls(), total);
}

unsigned long number_argument(const char *text)
{
	char *end;
	unsigned long number = strtoul(text, &end, 10);

	if (*text < '0' || *text > '9' || *end)
		errx(2, "'%s' is not a number", text);
	return number;
}
