/* SPDX-License-Identifier: MIT */
/*
 * Alerts, which serial code puts up to report an error. Each fails with -1, as one does
 * whose resource is missing, after it has printed ParamText()'s strings on standard error.
 */
#ifndef RETROTTY_MAC_DIALOGS_H
#define RETROTTY_MAC_DIALOGS_H

#include "Events.h"

RETROTTY_MAC_BEGIN

typedef Boolean (*ModalFilterProcPtr)(DialogPtr theDialog, EventRecord *theEvent, short *itemHit);
typedef ModalFilterProcPtr ModalFilterUPP;

#ifndef RETROTTY_LEGACY
void ParamText(const void *param0, const void *param1, const void *param2, const void *param3)
	RETROTTY_MAC_NAME(param_text);
short Alert(short alertID, ModalFilterUPP filter) RETROTTY_MAC_NAME(alert);
short StopAlert(short alertID, ModalFilterUPP filter) RETROTTY_MAC_NAME(alert);
short NoteAlert(short alertID, ModalFilterUPP filter) RETROTTY_MAC_NAME(alert);
short CautionAlert(short alertID, ModalFilterUPP filter) RETROTTY_MAC_NAME(alert);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_DIALOGS_H */
