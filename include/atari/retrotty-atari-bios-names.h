/* SPDX-License-Identifier: MIT */
/*
 * MiNTLib's names for the arguments of the BIOS and XBIOS calls.
 * Each yields to a macro of the program's, whether that comes earlier or later.
 */
#ifndef RETROTTY_ATARI_BIOS_NAMES_H
#define RETROTTY_ATARI_BIOS_NAMES_H

/* Bconin and its like */
#ifndef _PRT
enum { _PRT = 0 };
#endif
#ifndef _AUX
enum { _AUX = 1 };
#endif
#ifndef _CON
enum { _CON = 2 };
#endif
#ifndef _MIDI
enum { _MIDI = 3 };
#endif
#ifndef _IKBD
enum { _IKBD = 4 };
#endif
#ifndef _RAWCON
enum { _RAWCON = 5 };
#endif
#ifndef DEV_PRINTER
enum { DEV_PRINTER = 0 };
#endif
#ifndef DEV_AUX
enum { DEV_AUX = 1 };
#endif
#ifndef DEV_CONSOLE
enum { DEV_CONSOLE = 2 };
#endif
#ifndef DEV_MIDI
enum { DEV_MIDI = 3 };
#endif
#ifndef DEV_IKBD
enum { DEV_IKBD = 4 };
#endif
#ifndef DEV_RAW
enum { DEV_RAW = 5 };
#endif
#ifndef DEV_READY
enum { DEV_READY = -1 };
#endif
#ifndef DEV_BUSY
enum { DEV_BUSY = 0 };
#endif

/* Bconmap and Iorec */
#ifndef BMAP_CHECK
enum { BMAP_CHECK = 0 };
#endif
#ifndef BMAP_INQUIRE
enum { BMAP_INQUIRE = -1 };
#endif
#ifndef BMAP_MAPTAB
enum { BMAP_MAPTAB = -2 };
#endif
#ifndef IO_SERIAL
enum { IO_SERIAL = 0 };
#endif
#ifndef IO_KEYBOARD
enum { IO_KEYBOARD = 1 };
#endif
#ifndef IO_MIDI
enum { IO_MIDI = 2 };
#endif

/* Rsconf: speed and flow */
#ifndef BAUD_19200
enum { BAUD_19200 = 0 };
#endif
#ifndef BAUD_9600
enum { BAUD_9600 = 1 };
#endif
#ifndef BAUD_4800
enum { BAUD_4800 = 2 };
#endif
#ifndef BAUD_3600
enum { BAUD_3600 = 3 };
#endif
#ifndef BAUD_2400
enum { BAUD_2400 = 4 };
#endif
#ifndef BAUD_2000
enum { BAUD_2000 = 5 };
#endif
#ifndef BAUD_1800
enum { BAUD_1800 = 6 };
#endif
#ifndef BAUD_1200
enum { BAUD_1200 = 7 };
#endif
#ifndef BAUD_600
enum { BAUD_600 = 8 };
#endif
#ifndef BAUD_300
enum { BAUD_300 = 9 };
#endif
#ifndef BAUD_200
enum { BAUD_200 = 10 };
#endif
#ifndef BAUD_150
enum { BAUD_150 = 11 };
#endif
#ifndef BAUD_134
enum { BAUD_134 = 12 };
#endif
#ifndef BAUD_110
enum { BAUD_110 = 13 };
#endif
#ifndef BAUD_75
enum { BAUD_75 = 14 };
#endif
#ifndef BAUD_50
enum { BAUD_50 = 15 };
#endif
#ifndef BAUD_INQUIRE
enum { BAUD_INQUIRE = -2 };
#endif
#ifndef FLOW_NONE
enum { FLOW_NONE = 0 };
#endif
#ifndef FLOW_SOFT
enum { FLOW_SOFT = 1 };
#endif
#ifndef FLOW_HARD
enum { FLOW_HARD = 2 };
#endif
#ifndef FLOW_BOTH
enum { FLOW_BOTH = 3 };
#endif
#ifndef RS_INQUIRE
enum { RS_INQUIRE = -1 };
#endif

/* Rsconf: ucr. MiNTLib has the parities this way round, though the chip's bit 1 means even. */
#ifndef RS_ODDPARITY
enum { RS_ODDPARITY = 0x02 };
#endif
#ifndef RS_EVENPARITY
enum { RS_EVENPARITY = 0x00 };
#endif
#ifndef RS_PARITYENABLE
enum { RS_PARITYENABLE = 0x04 };
#endif
#ifndef RS_NOSTOP
enum { RS_NOSTOP = 0x00 };
#endif
#ifndef RS_1STOP
enum { RS_1STOP = 0x08 };
#endif
#ifndef RS_15STOP
enum { RS_15STOP = 0x10 };
#endif
#ifndef RS_2STOP
enum { RS_2STOP = 0x18 };
#endif
#ifndef RS_8BITS
enum { RS_8BITS = 0x00 };
#endif
#ifndef RS_7BITS
enum { RS_7BITS = 0x20 };
#endif
#ifndef RS_6BITS
enum { RS_6BITS = 0x40 };
#endif
#ifndef RS_5BITS
enum { RS_5BITS = 0x60 };
#endif
#ifndef RS_CLK16
enum { RS_CLK16 = 0x80 };
#endif

