// SPDX-License-Identifier: MIT
/* The calls for the screen that programs without windows make too. There is none. */
#include "mac.h"

static pthread_once_t once = PTHREAD_ONCE_INIT;

static struct blank_cursor {
	CursPtr master;
	Cursor cursor;
} *blank;

void InitCursor(void)
{
	rt_tell_text("there is no Mac screen: no cursor, window or menu is shown");
}

void SetCursor(const void *cursor)
{
	(void)cursor;
	InitCursor();
}

static void make_blank(void)
{
	blank = rt_low_alloc(sizeof(*blank));
	if (blank)
		blank->master = &blank->cursor;
}

/* The system had these four, so programs use the handle unchecked. */
CursHandle GetCursor(short cursorID)
{
	pthread_once(&once, make_blank);
	if (!blank || cursorID < iBeamCursor || cursorID > watchCursor)
		return (CursHandle)GetResource(RETROTTY_MAC_CODE('C', 'U', 'R', 'S'), cursorID);
	return &blank->master;
}
