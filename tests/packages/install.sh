#!/bin/bash
# SPDX-License-Identifier: MIT
#
# Complete $KIT and run guest.sh from it.
set -e

kernel=$(tools/vm/kernel "$RETROTTY_VM_KERNEL")
cp -R tests/tap.sh tests/packages/{guest.sh,programs} "$KIT"

# download DIRECTORY PACKAGE...: what this machine lacks of these and of their needs.
download()
{
	mkdir -p "$KIT/$1/partial"
	apt-get -qq -y -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 \
		-o Debug::NoLocking=true -o "Dir::Cache::Archives=$KIT/$1" \
		install --download-only --no-upgrade --no-install-recommends "${@:2}"
}

# These are for the guest alone: on the host they would hook into the kernel's
# upgrades and start services.
download dkms dkms
download system udev systemd

tools/vm/run --bare --timeout 3500 -- "$KIT/guest.sh" "$(pwd -P)" "$kernel"
