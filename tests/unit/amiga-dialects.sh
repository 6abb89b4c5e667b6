#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The habits of the Amiga's compilers build, link and run, under each of ours.

system=amiga
. tests/dialects.sh

old='exec/types.h exec/io.h devices/serial.h'
new="$old devices/timer.h proto/exec.h proto/dos.h proto/timer.h"

either_way "no prototypes" "$old" '
	main() { struct MsgPort *p = (struct MsgPort *)CreatePort("p", 0L);
		return p->mp_SigTask != (void *)FindTask(0L) || p != (void *)FindPort("p"); }'
either_way "Manx's functions.h, and sizes to delete" "$old functions.h" '
	main() { struct MsgPort *p = CreatePort(0L, 0L);
		DeleteExtIO(CreateExtIO(p, 200L), 200L); DeleteStdIO(CreateStdIO(p));
		return BeginIO(CreateStdIO(p)) || !GetMsg(p); }'
either_way "declarations of other types" "$new" '
	LONG DoIO(), WaitIO(), OpenDevice(), Wait();
	long AllocMem(); BOOL CheckIO(); struct FileHandle *Open(); void *OpenLibrary();
	struct IOExtSer *CreateExtIO(); VOID DeleteExtIO(), BeginIO();
	main() { return OpenDevice("none", 0L, CreateExtIO(CreatePort(0L, 0L), 200L), 0L) != -1; }'
either_way "the program's SysBase and DOSBase" "$new" '
	struct ExecBase *SysBase = 0; struct DosLibrary *DOSBase;
	main() { return SysBase->LibNode.lib_Version != 37 || DOSBase->dl_lib.lib_Version != 37; }'
either_way "the start-up code's SysBase" "$old" '
	extern struct ExecBase *SysBase; main() { return SysBase->LibNode.lib_Version != 37; }'
either_way "a function of the program's own wins" "$old" '
	int Read(a) { return a + 1; } Forbid() { return 7; }
	main() { CreatePort("p", 0L); return Read(1) != 2 || Forbid() != 7; }'
either_way "keywords" "$new dos.h" '
	UBYTE __chip image[2]; static __saveds __stdargs int f(__reg("d0") int a) { return a; }
	main() { __aligned struct FileInfoBlock info; return f(0); }'
either_way "headers that are barely used" "$old pragmas/exec_pragmas.h inline/dos.h \
	intuition/intuitionbase.h graphics/gfxbase.h proto/graphics.h hardware/cia.h \
	libraries/dosextens.h workbench/startup.h lattice/stdio.h" '
	struct IntuitionBase *IntuitionBase; main() { return CIAF_COMCD != 32; }'
either_way "the command line" "$new string.h" '
	main() { static char *a[3]; return !ReadArgs("BAUD/K/N,NAME/K,FILE", (LONG *)a, NULL) ||
		*(LONG *)a[0] != 300 || strcmp(a[1], "two words") || strcmp(a[2], "a\"b"); }'
either_way "Ctrl-C for the program to see" "$new" '
	extern int Enable_Abort;
	main() { Enable_Abort = 0; Signal(FindTask(0L), 0x1000L); return Chk_Abort() != 0x1000; }'
with_legacy "its own amiga.lib beside the headers" "$new" '
	void DeletePort(struct MsgPort *p) { p->mp_Flags = 9; }
	struct MsgPort *CreatePort(name, pri) char *name; long pri;
	{ static struct MsgPort p; return &p; }
	main() { struct MsgPort *p = CreatePort(NULL, 0L); DeletePort(p); return p->mp_Flags != 9; }'
with_legacy "SAS/C's registers" "$new" '
	int __asm __saveds f(register __a0 char *p, register __d0 long n) { return p[n]; }
	main() { return f("a", 1L); }'
with_legacy "addresses in LONGs, and a message on the stack" "$old" '
	char text[] = "x";
	main() { struct Message m; LONG kept = (LONG)text, port = CreatePort(0L, 0L);
		PutMsg(port, &m); return *(char *)kept != 120 || GetMsg(port) != &m; }'
with_legacy "SysBase from address 4" "$new exec/execbase.h" '
	main() { struct ExecBase *base = *(struct ExecBase **)4;
		return !FindName(&base->DeviceList, "serial.device"); }'
with_legacy "Lattice's max, and AROS's ForeachNode" "$new" '
	main() { struct Node *node; int n = 0; ForeachNode(&SysBase->LibList, node) n++;
		return max(n, -1) != 2 || min(n, -1) != -1 || SystemTagList("dir", 0L) != -1; }'
for fault in '*(long *)4 = 0' 'return *(long *)8'; do
	check "$fault stays a crash" crashes "cc $legacy" "$old" "main() { $fault; }"
done

check "C++" runs "c++ -Wall -Werror -x c++" "string $new dos/dostags.h dos.h" '
	struct ExecBase *SysBase;
	struct Link { int Close() { return 0; } };
	static void child() { Signal(FindTask("old"), SIGF_SINGLE); }
	int main() { IPTR a[3] = {}; BPTR out = Output();
		if (!CreateTask("child", 0, child, 4000)) return 1;
		Wait(SIGF_SINGLE);
		return !ReadArgs("BAUD/K,NAME/K,FILE", a, NULL) || std::string((char *)a[0]) != "300" ||
			!out || !SysBase || Link().Close(); }'

for call in 'OpenWindow(0L)' 'SetAPen(0L, 1L)' 'AddIntServer(5L, 0L)'; do
	fails_by_name "proto/all.h proto/graphics.h" "$call"
done
common_habits "$old"
finish
