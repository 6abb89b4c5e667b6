#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Which kernel the guests get, with the real apt reading made-up archives.
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{archive,etc/{apt.conf.d,preferences.d,sources.list.d},state/lists/partial}
echo "deb [trusted=yes] copy:$work/archive ./" >"$work/etc/sources.list"
export APT_CONFIG=$work/apt.conf
cat >"$APT_CONFIG" <<END
Dir::Etc "$work/etc";
Dir::State "$work/state";
Dir::State::status "$work/installed";
Dir::Cache "$work/cache";
APT::Sandbox::User "$(id -un)";
END

# package NAME [DEPENDS]
package()
{
	printf 'Package: %s\nVersion: 1\nArchitecture: all\nDepends: %s\n' "$1" "${2-base-files}"
	printf 'Filename: %s.deb\nSize: 1\nSHA256: %064d\n\n' "$1" 0
}

# upload VERSION [FLAVOUR]: what Debian's source package builds, before signing.
upload()
{
	local image=linux-image-$1${2-}-amd64

	package "$image-unsigned"
	package "linux-headers-$1${2-}-amd64" \
		"gcc-12, linux-headers-$1-common, $image | $image-unsigned, linux-kbuild-$1"
	package "linux-headers-$1-common"
	package "linux-kbuild-$1"
}

# signed VERSION
signed()
{
	package "linux-image-$1-amd64"
}

# in_parts VERSION: the same, where the image and its modules are packaged apart.
in_parts()
{
	upload "$1" | sed 's/^Package: linux-image-\(.*\)-unsigned/Package: linux-binary-unsigned-\1/'
	package "linux-image-$1-amd64"
	package "linux-modules-$1-amd64"
	package "linux-base-$1-amd64"
}

# choice SERIES [ARCH]: for the archive on standard input.
choice()
{
	cat >"$work/archive/Packages"
	rm -f "$work"/state/lists/*Packages*
	apt-get -qq update && tools/vm/release "$@"
}

# whole VERSION [IMAGE-SUFFIX]: the answer that names that release.
whole()
{
	echo "$1-amd64 linux-image-$1-amd64${2-} linux-headers-$1-amd64" \
		"linux-headers-$1-common linux-kbuild-$1"
}

old=6.12.99+deb12 new=6.12.100+deb12
: >"$work/installed"

check_equal "the newest release, signed" "$(whole $new)" \
	"$({ upload $new; signed $new; upload $old; signed $old; } | choice 6.12)"
check_equal "a release that waits for its signature" "$(whole $new -unsigned)" \
	"$({ package linux-image-6.12-amd64 linux-image-$old-amd64; signed $old; upload $new; } |
		choice 6.12)"
check_equal "not one that lacks a part" "$(whole $old -unsigned)" \
	"$({ upload $old; upload $new | sed "s/^Package: linux-kbuild/&-other/"; } | choice 6.12)"
check_equal "not another flavour" "$(whole $old -unsigned)" \
	"$({ upload $old; upload $new -cloud; upload $new -rt; } | choice 6.12)"
check_equal "not another series" "$(whole 6.1.0-10 -unsigned)" \
	"$({ upload 6.1.0-9; upload 6.1.0-10; upload $new; } | choice 6.1)"

upload $new | sed '/^Filename:/d; s/^Version:/Status: install ok installed\n&/' >"$work/installed"
check_equal "not one that is only installed" "$(whole $old -unsigned)" "$(upload $old | choice 6.12)"

check_equal "none without headers" "" "$(signed $old | choice 6.12)"
check_equal "none of another architecture" "" "$(upload $old | choice 6.12 arm64)"

: >"$work/installed"
check_equal "the newest of all, which comes in parts" \
	"$(echo 7.10.1-amd64 linux-{binary-unsigned,headers}-7.10.1-amd64 \
		linux-headers-7.10.1-common linux-kbuild-7.10.1 linux-{modules,base}-7.10.1-amd64)" \
	"$({ upload $new; in_parts 7.9.3; in_parts 7.10.1; signed 7.11.0; } | choice newest)"

# A copy of tools/vm for which each of Debian's releases is the archive above.
mkdir "$work/tools"
cp -r tools/vm "$work/tools"
printf '#!/bin/sh\nshift\nexec "$@"\n' >"$work/tools/vm/archive"
{
	upload $old
	upload $new
	package linux-headers-6.12-amd64 linux-headers-$new-amd64
	package linux-image-6.12-amd64
	upload 6.1.0-9
	in_parts 7.3.8
	signed 7.4.0
} | choice all >/dev/null
said=$(XDG_CACHE_HOME=$work/cache "$work/tools/vm/kernel" 5.4 amd64 2>&1)
check_equal "a kernel that cannot be had is a failure" 1 $?
check_equal "which lists those that can" \
	"tools/vm/kernel: Debian offers no 5.4 kernel for amd64; it has 6.1 6.12 7.3" "$said"

# series_of NAME: it stops at the download, as the archive has no files.
series_of()
{
	rm -rf "$work/cache"
	XDG_CACHE_HOME=$work/cache "$work/tools/vm/kernel" "$1" amd64 &>/dev/null
	cat "$work/cache/retrotty/$1-series-amd64/series"
}

printf '#!/bin/sh\nexit 1\n' >"$work/tools/vm/unpack"
check_equal "each name has its series" "6.1 6.12 7.3" \
	"$(series_of oldest) $(series_of default) $(series_of newest)"
{ upload 5.10.0-9; upload 6.10.3; in_parts 7.3.8; in_parts 7.10.1; } | choice all >/dev/null
check_equal "and the next one when Debian has dropped that" "6.10 7.3 7.10" \
	"$(series_of oldest) $(series_of default) $(series_of newest)"
finish
