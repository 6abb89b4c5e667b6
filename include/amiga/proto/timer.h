/* SPDX-License-Identifier: MIT */
/* timer.device. */
#ifndef RETROTTY_AMIGA_PROTO_TIMER_H
#define RETROTTY_AMIGA_PROTO_TIMER_H

#include <clib/timer_protos.h>

#endif /* RETROTTY_AMIGA_PROTO_TIMER_H */
