/* SPDX-License-Identifier: MIT */
/* What is checked, on which machine, and which paths claim it. */
#ifndef HATARI_LIST_H
#define HATARI_LIST_H

#include "session.h"

enum {
	ON_TRACE = 0x01,	/* the trace path claims it for the MFP */
	ON_TRACE_26 = 0x02,	/* or does so from Hatari 2.6 on */
	HANDED_OVER = 0x04,	/* that path claims it for the SCC, which is Hatari's own then */
	IN_TABLE = 0x08,
	SHORT = 0x10,
	LONG = 0x20,
	UNDER_TOS = 0x40,
	FRESH = 0x80,		/* it needs a Hatari that has just started */
};

/* The hook claims them all. */
struct check {
	const char *name;
	bool (*run)(struct session *s);
	unsigned int flags;
};

struct group {
	const struct setup *setup;
	const struct check *checks;
};

/* Each list ends in zeros. Hatari starts again when the setup changes, and after a failure. */
extern const struct group groups[];

#endif /* HATARI_LIST_H */
