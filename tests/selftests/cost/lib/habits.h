/* SPDX-License-Identifier: MIT */
/* How old programs use a port: a byte at a time, and waiting in a loop. The bench shares these. */
#ifndef SELFTESTS_COST_HABITS_H
#define SELFTESTS_COST_HABITS_H

#include <stdbool.h>

/* What a call puts, and expects to get */
#define HABIT_BYTE 'x'

enum call_kind { CALL_GET, CALL_ASK_AND_GET, CALL_PUT, CALL_KINDS };

/* One byte, in the way that @name says. @run tells whether it has moved. */
struct call {
	const char *name;
	enum call_kind kind;
	bool (*run)(void);
};

/* What a loop waits for: a byte, a third byte, the carrier's loss, a key, or its time */
enum loop_end { END_BYTE, END_THREE_BYTES, END_CARRIER, END_KEY, END_TIME };

/**
 * struct loop - "while (!over());"
 * @name: the calls that it makes
 * @end: what it waits for
 * @over: one round
 * @start: if not NULL, comes first. A loop that waits for its time is to last @ms.
 */
struct loop {
	const char *name;
	enum loop_end end;
	bool (*over)(void);
	void (*start)(int ms);
};

/* @open takes slot 0, for the rest of the process. Both tables end with zeros. */
struct habits {
	const char *name;
	bool (*open)(void);
	const struct call *calls;
	const struct loop *loops;
};

extern const struct habits habits_atari, habits_mac, habits_amiga;
/* Those three, and NULL */
extern const struct habits *const old_systems[];
/* The control: a raw N_TTY, with a call of each kind in their order */
extern const struct habits habits_n_tty;

#endif
