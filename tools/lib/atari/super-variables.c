// SPDX-License-Identifier: MIT
/* The system variables in TOS's low memory. */
#include "super.h"

#define TIMER_MS	20
/* Key click, key repeat and the bell */
#define CONTERM_AT_BOOT	0x07

/* What programs have added to the clock by setting it */
static _Atomic uint32_t clock_offset;
static _Atomic uint8_t conterm_bits = CONTERM_AT_BOOT;

static uint64_t read_clock(void)
{
	return (uint32_t)(rt_poll_ticks(RT_ATARI_TICKS_PER_S) + clock_offset);
}

static void write_clock(uint64_t value)
{
	clock_offset = (uint32_t)(value - rt_ticks(RT_ATARI_TICKS_PER_S));
}

static uint64_t read_frames(void)
{
	return (uint32_t)rt_poll_ticks(RT_ATARI_FRAMES_PER_S);
}

static uint64_t read_timer_ms(void)
{
	return TIMER_MS;
}

/* Programs set the keyboard up as they like it and put it back. That is the host's affair. */
static uint64_t read_conterm(void)
{
	return conterm_bits;
}

static void write_conterm(uint64_t value)
{
	conterm_bits = value;
}

static uint64_t read_drives(void)
{
	return Drvmap();
}

static uint64_t read_os_header(void)
{
	return (uintptr_t)rt_atari_os_header();
}

static uint64_t read_cookie_jar(void)
{
	return (uintptr_t)rt_atari_cookie_jar();
}

const struct rt_atari_cell rt_atari_variables[] = {
	{ .address = 0x442, .read = read_timer_ms },
	{ .address = 0x462, .read = read_frames },
	{ .address = 0x464, .read = read_frames },
	{ .address = 0x466, .read = read_frames },
	{ .address = 0x468, .read = read_frames },
	{ .address = 0x484, .read = read_conterm, .write = write_conterm },
	{ .address = 0x4ba, .read = read_clock, .write = write_clock },
	/* Its low word and its low byte, where a 68000 has them */
	{ .address = 0x4bc, .read = read_clock },
	{ .address = 0x4bd, .read = read_clock },
	{ .address = 0x4c2, .read = read_drives },
	{ .address = 0x4f2, .read = read_os_header },
	{ .address = 0x5a0, .read = read_cookie_jar },
	{}
};
