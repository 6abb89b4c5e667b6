#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The habits of the Mac's compilers build, link and run, under each of ours.

system=mac
. tests/dialects.sh

# With no such device, openErr shows that a call went through.
export RETROTTY_PORTS=/dev/none,/dev/none

with_legacy "no header at all" "" '
	main() { char *p = (char *)NewPtr(10L); short n; *p = 1; DisposPtr(p);
		return MemError() || OpenDriver("\p.AOut", &n) != -23; }'
either_way "declarations of other types" Serial.h '
	extern int SerReset(), FSRead(); extern long KillIO();
	main() { return SerReset(-6, 0) != -28 || KillIO(-6) != -28; }'
with_legacy "a function of the program's own wins" "Serial.h Strings.h" '
	int Status(a) { return a; } Alert(s) char *s; { return *s; }
	main() { return Status(4) != 4 || Alert("x") != 120 || !TickCount(); }'
either_way "its own bool" "" '
	typedef enum { false, true } bool;
	#include <Serial.h>
	main() { bool yes = true; return !yes; }'
either_way "its own bool, after ours" MacTypes.h '
	typedef char bool;
	#define true 1
	#define false 0
	main() { bool yes = true; return !yes; }'
either_way "the old names of headers and codes" \
	"SerialDvr.h DeviceMgr.h GestaltEqu.h serial.h osutils.h String.h StdLib.h" '
	main() { return serdSetDTR != 17 || sCOM1 != 2 || eofErr != -39 || AinRefNum != -6; }'
either_way "results in an int and in a short" Serial.h '
	struct { int ticks, next; } v = { 0, 6 };
	main() { int ref = -1; Delay(1L, &v.ticks); OpenDriver("\p.AIn", &ref);
		return !v.ticks || v.next != 6 || ref; }'
with_legacy "THINK C's globals" "MacHeaders.h LoMem.h" '
	main() { long start = Ticks; while (Ticks < start + 2); return UnitNtryCnt < 10; }'
with_legacy "globals by their addresses" Serial.h '
	main() { long start = *(long *)0x16a; while (*(long *)0x16a < start + 2);
		return *(short *)0x1d2 != LMGetUnitTableEntryCount() || *(char *)0x291 >= 0 ||
			(*(*(DCtlHandle **)0x11c)[5])->dCtlRefNum != -6; }'
for fault in '*(char *)0x291 = 0' 'return *(long *)0x10'; do
	check "$fault stays a crash" crashes "cc $legacy" Serial.h "main() { $fault; }"
done

named='int main(void) { short n; OpenDriver("\p.AOut", &n);
	return !strstr(retrotty_error(), "/dev/none") || !EqualString("\p.AIn", "\4.ain", 0, 1); }'
for compiler in "cc -w" "clang -fpascal-strings" "c++ -w -x c++" "clang++ -fpascal-strings -x c++"; do
	check "\\p: $compiler" runs "$compiler" "string.h retrotty.h Serial.h Strings.h" "$named"
done
check "C++" runs "c++ -Wall -Werror -x c++" "string MacHeaders.h CRMSerialDevices.h TextUtils.h" '
	static pascal void done(ParmBlkPtr) {}
	int main() { int n = 0; ParamBlockRec pb = {}; ::Delay(1, &n);
		pb.ioParam.ioCompletion = NewIOCompletionUPP(done);
		return !n || ::PBReadAsync(&pb) != badUnitErr || InitCRM(); }'
fails_by_name "Windows.h Menus.h" 'GetNewWindow(128, 0L, 0L)'
common_habits Serial.h
finish
