/* SPDX-License-Identifier: MIT */
/* Serving a program's loads and stores at addresses that Linux will not map. */
#ifndef RT_TRAP_H
#define RT_TRAP_H

#include <stdbool.h>
#include <stdint.h>

/**
 * struct rt_trap_ops - what stands behind the addresses
 * @load: gives the number at @address, of which a narrow load takes the low bits.
 *	With @writing it is the background of a store, and must have no effect.
 *	Returns false if the fault is a true crash.
 * @store: takes that number, with its low bits as the instruction left them
 * @stuck: the instruction cannot be served. Must end the program.
 *
 * They run in a signal's handler, but as a call from the faulting instruction would.
 */
struct rt_trap_ops {
	bool (*load)(uintptr_t address, bool writing, uint64_t *value);
	void (*store)(uintptr_t address, uint64_t value);
	void (*stuck)(uintptr_t address);
};

/* Puts our signal handlers before the program's, unless they are there. One @ops for all. */
void rt_trap_arm(const struct rt_trap_ops *ops);

/* Arms for addresses that can only be read. @read returns false for any other. */
void rt_trap_serve_reads(bool (*read)(uintptr_t address, uint64_t *value));

#endif /* RT_TRAP_H */
