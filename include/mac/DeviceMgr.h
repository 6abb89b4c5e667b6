/* SPDX-License-Identifier: MIT */
/* Lightspeed C's header, with its names of the types. */
#ifndef RETROTTY_MAC_DEVICEMGR_H
#define RETROTTY_MAC_DEVICEMGR_H

#include "Serial.h"

typedef OSErr OsErr;
typedef IOParam ioParam;
typedef CntrlParam cntrlParam;
typedef VolumeParam volumeParam;

#endif /* RETROTTY_MAC_DEVICEMGR_H */
