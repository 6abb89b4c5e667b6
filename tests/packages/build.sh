#!/bin/bash
# SPDX-License-Identifier: MIT
#
# The packages build from a clone of the last commit.  They are left in $KIT.
. tests/tap.sh

clone=build/packages/clone
debs=$clone/build/deb

rm -rf $clone
check "the checkout can be cloned" git clone -q "file://$PWD" $clone
check "make deb succeeds" make -C $clone deb
check_equal "it changes nothing outside build/" '!! build/' \
	"$(git -C $clone status --porcelain --ignored)"

version=$(sed -n 's/^VERSION := //p' $clone/Makefile)
check_equal "four packages have the Makefile's version" \
	"$(printf "%s $version\n" libretrotty-dev libretrotty1 retrotty retrotty-dkms)" \
	"$(for deb in "$debs"/*.deb; do
		# shellcheck disable=SC2016 # dpkg's variables
		dpkg-deb -W --showformat '${Package} ${Version}\n' "$deb"
	done | LC_ALL=C sort)"
check "the symbols file lists all that the library exports" \
	diff <(sort $clone/debian/libretrotty1.symbols) \
	<(dpkg-deb -I $debs/libretrotty1_*.deb symbols | sort)
check "lintian reports no error or warning" lintian --fail-on error,warning $debs/*.changes

mkdir "$KIT/debs"
cp $debs/*.deb "$KIT/debs"
finish
