/* SPDX-License-Identifier: MIT */
/* Aztec C's parameter block, whose variants are in a member called u. */
#ifndef RETROTTY_MAC_PB_H
#define RETROTTY_MAC_PB_H

#include "../Serial.h"

/* Each variant here starts at the start of the block, so its fields are where the calls look. */
typedef union ParamBlkRec {
	__extension__ struct {
		QElemPtr qLink;
		short qType;
		short ioTrap;
		Ptr ioCmdAddr;
		IOCompletionUPP ioCompletion;
		volatile OSErr ioResult;
		StringPtr ioNamePtr;
		short ioVRefNum;
	};
	union {
		IOParam iop;
		struct {
			char header[offsetof(CntrlParam, ioCRefNum)];
			short csRefNum;
			short csCode;
			short csParam[11];
		} cp;
	} u;
} ParamBlkRec;

#endif /* RETROTTY_MAC_PB_H */
