/* SPDX-License-Identifier: MIT */
/* Under QEMU's instruction clock, one nanosecond is one instruction. */
#ifndef BENCH_H
#define BENCH_H

#include <err.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "internal.h"

/* A benchmark that cannot do its work has no figure to give. */
#define MUST(condition)								\
	do {									\
		if (!(condition))						\
			err(1, "%s:%d: %s", __FILE__, __LINE__, #condition);	\
	} while (0)

int64_t now_ns(void);
/* Sorts @samples. */
double median(double *samples, size_t count);

/* One row, whose ratio of @ours to @base should be at most @limit. */
void report_ratio(const char *work, double ours, double base, double limit);
void report(const char *work, bool met, const char *format, ...) RT_PRINTF(3, 4);

/* Opens MODEM1, and calls @notice from a fast routine on each edge of its DCD. */
void callback_start(void (*notice)(void));
void callback_stop(void);

void bench_bytes(void);
void bench_scale(void);
void bench_stream(void);
void bench_calls(void);
void bench_loops(void);
void bench_work(void);
void bench_edges(void);
void bench_duplex(void);
void bench_idle(void);

#endif
