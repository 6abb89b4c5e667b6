/* SPDX-License-Identifier: MIT */
#ifndef HATARI_START_H
#define HATARI_START_H

/* What start.S provides */
unsigned int peek(unsigned int address);
void poke(unsigned int address, unsigned int value);
unsigned int frames(void);
void select_and_write(unsigned int reg, unsigned int value);
void reset(void);

/* What it calls, in supervisor mode */
int agent_main(void);
void agent_interrupt(unsigned int channel);

#endif /* HATARI_START_H */
