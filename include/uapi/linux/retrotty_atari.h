/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The retrotty line discipline: the HSMODEM Fcntl codes.
 *
 * Each ioctl has the low byte and the bit values of its Atari code. ERANGE
 * stands for the range error, EOPNOTSUPP for EINVFN and ETIMEDOUT for EDRVNR.
 */
#ifndef _UAPI_LINUX_RETROTTY_ATARI_H
#define _UAPI_LINUX_RETROTTY_ATARI_H

#include <linux/retrotty.h>

/* TIOCGFLAGS and TIOCSFLAGS */
#define RETROTTY_TF_STOPBITS	0x0003	/* 1, 2, 3: one, one and a half, two */
#define RETROTTY_TF_CHARBITS	0x000c	/* 0 to 3: eight down to five */
#define RETROTTY_T_TANDEM	0x1000
#define RETROTTY_T_RTSCTS	0x2000
#define RETROTTY_T_EVENP	0x4000
#define RETROTTY_T_ODDP		0x8000

/* The TIOCCTL* codes */
#define RETROTTY_TIOCM_DTR	0x0002
#define RETROTTY_TIOCM_RTS	0x0004
#define RETROTTY_TIOCM_CTS	0x0008
#define RETROTTY_TIOCM_CAR	0x0010
#define RETROTTY_TIOCM_RNG	0x0020
#define RETROTTY_TIOCM_DSR	0x0040
#define RETROTTY_TIOCM_BRK	0x0400
#define RETROTTY_TIOCM_TER	0x0800
#define RETROTTY_TIOCM_RER	0x1000
#define RETROTTY_TIOCM_TBE	0x2000
#define RETROTTY_TIOCM_RBF	0x4000

/* TIOCERROR */
#define RETROTTY_ERRMODE_CHAR		0x00ff
#define RETROTTY_ERRMODE_INSERT		0x0100
#define RETROTTY_ERRMODE_BREAK_FLUSH	0x0200

/**
 * struct retrotty_atari_buffer - TIOCBUFFER
 * @rx_size: size of the receive buffer
 * @low: its low water mark
 * @high: its high water mark
 * @tx_size: size of the transmit buffer
 *
 * -1 keeps a value. Others are moved to the nearest that suits, and all four
 * come back. Below -1 is a range error.
 */
struct retrotty_atari_buffer {
	__s32 rx_size;
	__s32 low;
	__s32 high;
	__s32 tx_size;
};

/**
 * struct retrotty_atari_map - TIOCCTLMAP
 * @lines: what TIOCCTLGET and TIOCCTLSET reach
 * @start: what calls a routine as its condition starts
 * @end: what calls a routine as its condition ends
 * @reserved: zero
 */
struct retrotty_atari_map {
	__u32 lines;
	__u32 start;
	__u32 end;
	__u32 reserved[3];
};

/**
 * struct retrotty_atari_callback - TIOCCTLSFAST and TIOCCTLSSLOW
 * @line: one RETROTTY_TIOCM_* bit
 * @others: out: how many such descriptors were open for the line before
 * @reserved: zero
 *
 * The kernel calls no routine itself. Both codes return the descriptor that
 * feeds one: as from RETROTTY_HOOK for RBF and TBE, else as from RETROTTY_WATCH
 * with the events of that line. EBUSY and ENOSPC stand for EACCDN.
 */
struct retrotty_atari_callback {
	__u32 line;
	__u32 others;
	__u32 reserved[2];
};

/**
 * struct retrotty_atari_peek - a copy of received bytes, for the ring that Iorec shows
 * @skip: how many of the oldest bytes to pass over
 * @count: out: bytes in @data
 * @data: out: the bytes, which also stay in the receive buffer
 *
 * The caller must have the tty open for reading (EACCES).
 */
struct retrotty_atari_peek {
	__u32 skip;
	__u32 count;
	__u8 data[248];
};

#define RETROTTY_FIONREAD	_IOR(RETROTTY_IOC_MAGIC, 1, __s32)
#define RETROTTY_FIONWRITE	_IOR(RETROTTY_IOC_MAGIC, 2, __s32)
/* The argument is the mode itself, an int. */
#define RETROTTY_TIOCFLUSH	_IO(RETROTTY_IOC_MAGIC, 8)
#define RETROTTY_TIOCSTOP	_IO(RETROTTY_IOC_MAGIC, 9)
#define RETROTTY_TIOCSTART	_IO(RETROTTY_IOC_MAGIC, 10)
/* These two store the next lower rate when they fail with ERANGE. */
#define RETROTTY_TIOCIBAUD	_IOWR(RETROTTY_IOC_MAGIC, 18, __s32)
#define RETROTTY_TIOCOBAUD	_IOWR(RETROTTY_IOC_MAGIC, 19, __s32)
#define RETROTTY_TIOCCBRK	_IO(RETROTTY_IOC_MAGIC, 20)
#define RETROTTY_TIOCSBRK	_IO(RETROTTY_IOC_MAGIC, 21)
#define RETROTTY_TIOCGFLAGS	_IOR(RETROTTY_IOC_MAGIC, 22, __u16)
#define RETROTTY_TIOCSFLAGS	_IOW(RETROTTY_IOC_MAGIC, 23, __u16)
#define RETROTTY_TIOCBUFFER	_IOWR(RETROTTY_IOC_MAGIC, 128, struct retrotty_atari_buffer)
#define RETROTTY_TIOCCTLMAP	_IOR(RETROTTY_IOC_MAGIC, 129, struct retrotty_atari_map)
#define RETROTTY_TIOCCTLGET	_IOWR(RETROTTY_IOC_MAGIC, 130, __u32)
/* The two words hold RETROTTY_TIOCM_* bits here. */
#define RETROTTY_TIOCCTLSET	_IOW(RETROTTY_IOC_MAGIC, 131, struct retrotty_lines)
#define RETROTTY_TIOCCTLSFAST	_IOWR(RETROTTY_IOC_MAGIC, 132, struct retrotty_atari_callback)
#define RETROTTY_TIOCCTLSSLOW	_IOWR(RETROTTY_IOC_MAGIC, 133, struct retrotty_atari_callback)
#define RETROTTY_TIONOTSEND	_IOR(RETROTTY_IOC_MAGIC, 134, __s32)
#define RETROTTY_TIOCERROR	_IOWR(RETROTTY_IOC_MAGIC, 135, __s32)
/* This one has no Atari code. */
#define RETROTTY_ATARI_PEEK	_IOWR(RETROTTY_IOC_MAGIC, 191, struct retrotty_atari_peek)

#endif /* _UAPI_LINUX_RETROTTY_ATARI_H */
