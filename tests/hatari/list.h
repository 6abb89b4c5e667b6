/* SPDX-License-Identifier: MIT */
/* What is checked, on which machine, and which paths claim it. */
#ifndef HATARI_LIST_H
#define HATARI_LIST_H

#include "session.h"

enum {
	ON_HOOK = 1 << HOOK,
	ON_BOTH = 1 << HOOK | 1 << TRACE,
	ON_TRACE_26 = 1 << METHODS,	/* the trace has it from Hatari 2.6 on */
	IN_TABLE = ON_TRACE_26 << 1,
	SHORT = IN_TABLE << 1,
	LONG = SHORT << 1,
	UNDER_TOS = LONG << 1,
	FRESH = UNDER_TOS << 1,		/* needs a Hatari that has just started */
};

struct check {
	const char *name;
	bool (*run)(struct session *s);
	const struct setup *setup;
	unsigned int flags;
};

/* The last has no name. Hatari starts again when the setup changes, and after a failure. */
extern const struct check checks[];

#endif /* HATARI_LIST_H */
