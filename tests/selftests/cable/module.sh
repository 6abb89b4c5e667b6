#!/bin/sh
# SPDX-License-Identifier: MIT
#
# The module's parameter, and that unloading it leaves nothing behind.  This
# removes every cable for a while, so it runs only in a guest.
# shellcheck disable=SC2317 # functions that run through check and await
# shellcheck source=tests/tap.sh
. tests/tap.sh

root=/sys/kernel/config/retrotty_cable

if [ -z "$RETROTTY_VM_MODULES" ]; then
	skip "unloading" "needs a guest"
	finish
fi

# A shell that leads its session takes the first tty it opens as its own.
trap '' HUP

device()
{
	echo "/dev/$(cat "$root/$1/device")"
}

# pass_through CABLE TEXT: print what arrives at the other end.
pass_through()
(
	exec 3<>"$(device "$1/a")" 4<>"$(device "$1/b")"
	stty raw -echo <&3 && stty raw -echo min 0 time 50 <&4 &&
		echo "$2" >&3 && read -r line <&4 && echo "$line"
)

load()
{
	insmod "$RETROTTY_VM_MODULES/retrotty_cable.ko" "$@"
}

unload()
{
	rmmod retrotty_cable 2>/dev/null
}

refused()
{
	! "$@" 2>/dev/null
}

cables=$(ls $root)
mkdir $root/module-test
check "a cable keeps the module loaded" refused unload

exec 5<>"$(device module-test/a)"
for cable in $cables module-test; do
	rmdir "$root/$cable"
done
check "so does a removed end that is still open" refused unload
exec 5<&-
check "the module unloads once that is closed" await unload
check_equal "no address range or tty driver is left" "" \
	"$(grep retrotty_cable /proc/iomem /proc/tty/drivers)"

check "max_cables cannot be 0" refused load max_cables=0
check "nor 1025" refused load max_cables=1025
slots=$(cat /sys/class/tty/ttyS[0-9]*/type)
load max_cables=1
check "max_cables=1 allows one cable" mkdir $root/first
check "and no second" refused mkdir $root/second
check_equal "it leaves the 8250 driver's slots to real UARTs" "$slots" \
	"$(cat /sys/class/tty/ttyS[0-9]*/type)"
rmdir $root/first
await unload

check "the module loads again" load
for cable in $cables; do
	mkdir "$root/$cable"
	for end in a b; do
		ln -sf "$(device "$cable/$end")" "/dev/retrotty/$cable$end"
	done
done
mkdir $root/module-test
check_equal "a cable works after that" hello "$(pass_through module-test hello)"
rmdir $root/module-test
finish
