/* SPDX-License-Identifier: MIT */
/*
 * What serial code touches of Intuition: the texts of its error requesters, and the
 * port and messages of a window that some other file has. No call opens a window.
 */
#ifndef RETROTTY_AMIGA_INTUITION_INTUITION_H
#define RETROTTY_AMIGA_INTUITION_INTUITION_H

#include <devices/timer.h>
#include <exec/memory.h>
#include <exec/semaphores.h>
#include <graphics/gfx.h>
#include <utility/tagitem.h>

#define FOREVER		for (;;)
#define NOT		!

struct GfxBase;
struct IntuitionBase;
struct Menu;
struct Screen;

struct Window {
	struct MsgPort *UserPort;
};

struct IntuiMessage {
	struct Message ExecMessage;
	ULONG Class;
	UWORD Code;
	UWORD Qualifier;
	APTR IAddress;
	WORD MouseX, MouseY;
	ULONG Seconds, Micros;
	struct Window *IDCMPWindow;
};

#define IDCMP_NEWSIZE		0x00000002
#define IDCMP_REFRESHWINDOW	0x00000004
#define IDCMP_MOUSEBUTTONS	0x00000008
#define IDCMP_GADGETDOWN	0x00000020
#define IDCMP_GADGETUP		0x00000040
#define IDCMP_MENUPICK		0x00000100
#define IDCMP_CLOSEWINDOW	0x00000200
#define IDCMP_RAWKEY		0x00000400
#define IDCMP_VANILLAKEY	0x00200000
#define IDCMP_INTUITICKS	0x00400000

#define NEWSIZE		IDCMP_NEWSIZE
#define REFRESHWINDOW	IDCMP_REFRESHWINDOW
#define MOUSEBUTTONS	IDCMP_MOUSEBUTTONS
#define GADGETDOWN	IDCMP_GADGETDOWN
#define GADGETUP	IDCMP_GADGETUP
#define MENUPICK	IDCMP_MENUPICK
#define CLOSEWINDOW	IDCMP_CLOSEWINDOW
#define RAWKEY		IDCMP_RAWKEY
#define VANILLAKEY	IDCMP_VANILLAKEY
#define INTUITICKS	IDCMP_INTUITICKS

struct IntuiText {
	UBYTE FrontPen, BackPen;
	UBYTE DrawMode;
	WORD LeftEdge, TopEdge;
	struct TextAttr *ITextFont;
	UBYTE *IText;
	struct IntuiText *NextText;
};

#define JAM1		0
#define JAM2		1
#define COMPLEMENT	2

#define AUTOFRONTPEN	0
#define AUTOBACKPEN	1
#define AUTODRAWMODE	JAM2
#define AUTOLEFTEDGE	6
#define AUTOTOPEDGE	3
#define AUTOITEXTFONT	NULL
#define AUTONEXTTEXT	NULL

struct EasyStruct {
	ULONG es_StructSize;
	ULONG es_Flags;
	CONST_STRPTR es_Title;
	CONST_STRPTR es_TextFormat;
	CONST_STRPTR es_GadgetFormat;
};

#define RECOVERY_ALERT	0x00000000
#define DEADEND_ALERT	0x80000000

#endif /* RETROTTY_AMIGA_INTUITION_INTUITION_H */
