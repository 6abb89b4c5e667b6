/* SPDX-License-Identifier: MIT */
/*
 * There are no graphics, windows, menus or controls. A program's own headers mention
 * their types, so those are here. Their calls do not link, except the few below.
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

typedef struct VDSwitchInfoRec *VDSwitchInfoPtr;

typedef struct QDGlobals {
	long randSeed;
	BitMap screenBits;
	Cursor arrow;
	Pattern dkGray, ltGray, gray, black, white;
	GrafPtr thePort;
} QDGlobals;

enum { iBeamCursor = 1, crossCursor, plusCursor, watchCursor };

RETROTTY_MAC_BEGIN

/* All zero. A program may define it, as under MPW. */
extern QDGlobals qd;

/* A blank one for the four above, else NULL. */
CursHandle GetCursor RETROTTY_MAC_PARAMS((short cursorID)) RETROTTY_MAC_NAME(get_cursor);

/*
 * Even a program without windows starts the Toolbox, and shows the watch while it waits
 * for the line. These have no result, so they say on standard error that there is no screen.
 */
#ifndef RETROTTY_LEGACY
void InitGraf(const void *globalPtr) RETROTTY_MAC_NAME(need_screen_for);
void InitDialogs(const void *resumeProc) RETROTTY_MAC_NAME(need_screen_for);
void SetCursor(const void *cursor) RETROTTY_MAC_NAME(need_screen_for);
void InitFonts(void) RETROTTY_MAC_NAME(need_screen);
void InitWindows(void) RETROTTY_MAC_NAME(need_screen);
void InitMenus(void) RETROTTY_MAC_NAME(need_screen);
void TEInit(void) RETROTTY_MAC_NAME(need_screen);
void InitCursor(void) RETROTTY_MAC_NAME(need_screen);
void HideCursor(void) RETROTTY_MAC_NAME(need_screen);
void ShowCursor(void) RETROTTY_MAC_NAME(need_screen);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_QUICKDRAW_H */
