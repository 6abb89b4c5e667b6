// SPDX-License-Identifier: MIT
/* See iorec.h. All that is read here is the guest's, and may be anything. */
#include "iorec.h"

/* Offsets in a ring's record. A serial port has two in a row, for input and output. */
enum { BUFFER = 0, SIZE = 4, HEAD = 6, TAIL = 8, LOW = 10, HIGH = 12, RECORD = 14 };

/* After those Atari's TOS has its flow control. EmuTOS has none, and an even number there. */
#define FLOW_MODE	32
#define FLOW_XONXOFF	0x01

/* Where a TOS has its variables */
#define SYSTEM_START	0x800U
#define SYSTEM_END	0x20000U
#define SIZE_MIN	16

#define SEARCH_EVERY	4096
#define SCORE_TRUSTED	4
#define SCORE_MAX	16
/* A driver may mask off the rest. */
#define DATA_BITS	0x1f

static uint16_t word_at(const uint8_t *at)
{
	return at[0] << 8 | at[1];
}

static uint32_t long_at(const uint8_t *at)
{
	return (uint32_t)word_at(at) << 16 | word_at(at + 2);
}

static bool is_record(const uint8_t *record)
{
	uint16_t size = word_at(record + SIZE);
	uint32_t buffer = long_at(record + BUFFER);

	/* Programs that enlarge the buffer often leave the marks alone, or put them at its end. */
	return size >= SIZE_MIN && buffer >= SYSTEM_START && buffer >> 28 == 0 &&
	       word_at(record + HEAD) < size && word_at(record + TAIL) < size &&
	       word_at(record + LOW) < word_at(record + HIGH) && word_at(record + HIGH) <= size;
}

static void search(struct iorec *iorec, const uint8_t *ram)
{
	*iorec = (struct iorec){ .vector = iorec->vector, .handler = long_at(ram + iorec->vector) };
	for (uint32_t at = SYSTEM_START; at < SYSTEM_END; at += 2) {
		if (!is_record(ram + at) || !is_record(ram + at + RECORD))
			continue;
		iorec->rings[iorec->nr_rings].address = at;
		iorec->rings[iorec->nr_rings].tail = word_at(ram + at + TAIL);
		if (++iorec->nr_rings == IOREC_RINGS_MAX)
			break;
		at += RECORD;
	}
}

static bool has_taken(const uint8_t *ram, const uint8_t *record, uint16_t old_tail, uint8_t byte)
{
	uint16_t tail = word_at(record + TAIL);
	uint64_t newest = (uint64_t)long_at(record + BUFFER) + tail;

	return is_record(record) && tail == (old_tail + 1) % word_at(record + SIZE) &&
	       (newest >= IOREC_RAM_SIZE || !((ram[newest] ^ byte) & DATA_BITS));
}

/* By now the handler has stored the character before this one. */
static void judge(struct iorec *iorec, const uint8_t *ram)
{
	unsigned int best = SCORE_TRUSTED - 1;

	iorec->ours = 0;
	for (unsigned int i = 0; i < iorec->nr_rings; i++) {
		const uint8_t *record = ram + iorec->rings[i].address;
		unsigned int *score = &iorec->rings[i].score;

		if (has_taken(ram, record, iorec->rings[i].tail, iorec->last))
			*score += *score < SCORE_MAX;
		else
			*score -= *score > 0;
		iorec->rings[i].tail = word_at(record + TAIL);
		if (*score > best) {
			best = *score;
			iorec->ours = iorec->rings[i].address;
		}
	}
}

void iorec_note(struct iorec *iorec, const uint8_t *ram, uint8_t byte)
{
	if (iorec->handler != long_at(ram + iorec->vector) ||
	    (!iorec->ours && iorec->reads % SEARCH_EVERY == 0))
		search(iorec, ram);
	else
		judge(iorec, ram);
	iorec->reads++;
	iorec->last = byte;
}

bool iorec_is_full(const struct iorec *iorec, const uint8_t *ram)
{
	const uint8_t *record = ram + iorec->ours;
	unsigned int size, room;

	/* A program with a handler of its own leaves the ring alone. */
	if (!iorec->ours || iorec->handler != long_at(ram + iorec->vector) || !is_record(record))
		return false;
	/* An XON must not wait behind data that the program will read only once it has sent. */
	if (record[FLOW_MODE] & FLOW_XONXOFF)
		return false;
	size = word_at(record + SIZE);
	room = (size + word_at(record + HEAD) - word_at(record + TAIL) - 1) % size;
	/* The handler may have one in its hand. */
	return room < 2;
}
