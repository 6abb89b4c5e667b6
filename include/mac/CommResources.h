/* SPDX-License-Identifier: MIT */
/* The Communications Resource Manager, whose list starts with the ports that exist. */
#ifndef RETROTTY_MAC_COMMRESOURCES_H
#define RETROTTY_MAC_COMMRESOURCES_H

#include "OSUtils.h"

RETROTTY_MAC_BEGIN

enum { crmGenericError = -1, crmNoErr, crmRecVersion, curCRMVersion, crmType = 9 };
typedef OSErr CRMErr;

/* crmAttributes of a serial device is the address of its CRMSerialRecord. */
typedef struct CRMRec {
	QElemPtr qLink;
	short qType;
	short crmVersion;
	long crmPrivate;
	short crmReserved;
	long crmDeviceType;
	long crmDeviceID;
	long crmAttributes;
	long crmStatus;
	long crmRefCon;
} CRMRec, *CRMRecPtr;

/* The first device of @request's crmDeviceType with a higher crmDeviceID, or NULL */
CRMRecPtr CRMSearch RETROTTY_MAC_PARAMS((const void *request)) RETROTTY_MAC_NAME(crm_search);
QHdrPtr CRMGetHeader RETROTTY_MAC_PARAMS((void)) RETROTTY_MAC_NAME(crm_get_header);

#ifndef RETROTTY_LEGACY
CRMErr InitCRM(void) RETROTTY_MAC_NAME(init_crm);
short CRMGetCRMVersion(void) RETROTTY_MAC_NAME(crm_get_crm_version);
/* @device is a CRMRec. The list is this process's own. */
void CRMInstall(void *device) RETROTTY_MAC_NAME(crm_install);
OSErr CRMRemove(void *device) RETROTTY_MAC_NAME(crm_remove);
/* The utilities are dialog items, which are not provided: there is nothing to start. */
OSErr InitCTBUtilities(void) RETROTTY_MAC_NAME(init_crm);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_COMMRESOURCES_H */
