/* SPDX-License-Identifier: MIT */
/* Types that programs keep in the same structures as their requests. No call draws. */
#ifndef RETROTTY_AMIGA_GRAPHICS_GFX_H
#define RETROTTY_AMIGA_GRAPHICS_GFX_H

#include <exec/types.h>

typedef UBYTE *PLANEPTR;

struct Rectangle {
	WORD MinX, MinY;
	WORD MaxX, MaxY;
};

struct BitMap {
	UWORD BytesPerRow;
	UWORD Rows;
	UBYTE Flags;
	UBYTE Depth;
	UWORD pad;
	PLANEPTR Planes[8];
};

struct RastPort {
	struct Layer *Layer;
	struct BitMap *BitMap;
};

struct RasInfo {
	struct RasInfo *Next;
	struct BitMap *BitMap;
	WORD RxOffset, RyOffset;
};

struct ViewPort {
	struct ViewPort *Next;
	struct ColorMap *ColorMap;
};

struct View {
	struct ViewPort *ViewPort;
};

struct TextAttr {
	STRPTR ta_Name;
	UWORD ta_YSize;
	UBYTE ta_Style;
	UBYTE ta_Flags;
};

#endif /* RETROTTY_AMIGA_GRAPHICS_GFX_H */
