/* SPDX-License-Identifier: MIT */
/* How the Communications Resource Manager describes a serial port. */
#ifndef RETROTTY_MAC_CRMSERIALDEVICES_H
#define RETROTTY_MAC_CRMSERIALDEVICES_H

#include "CommResources.h"

enum { crmSerialDevice = 1, curCRMSerRecVers = 1 };

typedef struct CRMIconRecord *CRMIconPtr, **CRMIconHandle;

/* deviceIcon is NULL. Both speeds are the port's highest rate, up to 230400. */
typedef struct CRMSerialRecord {
	short version;
	StringHandle inputDriverName;
	StringHandle outputDriverName;
	StringHandle name;
	CRMIconHandle deviceIcon;
	long ratedSpeed;
	long maxSpeed;
	long reserved;
} CRMSerialRecord, *CRMSerialPtr;

#endif /* RETROTTY_MAC_CRMSERIALDEVICES_H */
