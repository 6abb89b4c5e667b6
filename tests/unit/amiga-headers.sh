#!/bin/sh
# SPDX-License-Identifier: MIT
#
# Old Amiga source compiles without a warning, however it includes and declares.

. tests/tap.sh

libc='stdio.h stdlib.h string.h time.h sys/time.h sys/select.h sys/ioctl.h signal.h fcntl.h termios.h'
types='exec/types.h exec/memory.h exec/io.h exec/errors.h devices/serial.h devices/timer.h dos/dos.h'
clib='clib/exec_protos.h clib/alib_protos.h clib/dos_protos.h'
proto='proto/exec.h proto/dos.h'

program='
int main(void)
{
	struct MsgPort *port = CreatePort(0, 0);
	struct IOExtSer *io = (struct IOExtSer *)CreateExtIO(port, sizeof(*io));
	struct timerequest timer;
	struct timeval span;
	UBYTE name[] = SERIALNAME;

	span.tv_secs = 1;
	span.tv_usec = 0;
	timer.tr_time = span;
	io->IOSer.io_Length = -1;
	if (OpenDevice(name, 0L, io, 0L) || DoIO((struct IORequest *)io))
		return RETURN_FAIL;
	SendIO(&timer.tr_node);
	BeginIO(io);
	Delay(1L);
	DeleteExtIO(io);
	return VERSION < 36 || (Wait(SIGBREAKF_CTRL_C) & SIGBREAKF_CTRL_C);
}'

# complaints STANDARD HEADERS TEXT
complaints()
{
	{
		for header in $2; do echo "#include <$header>"; done
		echo "$3"
	} | "${CC:-cc}" -std="$1" -Wall -Wextra -pedantic -fsyntax-only -Iinclude -Iinclude/amiga \
		-x c - 2>&1
}

# compiles NAME STANDARD HEADERS TEXT
compiles()
{
	check_equal "$1" "" "$(complaints "$2" "$3" "$4")"
}

check_equal "each header stands alone" "" "$(
	for path in include/amiga/*.h include/amiga/*/*.h; do
		complaints c89 "${path#include/amiga/}" 'int used;'
	done
)"

library="#define VERSION SysBase->lib_Version$program"

for standard in c89 gnu11; do
	compiles "libc first, $standard" $standard "$libc $types $clib" "$library"
	compiles "libc last, $standard" $standard "$types $proto $libc" "$library"
done
compiles "the program declares SysBase as a Library" c89 "$types $proto" \
	"extern struct Library *SysBase;
$library"
compiles "the program declares SysBase as an ExecBase" c89 "$types exec/execbase.h $clib" \
	"extern struct ExecBase *SysBase;
#define VERSION SysBase->LibNode.lib_Version$program"
compiles "the program declares calls itself" c89 "$types $proto" \
	"extern struct MsgPort *CreatePort();
extern struct IORequest *CreateExtIO();
$library"
compiles "without the prototypes, the old names are the program's" c89 "$types" \
	'#if defined(Delay) || defined(OpenDevice)
#error
#endif
static int Wait(void) { return 0; } int main(void) { return Wait(); }'

quoted=$(sed -n '/^...c$/,/^...$/p' Documentation/amiga.md | sed '1d; $d')
check_equal "the guide quotes the example as it is" "" \
	"$(printf '%s\n' "${quoted:-no example}" | grep -Fxvf tools/examples/amiga-listen.c)"
finish
