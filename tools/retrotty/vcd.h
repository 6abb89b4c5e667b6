/* SPDX-License-Identifier: MIT */
/* One port's lines as a value change dump (IEEE 1364), on standard output. */
#ifndef VCD_H
#define VCD_H

#include <stdint.h>

#include "command.h"

/**
 * struct vcd - a dump in progress; zero at first
 * @wires: the lines that are recorded
 * @known: those of them whose level is known
 * @levels: their levels
 * @start_ns: the monotonic time of the dump's time 0, once it has begun
 * @last_us: the last time written
 */
struct vcd {
	unsigned int wires;
	unsigned int known;
	unsigned int levels;
	uint64_t start_ns;
	uint64_t last_us;
};

/* Begins the dump with the lines @wires, or brings it up to date after a gap. */
void vcd_snapshot(struct vcd *vcd, const char *port, unsigned int wires, unsigned int levels);
void vcd_event(struct vcd *vcd, const struct retrotty_event *event);
void vcd_end(struct vcd *vcd);

#endif /* VCD_H */
