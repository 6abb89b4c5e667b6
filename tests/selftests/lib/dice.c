// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "dice.h"

/* POSIX fixes this generator, so a seed means the same everywhere. */
static __thread unsigned short state[3];

void dice_seed(uint64_t seed)
{
	/* Neighbouring seeds must not give similar sequences. */
	seed *= 0x9e3779b97f4a7c15ULL;
	for (int i = 0; i < 3; i++)
		state[i] = seed >> 16 * (i + 1);
}

uint32_t dice_word(void)
{
	return jrand48(state);
}

uint32_t dice(uint32_t sides)
{
	return (uint64_t)dice_word() * sides >> 32;
}

bool one_in(uint32_t times)
{
	return !dice(times);
}

void dice_fill(void *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)data)[i] = dice(256);
}
