/* SPDX-License-Identifier: MIT */
/* The Atari's numbers as the tests know them, independently of the models'. */
#ifndef HATARI_HARDWARE_H
#define HATARI_HARDWARE_H

enum {
	GPIP = 0x01, AER = 0x03, DDR = 0x05, IERA = 0x07, IERB = 0x09, TCDCR = 0x1d, TDDR = 0x25,
	IMRB = 0x15, VR = 0x17, TCDR = 0x23, SCR = 0x27, UCR = 0x29, RSR = 0x2b, TSR = 0x2d, UDR = 0x2f,
	TT_MFP = 0x80,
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

/* The SCC's status in RR0, and the errors in RR1 */
enum {
	RR0_RECEIVED = 0x01, RR0_EMPTY = 0x04, RR0_DCD = 0x08, RR0_DSR = 0x10, RR0_CTS = 0x20,
	RR0_BREAK = 0x80,
	RR1_PARITY = 0x10, RR1_OVERRUN = 0x20, RR1_FRAMING = 0x40,
};

/* WR5 for 8 bits, with the transmitter on and both lines up */
#define WR5_USUAL	0xea
#define WR5_RTS		0x02
#define WR5_BREAK	0x10
#define WR5_DTR		0x80

/* A rate as drivers make it: the clock mode in WR4, then WR11, WR14 and the time constant */
struct scc_rate {
	unsigned int rate;
	unsigned int mode, clocks, generator, constant;
};

#define SCC_PCLK	8021247
/* TOS has these for Rsconf's rates, with the generator on PCLK and 16 clocks a bit. */
#define SCC_CONSTANTS \
	{ 11, 24, 50, 68, 103, 124, 138, 208, 417, 837, 1256, 1676, 1869, 2286, 3354, 5032 }
/* From the 3.672 MHz on RTxC, which makes them 0.4 % slow, and the 2.4576 MHz on TRxC */
#define SCC_FAST_RATES {						\
	{ 38400, 0x40, 0x50, 1, 1 }, { 57600, 0x40, 0x50, 1, 0 },	\
	{ 115200, 0x80, 0x00, 0, 0 }, { 230400, 0x40, 0x00, 0, 0 },	\
	{ 76800, 0x80, 0x28, 0, 0 }, { 153600, 0x40, 0x28, 0, 0 } }

#endif /* HATARI_HARDWARE_H */
