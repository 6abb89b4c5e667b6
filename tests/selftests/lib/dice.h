/* SPDX-License-Identifier: MIT */
/* Seeded choices. Each thread has a sequence of its own. */
#ifndef SELFTESTS_DICE_H
#define SELFTESTS_DICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void dice_seed(uint64_t seed);

/* Any 32 bits. */
uint32_t dice_word(void);

/* 0 to @sides - 1. */
uint32_t dice(uint32_t sides);

bool one_in(uint32_t times);

void dice_fill(void *data, size_t size);

/* One of the arguments, all of which are evaluated. */
#define PICK(...)								\
	({									\
		const long choices_[] = { __VA_ARGS__ };			\
		const size_t size_ = sizeof(choices_);				\
										\
		choices_[dice(size_ / sizeof(long))];				\
	})

#endif
