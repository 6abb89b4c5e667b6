/* SPDX-License-Identifier: MIT */
/* The Serial Driver. Each call takes either driver of a port. */
#ifndef RETROTTY_MAC_SERIAL_H
#define RETROTTY_MAC_SERIAL_H

/* Programs that had these from a precompiled MacHeaders include only this one. */
#include "Dialogs.h"
#include "Gestalt.h"
#include "LowMem.h"
#include "Resources.h"
#include "Retrace.h"
#include "Timer.h"
#include "Traps.h"
/* Standard C programs may have their own string helpers of these names. */
#if defined(__cplusplus) || defined(RETROTTY_LEGACY)
#include "Strings.h"
#endif

RETROTTY_MAC_BEGIN

/* serConfig is the sum of a rate, stop bits, a parity and data bits. */
enum {
	baud150 = 763,
	baud300 = 380,
	baud600 = 189,
	baud1200 = 94,
	baud1800 = 62,
	baud2400 = 46,
	baud3600 = 30,
	baud4800 = 22,
	baud7200 = 14,
	baud9600 = 10,
	baud14400 = 6,
	baud19200 = 4,
	baud28800 = 2,
	baud38400 = 1,
	baud57600 = 0,

	stop10 = 16384,
	stop15 = -32768,
	stop20 = -16384,

	noParity = 0,
	oddParity = 4096,
	evenParity = 12288,

	data5 = 0,
	data6 = 2048,
	data7 = 1024,
	data8 = 3072
};

/* cumErrs, and errs for the last three */
enum { swOverrunErr = 1, breakErr = 8, parityErr = 16, hwOverrunErr = 32, framingErr = 64 };

/* evts and modemStatus */
enum { dsrEvent = 2, riEvent = 4, dcdEvent = 8, ctsEvent = 32, breakEvent = 128 };

/* xOffSent */
enum { rtsNegated = 32, dtrNegated = 64, xOffWasSent = 128 };

/* Control 16 */
enum { kOptionClockX1CTS = 64, kOptionPreserveDTR = 128 };

/* fCTS and fDTR under control 28 */
enum {
	kUseDSROutputFlowControl = 64,
	kUseCTSOutputFlowControl = 128,
	kUseDTRInputFlowControl = 64,
	kUseRTSInputFlowControl = 128
};

enum { ainRefNum = -6, aoutRefNum = -7, binRefNum = -8, boutRefNum = -9 };
enum { aInRefNum = -6, aOutRefNum = -7, bInRefNum = -8, bOutRefNum = -9 };

enum { AinRefNum = -6, AoutRefNum = -7, BinRefNum = -8, BoutRefNum = -9 };

enum { sPortA, sPortB, sCOM1, sCOM2 };
typedef SInt8 SPortSel;

/* Control codes */
enum {
	kSERDConfiguration = 8,
	kSERDInputBuffer = 9,
	kSERDSerHShake = 10,
	kSERDClearBreak = 11,
	kSERDSetBreak = 12,
	kSERDBaudRate = 13,
	kSERDHandshake = 14,
	kSERDClockMIDI = 15,
	kSERDMiscOptions = 16,
	kSERDAssertDTR = 17,
	kSERDNegateDTR = 18,
	kSERDSetPEChar = 19,
	kSERDSetPEAltChar = 20,
	kSERDSetXOffFlag = 21,
	kSERDClearXOffFlag = 22,
	kSERDSendXOn = 23,
	kSERDSendXOnOut = 24,
	kSERDSendXOff = 25,
	kSERDSendXOffOut = 26,
	kSERDResetChannel = 27,
	kSERDHandshakeRS232 = 28,
	kSERDStickParity = 29,	/* controlErr */
	kSERDAssertRTS = 30,
	kSERDNegateRTS = 31,
	kSERD115KBaud = 115,
	kSERD230KBaud = 230
};

/* Status codes */
enum {
	kSERDInputCount = 2,
	kSERDStatus = 8,
	kSERDVersion = 9,
	kSERDGetDCD = 256	/* statusErr; see modemStatus */
};

