#!/bin/bash
# SPDX-License-Identifier: MIT
#
# When tools/vm/run uses KVM and how it emulates, judged on made-up machines.
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# machine NAME EXPECTED CPU-FLAGS DEVICE MODULE
machine()
{
	local root answer=no

	root=$(mktemp -d -p "$work")
	mkdir -p "$root"/{dev,proc,sys/module/{kvm,"$5"}}
	printf 'flags\t\t: fpu %s\n' "$3" >"$root/proc/cpuinfo"
	touch "$root/dev/$4"
	tools/vm/has-kvm "$root" && answer=yes
	check_equal "$1" "$2" $answer
}

machine "VT-x" yes "vmx smx" kvm kvm_intel
machine "AMD-V" yes svm kvm kvm_amd
machine "no /dev/kvm" no vmx null kvm_intel
machine "PVM" no hypervisor kvm kvm_pvm
machine "PVM on a CPU with VT-x" no vmx kvm kvm_pvm
machine "a built-in driver on a CPU without AMD-V" no svm_lock kvm kvm_amd

# A copy of the runner, whose QEMU notes its arguments and never boots.
mkdir -p "$work"/{bin,tools,build/{,arm64/}vm}
cp -r tools/vm "$work/tools/"
touch "$work"/build/{,arm64/}vm/hold-clock
printf '#!/bin/sh\necho /nonexistent\n' >"$work/tools/vm/kernel"
printf '#!/bin/sh\necho /\n' >"$work/tools/vm/root"
# shellcheck disable=SC2016 # the stand-in expands these
printf '#!/bin/sh\necho "$*" >"$0.arguments"\nexit 124\n' >"$work/bin/qemu-system-x86_64"
chmod +x "$work/bin/qemu-system-x86_64"
cp "$work"/bin/qemu-system-{x86_64,aarch64}
unset RETROTTY_VM_NO_KVM

# accelerator HAS-KVM-STATUS [OPTION]...: print the one that QEMU tries first.
accelerator()
{
	printf '#!/bin/sh\nexit %d\n' "$1" >"$work/tools/vm/has-kvm"
	rm -f "$work"/bin/*.arguments
	PATH=$work/bin:$PATH "$work/tools/vm/run" --bare --no-build "${@:2}" -- true 2>"$work/said"
	grep -oE -e '-accel [a-z]+' "$work"/bin/*.arguments | sed -n '1s/.* //p'
}

check_equal "the runner uses KVM where there is one" kvm "$(accelerator 0)"
check "a time-out then names the way out" grep -q -e --no-kvm "$work/said"
check_equal "it emulates elsewhere" tcg "$(accelerator 1)"
check_equal "a time-out then says no more" "tools/vm/run: timed out after 600 s" "$(<"$work/said")"
check_equal "--no-kvm" tcg "$(accelerator 0 --no-kvm)"
check_equal "RETROTTY_VM_NO_KVM" tcg "$(RETROTTY_VM_NO_KVM=1 accelerator 0)"
check_equal "the virtual clock always emulates" tcg "$(accelerator 0 --clock virtual)"
check_equal "so does a guest of another architecture" tcg "$(accelerator 0 --arch arm64)"

# threads ARGUMENT...: as for accelerator, but print how the CPUs are emulated.
threads()
{
	accelerator "$@" >/dev/null
	grep -oE 'tcg,thread=[a-z]+' "$work"/bin/*.arguments
}

check_equal "emulated CPUs take turns" tcg,thread=single "$(threads 1)"
check_equal "also if KVM fails to start" tcg,thread=single "$(threads 0)"
check_equal "--parallel" tcg,thread=multi "$(threads 1 --parallel)"
finish
