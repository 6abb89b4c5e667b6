/* SPDX-License-Identifier: MIT */
/* Time.  Under QEMU's instruction clock sleeping is free and spinning is not. */
#ifndef SELFTESTS_WAIT_H
#define SELFTESTS_WAIT_H

#include <stdbool.h>
#include <stdint.h>

/* How long to wait for something that should happen. */
#define WAIT_MS 5000

/* The monotonic clock. */
int64_t now_us(void);
int64_t now_ms(void);

/* Sleep for the whole time, signals or not. */
void sleep_us(int64_t us);
void sleep_ms(int ms);

/* For the macros below: nap and return true, or return false when too late. */
bool wait_again(int64_t start_us, int limit_ms);

/*
 * True as soon as @condition is, false after @ms.  The naps between tries
 * grow with the time waited, so a success is seen up to an eighth late.
 */
#define WAIT_FOR_MS(condition, ms)					\
	({								\
		const int64_t wait_start_ = now_us();			\
		bool wait_met_;						\
									\
		do {							\
			wait_met_ = (condition);			\
		} while (!wait_met_ && wait_again(wait_start_, (ms)));	\
		wait_met_;						\
	})

/* As in EXPECT_TRUE(WAIT_FOR(port_pending(fd) == 3)). */
#define WAIT_FOR(condition) WAIT_FOR_MS(condition, WAIT_MS)

#endif
