/* SPDX-License-Identifier: MIT */
/* The fixed addresses that supervisor mode reaches. */
#ifndef RT_ATARI_SUPER_H
#define RT_ATARI_SUPER_H

#include "atari.h"

/**
 * struct rt_atari_cell - a system variable or a chip's register
 * @address: in its 24-bit spelling. A table ends with 0.
 * @consumes: @read has an effect, so it is not called for a store
 * @read: gives its value
 * @write: NULL if it cannot be written
 *
 * Whatever the width of an access, it gets the low bits of the value.
 */
struct rt_atari_cell {
	uint32_t address;
	bool consumes;
	uint64_t (*read)(void);
	void (*write)(uint64_t value);
};

extern const struct rt_atari_cell rt_atari_variables[], rt_atari_registers[];

#endif /* RT_ATARI_SUPER_H */
