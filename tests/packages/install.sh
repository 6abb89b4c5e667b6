#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Complete $KIT and run guest.sh from it.
set -e

headers=$(tools/vm/kernel 6.1)/build
cp -R tests/tap.sh tests/packages/{guest.sh,programs} "$KIT"

# These are for the guest alone: on the host they would hook into the kernel's
# upgrades and start a service.
(
	cd "$KIT"
	apt-get -qq -o APT::Sandbox::User=root -o Acquire::Retries=3 download dkms lsb-release udev
	dpkg-deb -x udev_*.deb udev
)

tools/vm/run --bare --kernel 6.1 --timeout 3500 -- "$KIT/guest.sh" "$(pwd -P)" "$headers"
