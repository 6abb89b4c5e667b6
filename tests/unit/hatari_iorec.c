// SPDX-License-Identifier: MIT
/* Finding the BIOS's ring by watching it, with a TOS that this file plays. */
#include "kselftest_harness.h"

#include "iorec.h"

#define VECTOR	0x130
#define OURS	0xc70
#define OTHER	0x1400
#define SIZE	256
enum { HEAD = 6, TAIL = 8 };

static uint8_t ram[IOREC_RAM_SIZE];
static struct iorec iorec;

static void put(uint32_t at, uint32_t value, int bytes)
{
	while (bytes--)
		ram[at++] = value >> 8 * bytes;
}

static unsigned int word(uint32_t at)
{
	return ram[at] << 8 | ram[at + 1];
}

static void make_ring(uint32_t at, uint32_t buffer, unsigned int size)
{
	put(at, buffer, 4);
	put(at + 4, size, 2);
	put(at + HEAD, 0, 4);
	put(at + 10, SIZE / 4, 2);
	put(at + 12, SIZE / 4 * 3, 2);
}

static void boot(void)
{
	memset(ram, 0, sizeof(ram));
	put(VECTOR, 0xe01234, 4);
	make_ring(OURS, 0x2000, SIZE);
	make_ring(OURS + 14, 0x2100, SIZE);
	make_ring(OTHER, 0x2200, SIZE);
	make_ring(OTHER + 14, 0x2300, SIZE);
	iorec = (struct iorec){ .vector = VECTOR };
}

/* What the handler does. False if it had to drop the byte. */
static bool store(uint32_t ring, uint8_t byte)
{
	uint32_t buffer = word(ring) << 16 | word(ring + 2);
	unsigned int tail = (word(ring + TAIL) + 1) % word(ring + 4);

	if (tail == word(ring + HEAD))
		return false;
	if (buffer + tail < sizeof(ram))
		ram[buffer + tail] = byte;
	put(ring + TAIL, tail, 2);
	return true;
}

/* How many of @count characters go in before we hold one back; -1 if one is dropped. */
static int fill(int count)
{
	for (int i = 0; i < count; i++) {
		if (iorec_is_full(&iorec, ram))
			return i;
		iorec_note(&iorec, ram, i);
		if (!store(OURS, i))
			return -1;
	}
	return count;
}

TEST(input_waits_until_the_program_reads)
{
	boot();
	EXPECT_EQ(SIZE - 2, fill(1000));
	put(OURS + HEAD, 10, 2);
	EXPECT_EQ(10, fill(1000));
}

TEST(a_buffer_that_a_program_has_enlarged_counts_whole)
{
	boot();
	EXPECT_EQ(20, fill(20));
	make_ring(OURS, 0x1000000, 20000);
	EXPECT_EQ(20000 - 2, fill(30000));
}

TEST(a_handler_of_the_programs_own_is_not_held_up)
{
	boot();
	EXPECT_EQ(SIZE - 2, fill(1000));
	put(VECTOR, 0x30000, 4);
	for (int i = 0; i < 10000; i++) {
		ASSERT_FALSE(iorec_is_full(&iorec, ram));
		iorec_note(&iorec, ram, i);
	}
}

TEST(a_tos_that_looks_for_xon_gets_every_character)
{
	boot();
	ram[OURS + 32] = 1;
	EXPECT_EQ(-1, fill(1000));
}

TEST(another_ports_ring_is_not_taken_for_ours)
{
	boot();
	for (int i = 0; i < 1000; i++) {
		ASSERT_FALSE(iorec_is_full(&iorec, ram));
		iorec_note(&iorec, ram, i);
		store(OURS, i);
		put(OURS + HEAD, word(OURS + TAIL), 2);
		store(OTHER, ~i);
	}
}

TEST(a_ring_full_of_nonsense_holds_nothing)
{
	boot();
	EXPECT_EQ(20, fill(20));
	for (uint32_t seed = 1; seed < 1U << 28; seed = seed * 3 + 1) {
		put(OURS, ~seed, 4);
		put(OURS + 4, seed, 2);
		iorec_note(&iorec, ram, 0);
		EXPECT_FALSE(iorec_is_full(&iorec, ram));
	}
}

TEST_HARNESS_MAIN
