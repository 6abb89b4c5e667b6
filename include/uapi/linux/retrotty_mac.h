/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The retrotty line discipline: the classic Mac Serial Driver.
 *
 * A reservation with RETROTTY_API_MAC is the open driver. It starts at 9600 8N2
 * with CTS handshake, an empty 64-byte buffer and DTR asserted. Its reads end on
 * a break and on the errors in &retrotty_mac_sershk.errs. A break that finds no read
 * pending leaves a NUL. Its end discards unsent bytes, and drops DTR and RTS unless
 * control 16 said otherwise.
 */
#ifndef _UAPI_LINUX_RETROTTY_MAC_H
#define _UAPI_LINUX_RETROTTY_MAC_H

#include <linux/retrotty.h>

/* Control codes, with the member of the parameter that each one uses */
enum retrotty_mac_control {
	RETROTTY_MAC_RESET = 8,			/* word: serConfig */
	RETROTTY_MAC_SET_BUFFER = 9,		/* count: the size, 0 for the default */
	RETROTTY_MAC_HANDSHAKE = 10,		/* shake */
	RETROTTY_MAC_CLEAR_BREAK = 11,
	RETROTTY_MAC_SET_BREAK = 12,
	RETROTTY_MAC_SET_RATE = 13,		/* word, in and out */
	RETROTTY_MAC_HANDSHAKE_DTR = 14,	/* shake */
	RETROTTY_MAC_MIDI = 15,
	RETROTTY_MAC_OPTIONS = 16,		/* bytes[0] */
	RETROTTY_MAC_ASSERT_DTR = 17,
	RETROTTY_MAC_NEGATE_DTR = 18,
	RETROTTY_MAC_PARITY_CHAR = 19,		/* bytes[0] */
	RETROTTY_MAC_PARITY_CHARS = 20,		/* bytes[0], bytes[1] */
	RETROTTY_MAC_SET_XOFF = 21,
	RETROTTY_MAC_CLEAR_XOFF = 22,
	RETROTTY_MAC_XON_IF_NEEDED = 23,
	RETROTTY_MAC_XON = 24,
	RETROTTY_MAC_XOFF_IF_NEEDED = 25,
	RETROTTY_MAC_XOFF = 26,
	RETROTTY_MAC_RESET_CHANNEL = 27,
	RETROTTY_MAC_HANDSHAKE_RS232 = 28,	/* shake */
	RETROTTY_MAC_ASSERT_RTS = 30,
	RETROTTY_MAC_NEGATE_RTS = 31,
	RETROTTY_MAC_RATE_115K = 115,
	RETROTTY_MAC_RATE_230K = 230,
};

enum retrotty_mac_status {
	RETROTTY_MAC_INPUT_COUNT = 2,		/* count */
	RETROTTY_MAC_SERIAL_STATUS = 8,		/* status */
	RETROTTY_MAC_VERSION = 9,		/* word */
};

/* errs and cum_errs */
#define RETROTTY_MAC_SW_OVERRUN		0x01
#define RETROTTY_MAC_BREAK		0x08
#define RETROTTY_MAC_PARITY		0x10
#define RETROTTY_MAC_HW_OVERRUN		0x20
#define RETROTTY_MAC_FRAMING		0x40

/* evts and modem_status */
#define RETROTTY_MAC_EVENT_DSR		0x02
#define RETROTTY_MAC_EVENT_RI		0x04
#define RETROTTY_MAC_EVENT_DCD		0x08
#define RETROTTY_MAC_EVENT_CTS		0x20
#define RETROTTY_MAC_EVENT_BREAK	0x80

/* xoff_sent */
#define RETROTTY_MAC_RTS_NEGATED	0x20
#define RETROTTY_MAC_DTR_NEGATED	0x40
#define RETROTTY_MAC_XOFF_SENT		0x80

/* f_cts and f_dtr under control 28 */
#define RETROTTY_MAC_USE_DSR_DTR	0x40
#define RETROTTY_MAC_USE_CTS_RTS	0x80

/* Control 16 */
#define RETROTTY_MAC_EXTERNAL_CLOCK	0x40
#define RETROTTY_MAC_KEEP_DTR		0x80

/**
 * struct retrotty_mac_sershk - SerShk
 * @f_xon: XON/XOFF holds our output
 * @f_cts: CTS holds our output
 * @xon: the XON character
 * @xoff: the XOFF character
 * @errs: the errors that end a read
 * @evts: the changes that the program wants as events
 * @f_inx: XON/XOFF holds the far end
 * @f_dtr: the handshake output holds the far end; control 10 ignores it
 */
struct retrotty_mac_sershk {
	__u8 f_xon;
	__u8 f_cts;
	__u8 xon;
	__u8 xoff;
	__u8 errs;
	__u8 evts;
	__u8 f_inx;
	__u8 f_dtr;
};

/**
 * struct retrotty_mac_sersta - SerStaRec
 * @cum_errs: the errors since the last call, which clears them
 * @xoff_sent: how the far end is being held
 * @rd_pend: a read is waiting
 * @wr_pend: a write is waiting
 * @cts_hold: CTS is negated, whether or not that holds our output
 * @xoff_hold: XOFF holds our output
 * @dsr_hold: DSR holds our output
 * @modem_status: the asserted inputs, and a break since the last call
 */
struct retrotty_mac_sersta {
	__u8 cum_errs;
	__u8 xoff_sent;
	__u8 rd_pend;
	__u8 wr_pend;
	__u8 cts_hold;
	__u8 xoff_hold;
	__u8 dsr_hold;
	__u8 modem_status;
};

/**
 * struct retrotty_mac_call - a control or status call
 * @code: csCode
 * @reserved: zero
 * @bytes: csParam as bytes
 * @word: csParam as a 16-bit number in the host's byte order
 * @count: csParam as a 32-bit number in the host's byte order
 * @shake: csParam as SerShk
 * @status: csParam as SerStaRec
 *
 * EOPNOTSUPP: no such code, or the port cannot do it. ERANGE: the port cannot
 * make the rate. EINVAL: a bad value.
 */
struct retrotty_mac_call {
	__u32 code;
	__u32 reserved;
	union {
		__u8 bytes[8];
		__u16 word;
		__u32 count;
		struct retrotty_mac_sershk shake;
		struct retrotty_mac_sersta status;
	};
};

#define RETROTTY_MAC_CONTROL	_IOWR(RETROTTY_IOC_MAGIC, 0x60, struct retrotty_mac_call)
#define RETROTTY_MAC_STATUS	_IOWR(RETROTTY_IOC_MAGIC, 0x61, struct retrotty_mac_call)
/* Gives the handshake in force, in the form that control 28 takes. */
#define RETROTTY_MAC_GET_SHAKE	_IOR(RETROTTY_IOC_MAGIC, 0x62, struct retrotty_mac_sershk)

#endif /* _UAPI_LINUX_RETROTTY_MAC_H */
