/* SPDX-License-Identifier: MIT */
/* A program here has no resource fork, so no resource is ever found. */
#ifndef RETROTTY_MAC_RESOURCES_H
#define RETROTTY_MAC_RESOURCES_H

#include "MacErrors.h"

RETROTTY_MAC_BEGIN

/* NULL, with resNotFound for ResError() */
Handle GetResource RETROTTY_MAC_PARAMS((ResType type, short id)) RETROTTY_MAC_NAME(get_resource);
Handle Get1Resource RETROTTY_MAC_PARAMS((ResType type, short id)) RETROTTY_MAC_NAME(get_resource);
Handle GetNamedResource RETROTTY_MAC_PARAMS((ResType type, const void *name))
	RETROTTY_MAC_NAME(get_named_resource);
StringHandle GetString RETROTTY_MAC_PARAMS((short id)) RETROTTY_MAC_NAME(get_string);

#ifndef RETROTTY_LEGACY
/* Gives the empty string. */
void GetIndString(void *string, short listID, short number) RETROTTY_MAC_NAME(get_ind_string);
void ReleaseResource(Handle resource) RETROTTY_MAC_NAME(release_resource);
void DetachResource(Handle resource) RETROTTY_MAC_NAME(release_resource);
OSErr ResError(void) RETROTTY_MAC_NAME(res_error);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_RESOURCES_H */
