#!/bin/sh
# SPDX-License-Identifier: MIT
#
# A guest survives patching its kernel's code while the other CPU runs that code,
# as it does at each boot and whenever a tracepoint is switched.
# shellcheck disable=SC2016 # the guest expands its own script
. tests/tap.sh

guest='
	set -e
	taskset -c 1 sh -c "yes | dd bs=1 of=/dev/null" &
	taskset -pc 0 $$ >/dev/null
	cd /sys/kernel/tracing/events/sched
	for round in $(seq 8); do
		for event in sched_switch sched_waking sched_stat_runtime; do
			echo 1 >$event/enable
			echo 0 >$event/enable
		done
	done
	grep -q sched_switch ../../per_cpu/cpu1/trace'

check "tracepoints go on and off under a busy CPU" \
	tools/vm/run --bare --clock real -- sh -c "$guest"
finish
