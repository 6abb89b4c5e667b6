/* SPDX-License-Identifier: MIT */
/* The parts of Alert()'s number that are not exec's own. */
#ifndef RETROTTY_AMIGA_EXEC_ALERTS_H
#define RETROTTY_AMIGA_EXEC_ALERTS_H

#define AT_DeadEnd	0x80000000
#define AT_Recovery	0x00000000

#define AG_NoMemory	0x00010000
#define AG_MakeLib	0x00020000
#define AG_OpenLib	0x00030000
#define AG_OpenDev	0x00040000
#define AG_OpenRes	0x00050000
#define AG_IOError	0x00060000
#define AG_NoSignal	0x00070000
#define AG_BadParm	0x00080000

#define AO_ExecLib	0x00008001
#define AO_GraphicsLib	0x00008002
#define AO_Intuition	0x00008004
#define AO_DOSLib	0x00008007
#define AO_TimerDev	0x00008015

#define AN_Unknown	0x35000000

#endif /* RETROTTY_AMIGA_EXEC_ALERTS_H */
