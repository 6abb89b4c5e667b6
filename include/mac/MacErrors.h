/* SPDX-License-Identifier: MIT */
/* The result codes of the Device Manager and the Serial Driver. */
#ifndef RETROTTY_MAC_ERRORS_H
#define RETROTTY_MAC_ERRORS_H

#include "MacTypes.h"

enum {
	controlErr = -17,
	statusErr = -18,
	readErr = -19,
	writErr = -20,
	badUnitErr = -21,
	unitEmptyErr = -22,
	openErr = -23,
	closErr = -24,
	dInstErr = -26,
	abortErr = -27,
	notOpenErr = -28,
	ioErr = -36,
	fnfErr = -43,
	paramErr = -50,
	rcvrErr = -89,
	breakRecd = -90,
	portInUse = -97,
	portNotCf = -98,
	memFullErr = -108
};

#endif /* RETROTTY_MAC_ERRORS_H */
