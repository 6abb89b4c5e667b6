/* SPDX-License-Identifier: MIT */
/*
 * MiNTLib's names for the arguments of the GEMDOS calls.
 * Each yields to a macro of the program's, whether that comes earlier or later.
 */
#ifndef RETROTTY_ATARI_GEMDOS_NAMES_H
#define RETROTTY_ATARI_GEMDOS_NAMES_H

/* Fopen */
#ifndef S_READ
enum { S_READ = 0 };
#endif
#ifndef S_WRITE
enum { S_WRITE = 1 };
#endif
#ifndef S_READWRITE
enum { S_READWRITE = 2 };
#endif
#ifndef S_COMPAT
enum { S_COMPAT = 0x00 };
#endif
#ifndef S_DENYREADWRITE
enum { S_DENYREADWRITE = 0x10 };
#endif
#ifndef S_DENYWRITE
enum { S_DENYWRITE = 0x20 };
#endif
#ifndef S_DENYREAD
enum { S_DENYREAD = 0x30 };
#endif
#ifndef S_DENYNONE
enum { S_DENYNONE = 0x40 };
#endif

/* The standard and the fixed handles */
#ifndef GSH_CONIN
enum { GSH_CONIN = 0 };
#endif
#ifndef GSH_CONOUT
enum { GSH_CONOUT = 1 };
#endif
#ifndef GSH_AUX
enum { GSH_AUX = 2 };
#endif
#ifndef GSH_PRN
enum { GSH_PRN = 3 };
#endif
#ifndef GSH_BIOSCON
enum { GSH_BIOSCON = -1 };
#endif
#ifndef GSH_BIOSAUX
enum { GSH_BIOSAUX = -2 };
#endif
#ifndef GSH_BIOSPRN
enum { GSH_BIOSPRN = -3 };
#endif
#ifndef GSH_MIDIIN
enum { GSH_MIDIIN = -4 };
#endif
#ifndef GSH_MIDIOUT
enum { GSH_MIDIOUT = -5 };
#endif

/* Fattrib, Fcreate and Fsfirst */
#ifndef FA_RDONLY
enum { FA_RDONLY = 0x01 };
#endif
#ifndef FA_HIDDEN
enum { FA_HIDDEN = 0x02 };
#endif
#ifndef FA_SYSTEM
enum { FA_SYSTEM = 0x04 };
#endif
#ifndef FA_LABEL
enum { FA_LABEL = 0x08 };
#endif
#ifndef FA_DIR
enum { FA_DIR = 0x10 };
#endif
#ifndef FA_CHANGED
enum { FA_CHANGED = 0x20 };
#endif
#ifndef FA_INQUIRE
enum { FA_INQUIRE = 0 };
#endif
#ifndef FA_SET
enum { FA_SET = 1 };
#endif

/* Mxalloc */
#ifndef MX_STRAM
enum { MX_STRAM = 0 };
#endif
#ifndef MX_TTRAM
enum { MX_TTRAM = 1 };
#endif
#ifndef MX_PREFSTRAM
enum { MX_PREFSTRAM = 2 };
#endif
#ifndef MX_PREFTTRAM
enum { MX_PREFTTRAM = 3 };
#endif
#ifndef MX_MPROT
enum { MX_MPROT = 0x08 };
#endif
#ifndef MX_HEADER
enum { MX_HEADER = 0x00 };
#endif
#ifndef MX_PRIVATE
enum { MX_PRIVATE = 0x10 };
#endif
#ifndef MX_GLOBAL
enum { MX_GLOBAL = 0x20 };
#endif
#ifndef MX_SUPERVISOR
enum { MX_SUPERVISOR = 0x30 };
#endif
#ifndef MX_READABLE
enum { MX_READABLE = 0x40 };
#endif

/* Super */
#ifndef SUP_SET
enum { SUP_SET = 0 };
#endif
#ifndef SUP_INQUIRE
enum { SUP_INQUIRE = 1 };
#endif
#ifndef SUP_USER
enum { SUP_USER = 0 };
#endif
#ifndef SUP_SUPER
enum { SUP_SUPER = -1 };
#endif

/* Pexec and Pterm */
#ifndef PE_LOADGO
enum { PE_LOADGO = 0 };
#endif
#ifndef PE_LOAD
enum { PE_LOAD = 3 };
#endif
#ifndef PE_GO
enum { PE_GO = 4 };
#endif
#ifndef PE_CBASEPAGE
enum { PE_CBASEPAGE = 5 };
#endif
#ifndef PE_ASYNC_LOADGO
enum { PE_ASYNC_LOADGO = 100 };
#endif
#ifndef PE_OVERLAY
enum { PE_OVERLAY = 200 };
#endif
#ifndef TERM_OK
enum { TERM_OK = 0 };
#endif
#ifndef TERM_ERROR
enum { TERM_ERROR = 1 };
#endif
#ifndef TERM_BADPARAMS
enum { TERM_BADPARAMS = 2 };
#endif
#ifndef TERM_CRASH
enum { TERM_CRASH = -1 };
#endif
#ifndef TERM_CTRLC
enum { TERM_CTRLC = -32 };
#endif

#endif /* RETROTTY_ATARI_GEMDOS_NAMES_H */
