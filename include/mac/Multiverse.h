/* SPDX-License-Identifier: MIT */
/* Retro68's header for everything. */
#ifndef RETROTTY_MAC_MULTIVERSE_H
#define RETROTTY_MAC_MULTIVERSE_H

#include "CRMSerialDevices.h"
#include "MacHeaders.h"

typedef short INTEGER;
typedef long LONGINT;
typedef unsigned long ULONGINT;
typedef Boolean BOOLEAN;

#endif /* RETROTTY_MAC_MULTIVERSE_H */
