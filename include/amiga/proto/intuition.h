/* SPDX-License-Identifier: MIT */
/* The few calls of Intuition that need no screen. */
#ifndef RETROTTY_AMIGA_PROTO_INTUITION_H
#define RETROTTY_AMIGA_PROTO_INTUITION_H

#include <clib/intuition_protos.h>

#endif /* RETROTTY_AMIGA_PROTO_INTUITION_H */
