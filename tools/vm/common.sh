# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034 # the scripts beside this one use the variables
#
# What the scripts of tools/vm share.

here=$(dirname "$(readlink -f "$0")")
top=${here%/tools/vm}
cache=${XDG_CACHE_HOME:-$HOME/.cache}/retrotty

# The architectures of guests, by Debian's names, and what GNU calls their CPUs.
declare -A cpus=([amd64]=x86_64 [arm64]=aarch64)

die()
{
	echo "tools/vm/${0##*/}: $*" >&2
	exit "${die_status:-1}"
}

case $HOSTTYPE in
x86_64) host_arch=amd64 ;;
aarch64) host_arch=arm64 ;;
*) die "guests need an x86-64 or a 64-bit ARM system, and this one is $HOSTTYPE" ;;
esac

# cached NAME COMMAND...: print a directory of the cache.  If it is not complete,
# first run COMMAND in it, from empty.
cached()
{
	local dir=$cache/$1

	if [ ! -e "$dir/done" ]; then
		mkdir -p "$cache"
		(
			flock -n 9 || { echo "  WAIT    for another process to fill $dir" && flock 9; }
			[ ! -e "$dir/done" ] || exit 0
			rm -rf "$dir"
			mkdir "$dir"
			cd "$dir" || exit
			# The caller's make variables are meant for the project.
			unset MAKEFLAGS MAKELEVEL MFLAGS CC CFLAGS CPPFLAGS LDFLAGS
			"${@:2}"
			touch "$dir/done"
		) 9>"$dir.lock" >&2
	fi
	echo "$dir"
}
