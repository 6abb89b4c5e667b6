/* SPDX-License-Identifier: MIT */
/* The calls of dos.library that serial programs use. */
#ifndef RETROTTY_AMIGA_CLIB_DOS_PROTOS_H
#define RETROTTY_AMIGA_CLIB_DOS_PROTOS_H

#include <dos/dos.h>

#define CheckSignal	retrotty_amiga_check_signal
#define Delay		retrotty_amiga_delay

/* Clears the signals in @mask and returns those of them that were set. */
RETROTTY_AMIGA_EXTERN LONG CheckSignal(LONG mask);
/* Sleeps for @ticks fiftieths of a second. */
RETROTTY_AMIGA_EXTERN void Delay(LONG ticks);

#endif /* RETROTTY_AMIGA_CLIB_DOS_PROTOS_H */
