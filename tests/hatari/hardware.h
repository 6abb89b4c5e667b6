/* SPDX-License-Identifier: MIT */
/* The ST's numbers as the tests know them, independently of the model's. */
#ifndef HATARI_HARDWARE_H
#define HATARI_HARDWARE_H

enum {
	GPIP = 0x01, AER = 0x03, DDR = 0x05, IERA = 0x07, IERB = 0x09, TCDCR = 0x1d, TDDR = 0x25,
	SCR = 0x27, UCR = 0x29, RSR = 0x2b, TSR = 0x2d, UDR = 0x2f,
};

enum {
	CHANNEL_DCD = 1, CHANNEL_CTS = 2, CHANNEL_TX_ERROR = 9, CHANNEL_TX_EMPTY = 10,
	CHANNEL_RX_ERROR = 11, CHANNEL_RX_FULL = 12, CHANNEL_RI = 14,
};

#define UCR_8N1		0x88

/* Timer D's control and data */
#define TIMER_19200	0x101
#define TIMER_9600	0x102
#define TIMER_2400	0x108
#define TIMER_150	0x180

/* The sound chip's port A */
#define LINES_UP	0x07
#define RTS_DOWN	0x0f
#define DTR_DOWN	0x17

/* What Rsconf does for each of its rates, and the rate that results */
#define RSCONF_RATES {								\
	{ 0x101, 19200 }, { 0x102, 9600 }, { 0x104, 4800 }, { 0x105, 3840 },	\
	{ 0x108, 2400 }, { 0x10a, 1920 }, { 0x10b, 1745 }, { 0x110, 1200 },	\
	{ 0x120, 600 }, { 0x140, 300 }, { 0x160, 200 }, { 0x180, 150 },		\
	{ 0x18f, 134 }, { 0x1af, 110 }, { 0x240, 120 }, { 0x260, 80 } }
#define RSVE_RATES { { 0x180, 115200 }, { 0x18f, 57600 }, { 0x1af, 38400 } }

struct timer_rate {
	unsigned int timer;
	unsigned int rate;
};

#endif /* HATARI_HARDWARE_H */
