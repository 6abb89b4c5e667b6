#!/bin/sh
# SPDX-License-Identifier: MIT
#
# Unloading the cable leaves nothing behind in the 8250 driver's slots.  This
# removes every cable for a while, so it runs only in a guest.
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

describe_slot()
(
	cd "/sys/class/tty/${1#/dev/}" && cat type io_type iomem_base irq | xargs
)

cables=$(ls $root)
mkdir $root/module-test
slot=$(device module-test/a)

rmmod retrotty_cable 2>/dev/null
check "a cable keeps the module loaded" test -d $root/module-test

exec 5<>"$slot"
for cable in $cables module-test; do
	rmdir "$root/$cable"
done
check "the module unloads while a removed end is open" rmmod retrotty_cable
exec 5<&-

check_equal "the slot is like an unused one" "0 0 0x0 0" "$(describe_slot "$slot")"
check_equal "no address range is left" "" "$(grep retrotty_cable /proc/iomem)"

check "the module loads again" insmod "$RETROTTY_VM_MODULES/retrotty_cable.ko"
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
