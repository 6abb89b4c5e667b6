#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Usage: guest.sh CHECKOUT KERNEL-DIRECTORY
#
# Install the packages, use them and purge them, as root in a bare guest.
# shellcheck disable=SC2317 # check calls the functions
[ -n "${RETROTTY_VM-}" ] || { echo "This runs only in a guest: make test-packages" && exit 1; }
checkout=$1 kernel=$2
shopt -s nullglob
cd "$(dirname "$0")" || exit
# shellcheck source=tests/tap.sh
. ./tap.sh

release=$(uname -r)
near=/dev/retrotty/cable0a
far=/dev/retrotty/cable0b

prepare()
{
	local dir layer deb

	for dir in /usr /var/lib /var/log /var/cache; do
		layer=/run/layers$dir
		mkdir -p "$layer"/{upper,work} && mount -t overlay overlay "$dir" \
			-o "lowerdir=$dir,upperdir=$layer/upper,workdir=$layer/work" || return
	done
	# DKMS is to find this kernel, and none of the host's.  Without a modules.dep it
	# takes the kernel for not installed, and runs no depmod.
	mkdir -p /lib/modules && mount -t tmpfs modules /lib/modules &&
		mkdir "/lib/modules/$release" && ln -s "$kernel/build" "/lib/modules/$release/build" &&
		touch "/lib/modules/$release/modules.dep" && mount -t tmpfs hidden "$checkout" || return
	mkdir -p system/usr/{bin,sbin,lib} && ln -s usr/{bin,sbin,lib} system || return
	for deb in system/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C system || return
	done
	cp -a --remove-destination system/usr/. /usr || return
	# Indexing every man page would take minutes.
	rm -f /var/lib/man-db/auto-update
}

nothing_of_ours()
{
	[ -z "$(ls -A "$checkout")" ] && ! grep retrotty /proc/modules && ! type -P retrotty &&
		! pkg-config --exists retrotty && ! modinfo n_retrotty 2>/dev/null
}

# The kernel's own compiler stands in for the one that its headers would depend on.
install_packages()
{
	PATH=$PATH:$kernel/bin dpkg --force-unsafe-io -i dkms/*.deb debs/*.deb && return
	cat /var/lib/dkms/retrotty/*/build/make.log
	return 1
}

gone()
{
	[ ! -e "/proc/$1/exe" ]
}

# The cable is made without the command, which would add the links itself.
udev_names_the_ends()
{
	local cable=/sys/kernel/config/retrotty_cable/cable0 end

	/lib/systemd/systemd-udevd --daemon && mkdir "$cable" || return
	for end in a b; do
		await test "/dev/retrotty/cable0$end" -ef "/dev/$(<"$cable/$end/device")" || return
	done
	udevadm info "$near" | grep -x 'E: ID_MM_DEVICE_IGNORE=1'
}

unit_value()
{
	sed -n "s/^$1=//p" /lib/systemd/system/retrottyd.service
}

start_daemon()
{
	local command

	read -ra command < <(unit_value ExecStart)
	mkdir "/run/$(unit_value RuntimeDirectory)" && "${command[@]}" &&
		daemon=$(<"$(unit_value PIDFile)") && [ "/proc/$daemon/exe" -ef "${command[0]}" ]
}

daemon_holds_a_port()
{
	retrotty attach "$near" 9600 8N1 &&
		find "/proc/$daemon/fd" -lname "$(readlink -f "$near")" | grep -q . &&
		retrotty detach "$near"
}

# build API PKG-CONFIG-NAME
build()
{
	local flags

	read -ra flags < <(pkg-config --cflags --libs "$2") &&
		cc -Wall -Werror -o "$1" "programs/$1.c" "${flags[@]}"
}

# Each program sends its name, and prints the eight bytes that come back.  A
# subshell, because we lead the session and would gain a controlling terminal.
converse()
(
	printf -v word %08d "$RANDOM"
	exec 3<>"$far"
	stty 9600 raw -echo <&3 || exit
	RETROTTY_PORTS=$near timeout 60 "./$1" >answer 3>&- &
	program=$!
	heard=$(timeout 60 head -n 1 <&3)
	printf %s "$word" >&3
	wait "$program" && [ "$heard" = "$1" ] && [ "$(<answer)" = "$word" ]
)

check "the guest is prepared" prepare
[ "$tap_failed" = 0 ] || finish
check "the checkout is hidden, and nothing of ours is installed or loaded" nothing_of_ours
check "dpkg installs the packages" install_packages
[ "$tap_failed" = 0 ] || finish

for module in n_retrotty retrotty_cable; do
	check_equal "DKMS has installed $module" "/lib/modules/$release/updates/dkms/$module.ko" \
		"$(modinfo -n $module)"
	check "modprobe loads $module" modprobe --first-time $module
done
for parameter in /sys/module/{n_retrotty,retrotty_cable}/parameters/*; do
	IFS=/ read -r _ _ _ module _ name <<<"$parameter"
	check "modinfo explains $name" grep -E "^$name:\w+ \w+" <(modinfo -p "$module")
done

check "udev names the ends of a cable" udev_names_the_ends
check "systemd accepts the unit" systemd-analyze verify --man=no retrottyd.service
check "the unit's command starts the daemon on the shipped configuration" start_daemon
check "the daemon holds a port for the command" daemon_holds_a_port

for api in native atari mac amiga; do
	package=retrotty-$api
	check "the $api program builds with pkg-config alone" build $api ${package%-native}
	check "the $api program moves data both ways" converse $api
done

kill "$daemon"
check "the daemon stops" await gone "$daemon"
check "dpkg purges the packages" \
	dpkg --force-unsafe-io -P retrotty retrotty-dkms libretrotty-dev libretrotty1
check_equal "no module, source or configuration is left" "" \
	"$(find /lib/modules /var/lib/dkms -name '*retrotty*'
	find /usr/src /etc -maxdepth 1 -name 'retrotty[-.]*')"
finish
