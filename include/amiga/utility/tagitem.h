/* SPDX-License-Identifier: MIT */
/* Lists of optional arguments. */
#ifndef RETROTTY_AMIGA_UTILITY_TAGITEM_H
#define RETROTTY_AMIGA_UTILITY_TAGITEM_H

#include <exec/types.h>

typedef ULONG Tag;

struct TagItem {
	Tag ti_Tag;
	IPTR ti_Data;
};

#define TAG_DONE	0L
#define TAG_END		0L
#define TAG_IGNORE	1L
#define TAG_MORE	2L
#define TAG_SKIP	3L
#define TAG_USER	((ULONG)1 << 31)

#endif /* RETROTTY_AMIGA_UTILITY_TAGITEM_H */
