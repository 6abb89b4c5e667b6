# SPDX-License-Identifier: MIT
# shellcheck shell=bash disable=SC2034,SC2154 # the variables are the runner's
#
# The part of tools/vm/run that describes the guest's hardware, in "qemu", and
# its kernel's command line, in "options".  It chooses the program, in "emulator".

# add_far_end ID FAR-END.  QEMU's options escape a comma by doubling it.
add_far_end()
{
	local path=${2#*:} fifo

	case $2 in
	null) qemu+=(-chardev "null,id=$1") ;;
	unix:*) qemu+=(-chardev "socket,id=$1,server=on,wait=on,path=${path//,/,,}") ;;
	pipe:*)
		for fifo in "$path".{in,out}; do
			[ -p "$fifo" ] || mkfifo -- "$fifo" || die "cannot make $fifo"
		done
		qemu+=(-chardev "pipe,id=$1,path=${path//,/,,}")
		;;
	esac
}

add_amd64()
{
	# The log leaves by the debug port, so that no UART is taken.
	qemu+=(-device "isa-debugcon,chardev=log")
	options+=("earlycon=uart8250,io,0xe9" reboot=t)
	# On QEMU's xHCI, Linux 7.3 receives nothing at every second open of the adapter.
	usb_host=piix3-usb-uhci
	uart_option=(-device "isa-serial,chardev=uart") uart_tty=ttyS0
	# The rest saves time.
	options+=(no_timer_check tsc=reliable i8042.nokbd i8042.noaux noreplace-smp)
	# ACPI's interpreter takes a minute when every allocation is checked.  The
	# BIOS's table serves instead, and it lists one CPU for each socket.
	[ "$kernel" != debug ] || options+=(acpi=off)
	if [ "$clock" = virtual ]; then
		# Calibrating the TSC and the APIC's timer would take seconds.  The
		# HPET can replace the latter, but only ACPI finds it.
		options+=(tsc_early_khz=1000000)
		[ "$kernel" = debug ] || options+=(nolapic_timer)
	fi
}

# The CPU is a Raspberry Pi 4's.  The log leaves by the board's first PL011, which is
# not made a console, as no UART of an x86 guest is.
add_arm64()
{
	local version

	qemu+=(-machine virt -cpu cortex-a72 -serial chardev:log)
	options+=(earlycon console=tty0)
	usb_host="qemu-xhci"
	uart_option=(-serial chardev:uart) uart_tty=ttyAMA1
	[ -n "$uart" ] || return 0
	# Before 9.1 the board has no second one.
	version=$("$emulator" --version | awk 'NR == 1 { print $4 }')
	printf '%s\n' 9.1 "$version" | sort -CV ||
		emulator=$("$here/backport" qemu-system-arm)/$emulator || die "QEMU $version is too old"
}

add_machine()
{
	# With a thread for each CPU, QEMU can keep a stale translation of code that
	# the other CPU is patching, and the guest hangs or dies of an "int3".
	local threads=single
	local options=(
		keep_bootcon loglevel=5 printk.devkmsg=on panic=-1 oops=panic
		# The rest saves time.
		mitigations=off nokaslr cryptomgr.notests rcupdate.rcu_expedited=1 audit=0
		lsm=capability init_on_alloc=0
	)

	[ -z "$parallel" ] || threads=multi
	[ -z "$log" ] || options+=(loglevel=7)
	emulator=qemu-system-${cpus[$arch]}
	"add_$arch"
	if [ "$clock" = virtual ]; then
		qemu+=(-accel tcg -icount "shift=0,sleep=off" -rtc clock=vm -smp 1)
	elif [[ -z $no_kvm && $arch = "$host_arch" ]] && "$here/has-kvm"; then
		kvm=1
		qemu+=(-accel kvm -accel "tcg,thread=$threads" -smp "2,sockets=2")
	else
		qemu+=(-accel "tcg,thread=$threads" -smp "2,sockets=2")
	fi
	qemu+=(-nodefaults -no-user-config -display none -nic none -no-reboot -m 1024
		-kernel "$kernel_dir/vmlinuz" -initrd "$work/initramfs" -append "${options[*]}")
}

add_devices()
{
	local files=local,security_model=none,multidevs=remap number=0 name

	qemu+=(-chardev "file,id=log,path=${work//,/,,}/log"
		-virtfs "$files,path=/,mount_tag=host,readonly=on"
		# Without ioeventfd, output has reached the host when write returns.
		-device "virtio-serial-pci,ioeventfd=off,max_ports=4")
	for name in stdout stderr status; do
		qemu+=(-chardev "file,id=$name,path=${work//,/,,}/$name"
			-device "virtserialport,chardev=$name,nr=$((++number))")
	done
	[ -z "$share" ] || qemu+=(-virtfs "$files,path=${share//,/,,},mount_tag=share")
	[ -z "$shell" ] || qemu+=(-chardev "stdio,id=shell,signal=off" -device "virtconsole,chardev=shell")
	if [ -n "$uart" ]; then
		add_far_end uart "$uart"
		qemu+=("${uart_option[@]}")
	fi
	if [ -n "$usb" ]; then
		add_far_end usb "$usb"
		qemu+=(-device "$usb_host" -device
			"usb-serial,chardev=usb,port=1,always-plugged=on${capture:+,pcap=${capture//,/,,}}")
	fi
}
