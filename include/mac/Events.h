/* SPDX-License-Identifier: MIT */
/*
 * The Event Manager. The queue gets the driver events that SerShk.evts asks for, and
 * what the program posts. There is no mouse, keyboard or window to post any.
 */
#ifndef RETROTTY_MAC_EVENTS_H
#define RETROTTY_MAC_EVENTS_H

#include "OSUtils.h"
#include "Quickdraw.h"

RETROTTY_MAC_BEGIN

typedef UInt16 EventKind, EventMask, EventModifiers;

enum {
	nullEvent, mouseDown, mouseUp, keyDown, keyUp, autoKey, updateEvt, diskEvt, activateEvt,
	networkEvt = 10, driverEvt, app1Evt, app2Evt, app3Evt, app4Evt,
	osEvt = 15, kHighLevelEvent = 23
};

enum {
	mDownMask = 0x0002, mUpMask = 0x0004, keyDownMask = 0x0008, keyUpMask = 0x0010,
	autoKeyMask = 0x0020, updateMask = 0x0040, diskMask = 0x0080, activMask = 0x0100,
	networkMask = 0x0400, highLevelEventMask = 0x0400, driverMask = 0x0800, app1Mask = 0x1000,
	app2Mask = 0x2000, app3Mask = 0x4000, app4Mask = 0x8000, osMask = 0x8000, everyEvent = 0xffff
};

enum { charCodeMask = 0x00ff, keyCodeMask = 0xff00 };

enum {
	activeFlag = 0x0001, btnState = 0x0080, cmdKey = 0x0100, shiftKey = 0x0200,
	alphaLock = 0x0400, optionKey = 0x0800, controlKey = 0x1000
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding) */
typedef struct EventRecord {
	EventKind what;
	UInt32 message;
	UInt32 when;
	Point where;
	EventModifiers modifiers;
} EventRecord;

typedef unsigned int KeyMap[4];

#ifndef RETROTTY_LEGACY
/* The queue holds 64 events, and drops the oldest for one more. */
OSErr PostEvent(EventKind eventNum, UInt32 eventMsg) RETROTTY_MAC_NAME(post_event);
void FlushEvents(EventMask whichMask, EventMask stopMask) RETROTTY_MAC_NAME(flush_events);

/* Without an event these give a null event and return false. */
Boolean GetNextEvent(EventMask mask, EventRecord *event) RETROTTY_MAC_NAME(get_next_event);
Boolean GetOSEvent(EventMask mask, EventRecord *event) RETROTTY_MAC_NAME(get_next_event);
Boolean EventAvail(EventMask mask, EventRecord *event) RETROTTY_MAC_NAME(event_avail);
Boolean OSEventAvail(EventMask mask, EventRecord *event) RETROTTY_MAC_NAME(event_avail);
Boolean WaitNextEvent(EventMask mask, EventRecord *event, UInt32 ticks, RgnHandle mouseRgn)
	RETROTTY_MAC_NAME(wait_next_event);

/* Lets other programs run. */
void SystemTask(void) RETROTTY_MAC_NAME(system_task);

/* Nothing is ever pressed. */
Boolean Button(void) RETROTTY_MAC_NAME(button);
Boolean StillDown(void) RETROTTY_MAC_NAME(button);
void GetKeys(void *theKeys) RETROTTY_MAC_NAME(get_keys);
#endif

RETROTTY_MAC_END

#endif /* RETROTTY_MAC_EVENTS_H */
