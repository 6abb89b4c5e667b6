/* SPDX-License-Identifier: MIT */
/* Mark Williams C's names for the arguments of Iorec, Rsconf, Jdisint and Cursconf. */
#ifndef RETROTTY_ATARI_XBIOS_H
#define RETROTTY_ATARI_XBIOS_H

struct iorec {
	char *io_buff;
	short io_bufsiz;
	volatile short io_head, io_tail;
	short io_low, io_high;
};

#define IO_AUX		0
#define IO_KBD		1
#define IO_MID		2

/* The original has 19600 for 19200. */
#define RS_B19600	0
#define RS_B19200	0
#define RS_B9600	1
#define RS_B4800	2
#define RS_B3600	3
#define RS_B2400	4
#define RS_B2000	5
#define RS_B1800	6
#define RS_B1200	7
#define RS_B600		8
#define RS_B300		9
#define RS_B200		10
#define RS_B150		11
#define RS_B134		12
#define RS_B110		13
#define RS_B75		14
#define RS_B50		15

#define RS_NONE		0
#define RS_XONXOFF	1
#define RS_RTSCTS	2
#define RS_BOTH		3

#define MFP_TIMD	4
#define MFP_TIMC	5
#define MFP_TIMB	8
#define MFP_XERR	9
#define MFP_EMPT	10
#define MFP_RERR	11
#define MFP_FULL	12
#define MFP_TIMA	13

#define CC_HIDE		0
#define CC_SHOW		1
#define CC_BLNK		2
#define CC_NBLNK	3
#define CC_SET		4
#define CC_GET		5

#endif /* RETROTTY_ATARI_XBIOS_H */