/* Their older names */
enum {
	serdReset = kSERDConfiguration,
	serdSetBuf = kSERDInputBuffer,
	serdHShake = kSERDSerHShake,
	serdClrBrk = kSERDClearBreak,
	serdSetBrk = kSERDSetBreak,
	serdSetBaud = kSERDBaudRate,
	serdHShakeDTR = kSERDHandshake,
	serdSetMIDI = kSERDClockMIDI,
	serdSetMisc = kSERDMiscOptions,
	serdSetDTR = kSERDAssertDTR,
	serdClrDTR = kSERDNegateDTR,
	serdSetPEChar = kSERDSetPEChar,
	serdSetPECharAlternate = kSERDSetPEAltChar,
	serdSetXOff = kSERDSetXOffFlag,
	serdClrXOff = kSERDClearXOffFlag,
	serdSendXOnConditional = kSERDSendXOn,
	serdSendXOn = kSERDSendXOnOut,
	serdSendXOffConditional = kSERDSendXOff,
	serdSendXOff = kSERDSendXOffOut,
	serdChannelReset = kSERDResetChannel,
	serdSet230KBaud = kSERD230KBaud,
	serdGetBuf = kSERDInputCount,
	serdStatus = kSERDStatus,
	serdGetVers = kSERDVersion,
	serdOptionClockExternal = kOptionClockX1CTS,
	serdOptionPreserveDTR = kOptionPreserveDTR
};

/**
 * struct SerShk - handshake options
 * @fXOn: a received XOFF holds our output
 * @fCTS: CTS holds our output
 * @xOn: the XON character
 * @xOff: the XOFF character
 * @errs: the errors that end a read with rcvrErr
 * @evts: the changes that become events
 * @fInX: we send XOFF when the input buffer fills
 * @fDTR: we drop the handshake output then; controls 14 and 28 only
 */
typedef struct SerShk {
	Byte fXOn;
	Byte fCTS;
	unsigned char xOn;
	unsigned char xOff;
	Byte errs;
	Byte evts;
	Byte fInX;
	Byte fDTR;
} SerShk;

/* The first edition's name of fDTR, and Retro68's. A union would change the initializers. */
#ifndef null
#define null fDTR
#endif

/**
 * struct SerStaRec - the state of a port
 * @cumErrs: the errors since the last call
 * @xOffSent: how the far end is being held
 * @rdPend: a read is pending
 * @wrPend: a write is pending
 * @ctsHold: CTS is negated, whether or not that holds our output
 * @xOffHold: XOFF holds our output
 * @dsrHold: DSR holds our output; status 8 only
 * @modemStatus: the asserted inputs, and a break since the last call; status 8 only
 */
typedef struct SerStaRec {
	Byte cumErrs;
	Byte xOffSent;
	Byte rdPend;
	Byte wrPend;
	Byte ctsHold;
	Byte xOffHold;
	Byte dsrHold;
	Byte modemStatus;
} SerStaRec;

#ifndef RETROTTY_LEGACY
#define SerReset	retrotty_mac_ser_reset
#define SerSetBuf	retrotty_mac_ser_set_buf
#define SerHShake	retrotty_mac_ser_hshake
#define SerSetBrk	retrotty_mac_ser_set_brk
#define SerClrBrk	retrotty_mac_ser_clr_brk
#define SerGetBuf	retrotty_mac_ser_get_buf
#define SerStatus	retrotty_mac_ser_status
#define RAMSDOpen	retrotty_mac_ramsd_open
#define RAMSDClose	retrotty_mac_ramsd_close
#define RamSDOpen	retrotty_mac_ramsd_open
#define RamSDClose	retrotty_mac_ramsd_close

