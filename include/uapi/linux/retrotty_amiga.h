/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The retrotty line discipline: the Amiga's serial.device.
 *
 * A reservation with RETROTTY_API_AMIGA is the open device. The first one
 * empties the buffer and asserts DTR and RTS; on a port that nobody has
 * configured it also sets 9600 8N1, XON/XOFF and a 512-byte buffer. Its reads
 * end on a break and on every receive error. The end of the last one discards
 * unsent bytes and drops DTR and RTS.
 */
#ifndef _UAPI_LINUX_RETROTTY_AMIGA_H
#define _UAPI_LINUX_RETROTTY_AMIGA_H

#include <linux/retrotty.h>

#define RETROTTY_SERF_PARTY_ON		0x01
#define RETROTTY_SERF_PARTY_ODD		0x02
#define RETROTTY_SERF_7WIRE		0x04
#define RETROTTY_SERF_QUEUEDBRK		0x08
#define RETROTTY_SERF_RAD_BOOGIE	0x10
#define RETROTTY_SERF_SHARED		0x20
#define RETROTTY_SERF_EOFMODE		0x40
#define RETROTTY_SERF_XDISABLED		0x80

#define RETROTTY_SEXTF_MARK		0x01
#define RETROTTY_SEXTF_MSPON		0x02

/* io_Status. DSR, CTS, CD, RTS and DTR are 0 when asserted. */
#define RETROTTY_IO_STATF_RING		0x0004
#define RETROTTY_IO_STATF_DSR		0x0008
#define RETROTTY_IO_STATF_CTS		0x0010
#define RETROTTY_IO_STATF_CD		0x0020
#define RETROTTY_IO_STATF_RTS		0x0040
#define RETROTTY_IO_STATF_DTR		0x0080
#define RETROTTY_IO_STATF_OVERRUN	0x0100
#define RETROTTY_IO_STATF_WROTEBREAK	0x0200
#define RETROTTY_IO_STATF_READBREAK	0x0400
#define RETROTTY_IO_STATF_XOFFWRITE	0x0800
#define RETROTTY_IO_STATF_XOFFREAD	0x1000

/**
 * struct retrotty_amiga_params - the settings in IOExtSer
 * @ctl_char: XON in the top byte, then XOFF, INQ and ACK
 * @rbuf_len: size of the receive buffer; a change discards its contents
 * @ext_flags: RETROTTY_SEXTF_*
 * @baud: 112 to 292000
 * @brk_time: length of a break in microseconds
 * @term_array: the terminators, the first in the top byte of the first word
 * @read_len: data bits of a received character
 * @write_len: data bits of a sent character
 * @stop_bits: 1 or 2
 * @ser_flags: RETROTTY_SERF_*. SHARED, EOFMODE and QUEUEDBRK belong to a request
 *	and not to the port: setting leaves them as given, getting gives zero.
 * @reserved: zero
 */
struct retrotty_amiga_params {
	__u32 ctl_char;
	__u32 rbuf_len;
	__u32 ext_flags;
	__u32 baud;
	__u32 brk_time;
	__u32 term_array[2];
	__u8 read_len;
	__u8 write_len;
	__u8 stop_bits;
	__u8 ser_flags;
	__u32 reserved[4];
};

/**
 * struct retrotty_amiga_query - SDCMD_QUERY
 * @actual: bytes that can be read
 * @status: RETROTTY_IO_STATF_*; the call clears the overrun and break bits
 */
struct retrotty_amiga_query {
	__u32 actual;
	__u32 status;
};

/*
 * The commands that need no data, by their io_Command. A reset that fails has
 * still discarded the unsent bytes, and ended a break and a stop.
 */
enum retrotty_amiga_command {
	RETROTTY_AMIGA_RESET = 1,	/* default settings, both queues emptied */
	RETROTTY_AMIGA_CLEAR = 5,
	RETROTTY_AMIGA_STOP = 6,
	RETROTTY_AMIGA_START = 7,
	RETROTTY_AMIGA_BREAK = 10,	/* starts now, ends by itself after brk_time */
};

#define RETROTTY_AMIGA_GETPARAMS _IOR(RETROTTY_IOC_MAGIC, 0x70, struct retrotty_amiga_params)
/*
 * Returns the resulting settings. EBUSY is SerErr_DevBusy: a request is pending,
 * and only XDISABLED took effect. ERANGE is SerErr_BaudMismatch. E2BIG and ENOMEM
 * are SerErr_BufErr. EINVAL and EOPNOTSUPP are SerErr_InvParam.
 */
#define RETROTTY_AMIGA_SETPARAMS _IOWR(RETROTTY_IOC_MAGIC, 0x71, struct retrotty_amiga_params)
/* The descriptor of an Amiga reservation takes this one too. */
#define RETROTTY_AMIGA_QUERY	_IOR(RETROTTY_IOC_MAGIC, 0x72, struct retrotty_amiga_query)
#define RETROTTY_AMIGA_COMMAND	_IOW(RETROTTY_IOC_MAGIC, 0x73, __u32)

#endif /* _UAPI_LINUX_RETROTTY_AMIGA_H */