/* Rsconf: rsr */
#ifndef RS_RECVENABLE
enum { RS_RECVENABLE = 0x01 };
#endif
#ifndef RS_SYNCSTRIP
enum { RS_SYNCSTRIP = 0x02 };
#endif
#ifndef RS_MATCHBUSY
enum { RS_MATCHBUSY = 0x04 };
#endif
#ifndef RS_BRKDETECT
enum { RS_BRKDETECT = 0x08 };
#endif
#ifndef RS_FRAMEERR
enum { RS_FRAMEERR = 0x10 };
#endif
#ifndef RS_PARITYERR
enum { RS_PARITYERR = 0x20 };
#endif
#ifndef RS_OVERRUNERR
enum { RS_OVERRUNERR = 0x40 };
#endif
#ifndef RS_BUFFUL
enum { RS_BUFFUL = 0x80 };
#endif

/* Giaccess, Ongibit and Offgibit */
#ifndef PSG_PORTA
enum { PSG_PORTA = 14 };
#endif
#ifndef PSG_PORTB
enum { PSG_PORTB = 15 };
#endif
#ifndef GI_FLOPPYSIDE
enum { GI_FLOPPYSIDE = 0x01 };
#endif
#ifndef GI_FLOPPYA
enum { GI_FLOPPYA = 0x02 };
#endif
#ifndef GI_FLOPPYB
enum { GI_FLOPPYB = 0x04 };
#endif
#ifndef GI_RTS
enum { GI_RTS = 0x08 };
#endif
#ifndef GI_DTR
enum { GI_DTR = 0x10 };
#endif
#ifndef GI_STROBE
enum { GI_STROBE = 0x20 };
#endif
#ifndef GI_GPO
enum { GI_GPO = 0x40 };
#endif
#ifndef GI_SCCPORT
enum { GI_SCCPORT = 0x80 };
#endif

/* Jdisint and Jenabint */
#ifndef MFP_DCD
enum { MFP_DCD = 1 };
#endif
#ifndef MFP_CTS
enum { MFP_CTS = 2 };
#endif
#ifndef MFP_TIMERD
enum { MFP_TIMERD = 4 };
#endif
#ifndef MFP_200HZ
enum { MFP_200HZ = 5 };
#endif
#ifndef MFP_ACIA
enum { MFP_ACIA = 6 };
#endif
#ifndef MFP_TIMERB
enum { MFP_TIMERB = 8 };
#endif
#ifndef MFP_TERR
enum { MFP_TERR = 9 };
#endif
#ifndef MFP_TBE
enum { MFP_TBE = 10 };
#endif
#ifndef MFP_RERR
enum { MFP_RERR = 11 };
#endif
#ifndef MFP_RBF
enum { MFP_RBF = 12 };
#endif
#ifndef MFP_TIMERA
enum { MFP_TIMERA = 13 };
#endif
#ifndef MFP_RING
enum { MFP_RING = 14 };
#endif

/* Kbshift and Cursconf */
#ifndef K_RSHIFT
enum { K_RSHIFT = 0x01 };
#endif
#ifndef K_LSHIFT
enum { K_LSHIFT = 0x02 };
#endif
#ifndef K_CTRL
enum { K_CTRL = 0x04 };
#endif
#ifndef K_ALT
enum { K_ALT = 0x08 };
#endif
#ifndef K_CAPSLOCK
enum { K_CAPSLOCK = 0x10 };
#endif
#ifndef KB_INQUIRE
enum { KB_INQUIRE = -1 };
#endif
#ifndef CURS_HIDE
enum { CURS_HIDE = 0 };
#endif
#ifndef CURS_SHOW
enum { CURS_SHOW = 1 };
#endif
#ifndef CURS_BLINK
enum { CURS_BLINK = 2 };
#endif
#ifndef CURS_NOBLINK
enum { CURS_NOBLINK = 3 };
#endif
#ifndef CURS_SETRATE
enum { CURS_SETRATE = 4 };
#endif
#ifndef CURS_GETRATE
enum { CURS_GETRATE = 5 };
#endif

#endif /* RETROTTY_ATARI_BIOS_NAMES_H */
