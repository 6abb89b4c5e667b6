/* SPDX-License-Identifier: MIT */
/*
 * The BIOS keeps what a port receives in a ring, its Iorec, and drops what does
 * not fit. We cannot ask TOS where that is, so we watch which ring grows by each
 * character that the guest reads from the chip.
 */
#ifndef HATARI_IOREC_H
#define HATARI_IOREC_H

#include <stdbool.h>
#include <stdint.h>

/* How much of the guest's memory, from 0 on, the calls may read */
#define IOREC_RAM_SIZE	(4U << 20)
#define IOREC_RINGS_MAX	8

/**
 * struct iorec - what is known of one port's ring. Set @vector and zero the rest.
 * @vector: the address of the vector of the port's receive interrupt
 * @handler: where that pointed when we looked for rings
 * @reads: characters since then
 * @last: the latest of them
 * @rings: all that look like a serial port's
 * @nr_rings: their number
 * @ours: the address of the one that follows this port, or 0
 */
struct iorec {
	uint32_t vector;
	uint32_t handler;
	uint32_t reads;
	uint8_t last;
	struct {
		uint32_t address;
		uint16_t tail;
		unsigned int score;
	} rings[IOREC_RINGS_MAX];
	unsigned int nr_rings;
	uint32_t ours;
};

/* The guest, whose memory is at @ram, has read @byte from the chip. */
void iorec_note(struct iorec *iorec, const uint8_t *ram, uint8_t byte);

/* Whether the guest's interrupt handler might have to drop the next character. */
bool iorec_is_full(const struct iorec *iorec, const uint8_t *ram);

#endif /* HATARI_IOREC_H */
