/* SPDX-License-Identifier: GPL-2.0-only */
/* A personality turns one system's calls into the engine's, and nothing more. */
#ifndef RETROTTY_PERSONALITY_H
#define RETROTTY_PERSONALITY_H

#include <linux/spinlock.h>

#include "bits.h"
#include "engine/engine.h"

/* The largest argument of an ioctl */
#define RT_IOCTL_SIZE	256

/**
 * struct rt_ioctl - one ioctl; a table of them ends with zeros
 * @cmd: its number, whose size and direction say what is copied in and out
 * @changes: it alters the port, so job control applies
 * @run: does the work on a kernel copy of the argument. An ioctl without a size
 *	finds its value there as an int.
 * @open: in place of @run, for an ioctl that returns a descriptor
 */
struct rt_ioctl {
	unsigned int cmd;
	bool changes;
	int (*run)(struct rt_port *port, void *arg);
	struct file *(*open)(struct rt_port *port, void *arg);
};

/**
 * struct rt_personality - one system
 * @ioctls: its ioctls
 * @claim: its rules for claims
 * @init: optional; prepares its state in a new port
 */
struct rt_personality {
	const struct rt_ioctl *ioctls;
	struct rt_claim_ops claim;
	void (*init)(struct rt_port *port);
};

/**
 * struct rt_mac - what only the Mac's driver knows
 * @errs: SerShk's errs
 * @evts: SerShk's evts
 * @names_lines: control 28 set the handshake, so RTS and DTR are told apart
 */
struct rt_mac {
	u8 errs;
	u8 evts;
	bool names_lines;
};

/**
 * struct rt_amiga_extras - the Amiga's parameters that the engine does not have
 * @brk_time: io_BrkTime
 * @term_array: io_TermArray
 * @inq_ack: the low half of io_CtlChar
 * @rad_boogie: SERF_RAD_BOOGIE
 */
struct rt_amiga_extras {
	u32 brk_time;
	u32 term_array[2];
	u16 inq_ack;
	bool rad_boogie;
};

struct rt_personal {
	struct rt_mac mac;
	struct rt_amiga_extras amiga;
	spinlock_t amiga_lock;	/* guards amiga; nothing nests inside */
};

static inline struct rt_personal *rt_personal(struct rt_port *port)
{
	return rt_port_priv(port);
}

extern const struct rt_personality rt_native, rt_atari, rt_mac, rt_amiga;

#endif
