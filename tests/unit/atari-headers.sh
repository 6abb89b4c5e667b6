#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Old Atari source builds without a warning from the pkg-config flags alone, and
# sees the spec's numbers whatever else it includes or defines.
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
read -ra flags < <(PKG_CONFIG_PATH=build/pkgconfig pkg-config --cflags --libs retrotty-atari)

libc='
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>'

own='
#define FIONREAD 0x4601
#define TIOCIBAUD (('"'T'"'<<8)|18)
#define TIOCSBRK (('"'T'"'<< 8) | 21)
#define TIOCM_CTS 8
#define TF_FLAG 0xF000
#define ERANGE (-64L)
#define EINVFN -32
#define O_NDELAY 0x100
typedef int WORD;
enum { OK, ERROR };'

body='
static char first(void) { return 0; }
static short routine(short d0) { return d0 + first(); }

int main(void)
{
	long count = 0;
	short handle = (short)Fopen("/dev/zero", O_RDWR | O_NDELAY);

	if (FIONREAD != 0x4601 || TIOCIBAUD != 0x5412 || TIOCSBRK != 0x5415 ||
	    TIOCCBRK != 0x5414 || TIOCM_CTS != 8 || TIOCM_CD != 16 || TIOCM_RI != 32 ||
	    TIOCM_DSR != 64 || TF_FLAG != 0xf000 || ERANGE != -64 || EINVFN != -32)
		return 1;
	if (Fcntl(handle, &count, FIONWRITE) || Fcntl(handle, (long)&count, FIONREAD) ||
	    Fread(handle, 1L, &count) != 1 || Fclose(handle))
		return 2;
	return (long)routine & 1 ? 3 : 0;
}'

# runs OPTION TEXT...: the program made of TEXT and the body builds and succeeds.
# shellcheck disable=SC2317 # called through check
runs()
{
	printf '%s\n' "${@:2}" "$body" >"$work/old.c"
	"${CC:-cc}" "$1" -pedantic -Wall -Wextra -Werror -o "$work/old" "$work/old.c" "${flags[@]}" &&
		"$work/old"
}

for header in tos.h osbind.h mintbind.h mint/osbind.h mint/mintbind.h ioctl.h; do
	check "<$header> alone, as C89" runs -std=c89 "#include <$header>"
done
tos='#include <tos.h>'
check "libc's headers first" runs -std=gnu11 "$libc" "$tos"
check "libc's headers last" runs -std=gnu11 "$tos" "$libc"
check "its own macros first" runs -std=gnu11 "$own" "$tos"
check "its own macros last" runs -std=gnu11 "$tos" "$own"
check "libc's headers, then its own macros" runs -std=gnu11 "$libc" "$tos" "$own"
check "with the type and error names" runs -std=c89 "$tos" '#include <portab.h>' \
	'#include <toserror.h>' 'typedef char fits[sizeof(LONG) == sizeof(VOID *) ? -ERROR : -1];'
finish
