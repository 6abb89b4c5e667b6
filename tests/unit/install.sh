#!/bin/bash
# SPDX-License-Identifier: MIT
#
# make install and uninstall, into a scratch directory.
# shellcheck disable=SC2317 # check calls the functions
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root="$work/the user's root"
opt=$root/opt/old
conf=$root/etc/retrotty.conf

# A copy with the same dates, so that little is compiled and other tests' files stay as they are.
mkdir -p "$work/tree/build"
cp -a Makefile Kbuild README.md Documentation daemon include kernel tests tools "$work/tree"
cp -a --parents build/obj/{flags,lib-sources,plain/tools,plain/daemon} "$work/tree"

run_make()
{
	make -s -C "$work/tree" DESTDIR="$root" PREFIX=/opt/old libdir=/opt/old/lib64 "$@" \
		>"$work/said" 2>&1 || { cat "$work/said" && return 1; }
}

refused()
{
	! run_make install "$1" >/dev/null && grep -q 'absolute path' "$work/said" && [ ! -e "$root" ]
}

flags()
{
	PKG_CONFIG_PATH=$opt/lib64/pkgconfig pkg-config "$@"
}

# The prefix is a real place here, and the configuration file is elsewhere too.
builds_outside()
{
	local words

	read -ra words < <(PKG_CONFIG_PATH=$work/real/lib/pkgconfig pkg-config --cflags --libs "$2")
	cc -o "$work/program" "tests/packages/programs/$1.c" "${words[@]}"
}

check "a relative prefix is refused" refused PREFIX=opt
check "so is one with a space" refused 'PREFIX=/opt/old times'

check "make install succeeds" run_make install
for file in bin/retrotty sbin/retrottyd lib64/libretrotty{.a,.so,.so.1,-mac.a} \
	lib/retrotty/hatari-adapter.so lib/udev/rules.d/60-retrotty-cable.rules \
	include/retrotty/mac/lowercase/serial.h share/bash-completion/completions/retrotty \
	share/man/{man1/retrotty.1,man5/retrotty.conf.5,man8/retrottyd.8} \
	share/doc/retrotty/{Documentation/install.md,tools/examples/subscribe.py} \
	share/ynl/specs/retrotty.yaml; do
	check "it installs $file" test -s "$opt/$file"
done
check_equal "only the configuration is outside the prefix" "$conf" \
	"$(find "$root" ! -type d ! -path "$opt/*")"
check "the command runs" "$opt/bin/retrotty" --version
check "the daemon accepts the shipped configuration" \
	"$opt/sbin/retrottyd" --check --config "$conf"
check "the unit names the installed daemon" \
	grep -qx ExecStart=/opt/old/sbin/retrottyd "$opt/lib/systemd/system/retrottyd.service"
check_equal "pkg-config names the library" "-lretrotty-mac -L/opt/old/lib64 -lretrotty" \
	"$(flags --libs retrotty-mac | xargs)"
check "and aligns Atari callbacks" grep -qe -falign-functions <(flags --cflags retrotty-atari)

echo '# mine' >"$conf"
touch "$opt/include/retrotty/mine.h"
check "it installs over itself" run_make install
check "make dkms-install places the source" run_make dkms-install
check "with its dkms.conf" test -s "$root"/usr/src/retrotty-*/dkms.conf
check "make uninstall dkms-uninstall succeeds" run_make uninstall dkms-uninstall
check_equal "the user's configuration is neither replaced nor removed" '# mine' "$(<"$conf")"
check "nor is the user's header" rm "$conf" "$opt/include/retrotty/mine.h"
check "uninstalling twice does no harm" run_make uninstall
check_equal "nothing else is left" "" "$(find "$root" ! -type d -o -name '*retrotty*')"

check "it installs without DESTDIR" run_make install DESTDIR= LDCONFIG=: CFLAGS=-O0 \
	PREFIX="$work/real" libdir="$work/real/lib" sysconfdir="$work/etc"
check "the daemon then looks in that sysconfdir" \
	grep -qaF "$work/etc/retrotty.conf" "$work/real/sbin/retrottyd"
for api in native atari mac amiga; do
	package=retrotty-$api
	check "the $api program builds against it" builds_outside $api ${package%-native}
done
finish
