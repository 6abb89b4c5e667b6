/* SPDX-License-Identifier: MIT */
/* Dates as text. */
#ifndef RETROTTY_AMIGA_DOS_DATETIME_H
#define RETROTTY_AMIGA_DOS_DATETIME_H

#include <dos/dos.h>

struct DateTime {
	struct DateStamp dat_Stamp;
	UBYTE dat_Format;
	UBYTE dat_Flags;
	STRPTR dat_StrDay;
	STRPTR dat_StrDate;
	STRPTR dat_StrTime;
};

#define LEN_DATSTRING	16

#define DTB_SUBST	0
#define DTB_FUTURE	1

#define DTF_SUBST	(1 << DTB_SUBST)
#define DTF_FUTURE	(1 << DTB_FUTURE)

#define FORMAT_DOS	0	/* dd-mmm-yy */
#define FORMAT_INT	1	/* yy-mm-dd */
#define FORMAT_USA	2	/* mm-dd-yy */
#define FORMAT_CDN	3	/* dd-mm-yy */
#define FORMAT_MAX	FORMAT_CDN

#endif /* RETROTTY_AMIGA_DOS_DATETIME_H */
