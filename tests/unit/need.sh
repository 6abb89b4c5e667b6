#!/bin/bash
# SPDX-License-Identifier: MIT
#
# What is missing is named in terms that hold on any distribution, and nothing is
# installed that another package provides.
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# missing VARIABLE=VALUE: the list from "need --check build", with the status.
missing()
{
	env "$1" tools/make/need --check build 2>&1 | sed -n 's/^  \(.*\) (in Debian.*/\1/p' | paste -sd ,
	echo "${PIPESTATUS[0]}"
}

check_equal "a complete machine lacks nothing" $'\n0' "$(missing V=)"
check_equal "a compiler" $'a C compiler, no-cc,the C header <stdio.h>\n1' "$(missing CC=no-cc)"
check_equal "libraries go by their pkg-config names" \
	"$(printf 'the development files of the library %s\n' libnl-genl-3.0 json-c |
		paste -sd ,)"$'\n1' "$(missing "PKG_CONFIG_LIBDIR=$work")"
check "plain make says so too" grep -q 'a C compiler, no-cc' \
	<(make -s CC=no-cc OUT="$work/out" 2>&1)

if [ ! -e /etc/debian_version ]; then
	check "here nothing is installed, only listed" grep -q 'a C compiler' \
		<(CC=no-cc tools/make/need build 2>&1)
	finish
fi

# A Debian whose package database is $work/installed, and whose apt only takes notes
mkdir "$work/bin"
printf '#!/bin/sh\ncat %s/installed\n' "$work" >"$work/bin/dpkg-query"
printf '#!/bin/sh\necho "$*" >>%s/apt\n' "$work" | tee "$work/bin/sudo" >"$work/bin/apt-get"
chmod +x "$work"/bin/*

# installs DATABASE-LINE: the last word that apt is given for the group "demo"
installs()
{
	echo "$1" >"$work/installed"
	: >"$work/apt"
	PATH=$work/bin:$PATH tools/make/need demo 2>/dev/null
	awk '{ word = $NF } END { print word }' "$work/apt"
}

check_equal "a package that was removed is installed" lrzsz "$(installs 'config-files lrzsz,')"
check_equal "one that is there is not" "" "$(installs 'installed lrzsz,')"
check_equal "nor one that is provided" "" "$(installs 'installed other,first, lrzsz (= 1)')"
finish
