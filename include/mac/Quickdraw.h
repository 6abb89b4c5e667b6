/* SPDX-License-Identifier: MIT */
/*
 * There are no graphics, windows, menus or controls. A program's own headers mention
 * their types, so those are here; a call to any of them does not link.
 */
#ifndef RETROTTY_MAC_QUICKDRAW_H
#define RETROTTY_MAC_QUICKDRAW_H

#include "MacTypes.h"

typedef unsigned char Style;

typedef struct RGBColor {
	unsigned short red;
	unsigned short green;
	unsigned short blue;
} RGBColor;

typedef struct Pattern {
	UInt8 pat[8];
} Pattern;

typedef struct BitMap {
	Ptr baseAddr;
	short rowBytes;
	Rect bounds;
} BitMap;

typedef struct Cursor {
	short data[16];
	short mask[16];
	Point hotSpot;
} Cursor, *CursPtr, **CursHandle;

typedef struct FontInfo {
	short ascent;
	short descent;
	short widMax;
	short leading;
} FontInfo;

typedef struct ColorSpec {
	short value;
	RGBColor rgb;
} ColorSpec, CSpecArray[1];

typedef struct MacRegion *RgnPtr, **RgnHandle;
typedef struct Picture *PicPtr, **PicHandle;
typedef struct PixMap *PixMapPtr, **PixMapHandle;
typedef struct ColorTable *CTabPtr, **CTabHandle;
typedef struct GDevice *GDPtr, **GDHandle;
typedef struct CGrafPort *CGrafPtr, *GWorldPtr;

typedef struct GrafPort {
	short device;
	BitMap portBits;
	Rect portRect;
	RgnHandle visRgn;
	RgnHandle clipRgn;
} GrafPort, *GrafPtr;

typedef GrafPtr WindowPtr, WindowRef, DialogPtr, DialogRef;
typedef struct MenuInfo *MenuPtr, **MenuHandle, **MenuRef;
typedef struct ControlRecord *ControlPtr, **ControlHandle, **ControlRef;
typedef struct ListRec *ListPtr, **ListHandle;
typedef struct TPrint *TPPrint, **THPrint;

typedef struct WindowRecord {
	GrafPort port;
	short windowKind;
	Boolean visible;
	long refCon;
} WindowRecord, *WindowPeek;

typedef struct TERec {
	Rect destRect;
	Rect viewRect;
	short lineHeight;
	short selStart;
	short selEnd;
	short teLength;
	Handle hText;
	short nLines;
} TERec, *TEPtr, **TEHandle;

typedef struct DialogRecord {
	WindowRecord window;
	Handle items;
	TEHandle textH;
	short editField;
} DialogRecord, *DialogPeek;

#endif /* RETROTTY_MAC_QUICKDRAW_H */
