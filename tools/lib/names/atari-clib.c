// SPDX-License-Identifier: MIT
/* What the Atari's C libraries added. Other libraries have some of these names. */
#include <aes.h>
#include <dos.h>
#include <ext.h>
#include <ioctl.h>
#include <mint/cookie.h>
#include <mint/sysvars.h>

#include "names.h"

RT_OLD_NAME(Getcookie, (int a, void *b), (a, b))
RT_OLD_NAME(getcookie, (int a, void *b), (a, b))
RT_OLD_NAME(get_sysvar, (void *a), (a))
RT_OLD_NAME(gtty, (int a, void *b), (a, b))
RT_OLD_NAME(stty, (int a, void *b), (a, b))
RT_OLD_NAME(evnt_timer, (int a, int b), (a, b))
RT_OLD_NAME(itoa, (int a, void *b, int c), (a, b, c))
RT_OLD_NAME(ltoa, (long a, void *b, int c), (a, b, c))
RT_OLD_NAME(ultoa, (long a, void *b, int c), (a, b, c))
RT_OLD_NAME(strupr, (void *a), (a))
RT_OLD_NAME(strlwr, (void *a), (a))
RT_OLD_NAME(strrev, (void *a), (a))
RT_OLD_NAME(stricmp, (void *a, void *b), (a, b))
RT_OLD_NAME(strnicmp, (void *a, void *b, int c), (a, b, c))
RT_OLD_NAME(strmid, (void *a, void *b, int c, int d), (a, b, c, d))
RT_OLD_NAME(kbhit, (void), ())
RT_OLD_NAME(getch, (void), ())
RT_OLD_NAME(getche, (void), ())
RT_OLD_NAME(putch, (int a), (a))
RT_OLD_NAME(findfirst, (void *a, void *b, int c), (a, b, c))
RT_OLD_NAME(findnext, (void *a), (a))
RT_OLD_NAME(getdisk, (void), ())
RT_OLD_NAME(coreleft, (void), ())
RT_OLD_NAME_VOID(delay, (int a), (a))
RT_OLD_NAME_VOID(gettime, (void *a), (a))
RT_OLD_NAME_VOID(setdate, (void *a), (a))
RT_OLD_NAME_VOID(settime, (void *a), (a))
