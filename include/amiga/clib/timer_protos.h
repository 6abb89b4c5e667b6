/* SPDX-License-Identifier: MIT */
/* timer.device takes commands only; none of its calls is here. */
#ifndef RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H
#define RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H

#include <devices/timer.h>

#endif /* RETROTTY_AMIGA_CLIB_TIMER_PROTOS_H */
