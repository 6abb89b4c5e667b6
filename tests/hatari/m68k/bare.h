/* SPDX-License-Identifier: MIT */
#ifndef HATARI_BARE_H
#define HATARI_BARE_H

/* What bare_start.S provides, beside frames() */
unsigned int peek(unsigned int address);
void poke(unsigned int address, unsigned int value);
/* An SCC register takes two accesses, with no interrupt between. */
unsigned int point_and_peek(unsigned int address, unsigned int reg);
void point_and_poke(unsigned int address, unsigned int reg, unsigned int value);
void select_and_write(unsigned int reg, unsigned int value);
void reset(void);
void midi_collect(void);
extern unsigned char midi_ring[8];
extern unsigned char midi_count;

/* What it calls, with the number of a vector from $100 on */
void driver_interrupt(unsigned int vector);

#endif /* HATARI_BARE_H */
