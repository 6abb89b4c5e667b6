#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The habits of the Atari's compilers build, link and run, under each of ours.

system=atari
. tests/dialects.sh

mint='osbind.h mintbind.h mint/ostruct.h mint/sysbind.h mint/sysvars.h mint/cookie.h'

with_legacy "no header at all" "" '
	main() { char *p = (char *)Malloc(10L); *p = 1; return Mfree(p) || Bconmap(-1) != 6; }'
either_way "the traps, declared by the program" osbind.h '
	extern long gemdos(), bios(), xbios();
	main() { return xbios(44, -1) != 6 || bios(6) != 20 || gemdos(0x49, gemdos(0x48, 8L)); }'
with_legacy "declarations of other types" osbind.h '
	extern int Fopen(), Fclose(), Bconmap(); extern long Fread(); extern char *Malloc();
	main() { char *p = Malloc(1L); int h = Fopen("/dev/zero", 0);
		return Fread(h, 1L, p) != 1 || Fclose(h); }'
with_legacy "a function of the program's own wins" "tos.h ext.h" '
	delay(n) { return n + 1; } long Cconws(s) char *s; { return 7; }
	main() { return delay(1) != 2 || Cconws("") != 7 || Bconmap(-1) != 6; }'
with_legacy "its own bindings, from the traps" "" '
	extern long gemdos(), xbios();
	#define Supexec(f) xbios(38, f)
	long now() { return *(long *)0x4ba; }
	main() { long start = Supexec(now); while (Supexec(now) < start + 2); return 0; }'
either_way "MiNTLib's names" "$mint" '
	main() { _IOREC *a = 0; IOREC *b = a; _MAPTAB *c = 0; MAPTAB *d = c; _BCONMAP *e;
		return DEV_AUX != 1 || BAUD_9600 != 1 || BAUD_INQUIRE != -2 || FLOW_HARD != 2 ||
			(RS_CLK16 | RS_1STOP | RS_8BITS) != 0x88 || RS_INQUIRE != -1 ||
			GI_DTR != 0x10 || S_DENYNONE != 0x40 || Getcookie(C_RSVF, 0L); }'
either_way "the cookie jar, walked in supervisor mode" "$mint" '
	main() { long stack = Super(0L), *jar = *_p_cookies;
		Super((void *)stack);
		while (*jar && *jar != 0x52535646L) jar += 2;
		return !*jar; }'
either_way "a result in an int" "$mint" '
	struct { int n, next; } v = { 5, 6 };
	main() { return Fcntl(Fopen("/dev/zero", 0), &v.n, FIONREAD) || v.n != 1 || v.next != 6; }'
with_legacy "Pure C's headers, in capitals too" "TOS.H EXT.H STDIO.H portab.h aes.h vdi.h screen.h" '
	static WORD cdecl f(void) { return 0; }
	main() { char b[9]; DTA *d = Fgetdta(); return f() || *itoa(7, b, 10) != 55 || !d; }'
with_legacy "clock() counts at 200 Hz" time.h '
	main() { clock_t start = clock(); usleep(50000);
		return CLK_TCK != 200 || clock() - start < 9 || clock() - start > 20000; }'
with_legacy "fopen() takes GEMDOS's names" stdio.h '
	main() { return !fopen("CON:", "w") || !fopen("\\dev\\null", "r") || fopen("PRN:", "w"); }'
either_way "GEM fails as it would" "gem.h" 'main() { return appl_init() != -1; }'
check "MiNT's <sys/ioctl.h>" runs "cc -D__MINT__" sys/ioctl.h '
	int main(void) { struct sgttyb s; return TIOCIBAUD != 0x5412 || B9600 != 13 || !sizeof s; }'

for compiler in c++ clang++; do
	check "$compiler" runs "$compiler -Wall -Werror -x c++" "string tos.h $mint ext.h ioctl.h" '
		static long now() { return *_hz_200; }
		int main() { int n = 0; Supexec(now);
			return Fcntl(Fopen("/dev/zero", 0), &n, FIONREAD) || n != 1; }'
done
fails_by_name osbind.h 'linea0()'
common_habits tos.h
finish
