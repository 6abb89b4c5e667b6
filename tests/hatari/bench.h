/* SPDX-License-Identifier: MIT */
/* For the unit tests: a model, with a wire that writes down what it is told. */
#ifndef HATARI_BENCH_H
#define HATARI_BENCH_H

#include "hardware.h"
#include "mfp.h"
#include "queue.h"

/* One character of 8N1 at 9600 takes 1041.7 us. */
#define CHAR_US		1042
#define SETTLE_US	50000

/**
 * struct bench - the chip on the test bench
 * @mfp: the chip
 * @busy: what the wire answers
 * @interrupts: how often each channel was raised
 * @bytes: how many the wire was given
 * @pulse_ms: of the wire's last step
 */
extern struct bench {
	struct mfp mfp;
	bool busy;
	int interrupts[16];
	int bytes;
	int pulse_ms;
} bench;

/* Wipes the slate, and returns the wire. The lines that were up before are @first_lines. */
struct wire *bench_wire(unsigned int first_lines);

/* Switches the MFP on, with nothing programmed. */
void bench_power(unsigned int options);

/* The same, then 9600 8N1 with both halves and every channel enabled, and a clean slate. */
void bench_start(unsigned int options);

void poke(unsigned int reg, unsigned int value);
int peek(unsigned int reg);
void set_timer(unsigned int timer);

/* Lets time pass, in steps of a microsecond. */
void run_us(unsigned int us);

/* What the wire was told since the last call, such as "9600 8N1, 41, DTR+RTS, break on". */
const char *wire_log(void);

void arrive(unsigned int byte, unsigned int errors);
void set_inputs(unsigned int lines);

#endif /* HATARI_BENCH_H */