OSErr SerReset(short refNum, short serConfig);
/* Only the size counts: the buffer is the kernel's, and @serBPtr is never touched. */
OSErr SerSetBuf(short refNum, Ptr serBPtr, short serBLen);
OSErr SerHShake(short refNum, const SerShk *flags);
OSErr SerSetBrk(short refNum);
OSErr SerClrBrk(short refNum);
OSErr SerGetBuf(short refNum, long *count);
/* Fills the first six bytes of @serSta. */
OSErr SerStatus(short refNum, SerStaRec *serSta);

/* Open and close both drivers of a port. */
OSErr RAMSDOpen(SPortSel whichPort);
void RAMSDClose(SPortSel whichPort);
#endif

/**
 * struct retrotty_mac_event - a change that &SerShk.evts asked for
 * @message: as in a driver event. Bits 31 to 24 are the state and bits 23 to 16
 *	what changed, both coded like evts; the low word is the reference number.
 * @when: the low 32 bits of TickCount() at the change
 * @lost: changes missed before this one because the program fell behind. If the
 *	loss is all there is to tell, @message names no change.
 */
struct retrotty_mac_event {
	unsigned int message;
	unsigned int when;
	unsigned int lost;
};

typedef void (*retrotty_mac_event_handler)(const struct retrotty_mac_event *event, void *context);

/**
 * retrotty_mac_set_event_handler() - have a port's events passed to a routine
 * @refNum: either driver of the port; the number that the messages carry
 * @handler: runs as a completion routine does. NULL removes it.
 * @context: passed to @handler
 *
 * The previous handler is not called once this returns, nor any after the close.
 *
 * Return: noErr or a result code.
 */
OSErr retrotty_mac_set_event_handler(short refNum, retrotty_mac_event_handler handler,
				     void *context);

/**
 * retrotty_mac_open_events() - get a descriptor for a port's events
 * @refNum: either driver of the port; the number that the messages carry
 * @fd: receives the descriptor, which the caller must close
 *
 * The descriptor can be polled and gives &struct retrotty_mac_event records. It
 * gives end-of-file after a close, a hang-up or another such call for the port.
 *
 * Return: noErr or a result code.
 */
OSErr retrotty_mac_open_events(short refNum, int *fd);

RETROTTY_MAC_END

RETROTTY_MAC_OVERLOAD(SerGetBuf, (short refNum, Number *number), long, 0,
		      SerGetBuf(refNum, retrotty_at))

#ifdef RETROTTY_MAC_OLD_C
#pragma GCC system_header
#ifdef RETROTTY_LEGACY
#define SerGetBuf(...) RETROTTY_MAC_WITH_2(RETROTTY_MAC_LONG_2, SerGetBuf, __VA_ARGS__)
#else
#define retrotty_mac_ser_get_buf(...) \
	RETROTTY_MAC_WITH_2(RETROTTY_MAC_LONG_2, retrotty_mac_ser_get_buf, __VA_ARGS__)
#define retrotty_mac_ser_reset(...) RETROTTY_MAC_CALL(retrotty_mac_ser_reset, __VA_ARGS__)
#define retrotty_mac_ser_set_buf(...) RETROTTY_MAC_CALL(retrotty_mac_ser_set_buf, __VA_ARGS__)
#define retrotty_mac_ser_hshake(...) RETROTTY_MAC_CALL(retrotty_mac_ser_hshake, __VA_ARGS__)
#define retrotty_mac_ser_set_brk(...) RETROTTY_MAC_CALL(retrotty_mac_ser_set_brk, __VA_ARGS__)
#define retrotty_mac_ser_clr_brk(...) RETROTTY_MAC_CALL(retrotty_mac_ser_clr_brk, __VA_ARGS__)
#define retrotty_mac_ser_status(...) RETROTTY_MAC_CALL(retrotty_mac_ser_status, __VA_ARGS__)
#define retrotty_mac_ramsd_open(...) RETROTTY_MAC_CALL(retrotty_mac_ramsd_open, __VA_ARGS__)
#define retrotty_mac_ramsd_close(...) RETROTTY_MAC_CALL(retrotty_mac_ramsd_close, __VA_ARGS__)
#endif
#endif

#endif /* RETROTTY_MAC_SERIAL_H */
