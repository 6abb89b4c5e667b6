#!/bin/bash
# SPDX-License-Identifier: MIT
#
# "retrotty hatari": choosing the path, refusals, the environment and the status.
# Other builds of Hatari are played by copies of Debian's 2.6 with a few bytes changed.
# shellcheck disable=SC2317,SC2016 # check calls the functions; perl has the variables
. tests/tap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy HOME=$work
real=$(command -v hatari)
old=build/tests/hatari/hatari-oldstable
new=build/tests/hatari/hatari-unstable
retrotty=retrotty
quiet=(--tos none --sound off --disable-video on --alert-level fatal --confirm-quit off)

mkfifo "$work/midi"

# run OPTION... [-- HATARI-ARGUMENT...]: sets $status, and fills $work/said.
run()
{
	"$retrotty" hatari "$@" >"$work/said" 2>&1
	status=$?
}

answered()
{
	until [ "$(stat -c %s "$work/hello")" -ge "$1" ] || [ -e "$work/over" ]; do sleep 0.05; done
}

# A run in which the agent sets 9600 8N1, sends three bytes and ends with 42.
run_agent()
{
	: >"$work/hello"
	{
		answered 2 && printf '\3\210\1\2'
		answered 4 && printf '\13\52\0\3'
	} 1<>"$work/midi" &
	local feeder=$!

	run "$@" "${quiet[@]}" --midi-in "$work/midi" --midi-out "$work/hello" \
		build/tests/hatari/agent.tos
	touch "$work/over"
	wait $feeder
	rm "$work/over"
}

# ended STATUS [TEXT]...: the last run had that status, and said each text.
ended()
{
	local text wrong=$((status != $1))

	for text in "${@:2}"; do
		grep -qF -- "$text" "$work/said" || wrong=1
	done
	[ "$wrong" = 0 ] || { echo "status $status" && cat "$work/said"; } | sed 's/^/# /'
	return "$wrong"
}

# variant NAME SUBSTITUTION: $new is a script that starts the file beside its own.
variant()
{
	local file

	file=$(readlink -f "$new").elf
	perl -0777 -pe "$2 or die" "$file" >"$work/$1.elf" &&
		sed "s|$file|$work/$1.elf|" "$new" >"$work/$1" && chmod +x "$work/$1"{,.elf}
}

# The settings of cable1a, and how many bytes it has sent
traces()
{
	stty -g -F /dev/retrotty/cable1a
	cat /sys/kernel/config/retrotty_cable/cable1/a/sent
}

run
check "no port is a usage error" ended 2 "an argument is missing"
run --method magic cable0a
check "an unknown method is a usage error" ended 2 magic
run cable0a -- --rs232-out /dev/null
check "Hatari's own RS-232 options are refused" ended 2 --rs232-out
run cable0a -- --timer-d on
check "the Timer D patch is refused" ended 2 --timer-d
run --modem2 cable1a -- --scc-b-in /dev/null
check "and so are its SCC options, with an SCC port" ended 2 --scc-b-in
run --modem2 cable1a cable0a -- --machine falcon
check "a Falcon's modem port is named once" ended 2 "one modem port"
run --rsve --modem2 cable1a
check "an RSVE needs MODEM1" ended 2 RSVE
run --hatari "$old" cable0a -- --machine falcon
check "the SCC needs 2.5" ended 7 "need Hatari 2.5 or later, and this is 2.4"
run --hatari "$new" --modem2 cable0a cable0a
check "a port that is named twice is busy" ended 6 busy
run --method trace cable0a -- --trace fdc
check "a second trace is refused" ended 2 --trace
run --hatari "$work/absent" cable0a
check "a missing Hatari is named" ended 1 "cannot run $work/absent"
run ttyNONE
check "a missing port has its exit code" ended 3 "no such port"

stty -F /dev/retrotty/cable1a 1200 cs7 parenb
before=$(traces)
run --hatari true cable1a
check "another program is not started" ended 1 "true does not answer --version as Hatari does"
variant reshaped 's/\x2b\xfa\xff\0\x01\0\0\0/\x2b\xfa\xff\0\x02\0\0\0/'
run --method hook --hatari "$work/reshaped" cable1a
check "the hook checks the tables' shape" ended 7 "unknown shape at \$FFFA2B"
variant deaf 's/\0--cmd-fifo\0/\0--cmd-fife\0/'
run --method hook --hatari "$work/deaf" cable1a
check "a trial run that fails is named" ended 7 "a trial run with --tos none ended early"
# The two masks of the MFP trade places in every table.
variant crossed 's/([\x13\x15])(\xfa\xff\0\x01\0\0\0)/($1 ^ "\x06") . $2/ge'
run --method hook --hatari "$work/crossed" cable1a
check "a Hatari that behaves otherwise does not fit" ended 7 "of its variables behave as an MFP"
check_equal "none of these has touched the port" "$before" "$(traces)"
check_equal "or left a file" "" "$(find /tmp -maxdepth 1 -name 'retrotty-??????')"

run_agent --hatari "$work/deaf" cable1a --
check "unasked, it says why and takes the trace" ended 42 "cannot hook into Hatari 2.6" \
	"the guest will not see the ring"
check_equal "which gives the port its settings back" "${before%$'\n'*}" "$(traces | head -n 1)"
variant newer 's/Hatari v2\.\d(\.\d - the Atari)/Hatari v9.0$1/'
run_agent --method hook --hatari "$work/newer" cable0a --
check "a later Hatari that fits is hooked" ended 42
run_agent --hatari "$new" --modem2 cable1a cable0a --
check "a port that the machine lacks is said" ended 42 "only a Mega STE, TT or Falcon has MODEM2"

# A wrapper script, a user's own preload and an installed layout, all in one run
mkdir -p "$work/usr/bin" "$work/usr/lib/retrotty"
cp build/bin/retrotty "$work/usr/bin"
retrotty=$work/usr/bin/retrotty
run --method hook cable0a
check "a missing adapter is named" ended 7 "$work/usr/lib/retrotty/hatari-adapter.so"
cp build/lib/retrotty/hatari-adapter.so "$work/usr/lib/retrotty"
printf '#!/bin/sh\nexec %s --machine ste --rs232-out %s "$@"\n' "$real" "$work/unopened" >"$work/wrapper"
chmod +x "$work/wrapper"
witness=$PWD/build/tests/hatari/witness.so
LD_PRELOAD=$witness run_agent --hatari "$work/wrapper" cable0a --
check "installed, and through a wrapper, it returns Hatari's status" ended 42
check_equal "it takes the hook unasked, in silence" "" "$(grep ^retrotty "$work/said")"
check_equal "Hatari's children get the user's LD_PRELOAD and nothing of ours" \
	"witness: LD_PRELOAD=$witness" "$(grep ^witness "$work/said" | sort -u)"
check "the trial run has opened none of the wrapper's files" test ! -e "$work/unopened"
retrotty=retrotty

settings()
{
	retrotty status --json cable1a | jq -r '.[0] | "\(.settings) \(.rx.size) \(.tx.size)"'
}

changed()
{
	[ "$(settings)" != "$original" ]
}

original="1200 7E1 xonxoff 2048 4096"
retrotty attach cable1a 1200 7E1 xonxoff
run_agent cable1a --
check "it runs on a port that is attached" ended 42
check_equal "and gives it back its settings" "$original" "$(settings)"

retrotty hatari cable1a -- "${quiet[@]}" build/tests/hatari/agent.tos >/dev/null 2>&1 &
command=$!
check "a running Hatari has changed them" await changed
pkill -KILL -P $command
wait $command
check_equal "a killed one gives them back too" "137 $original" "$? $(settings)"

# This stand-in writes a trace of minutes of output, and ends.
cat >"$work/chatty" <<-'EOF'
	#!/bin/bash
	[ "$1" != --version ] || exec hatari --version
	while [ "$1" != --trace-file ]; do shift; done
	{
		printf 'IO write.b $fffffa%s = $%s pc=0\n' 25 10 1d 01 29 88 2d 01
		yes 'IO write.b $fffffa2f = $41 pc=0' | head -n 20000
	} >"$2"
EOF
chmod +x "$work/chatty"
retrotty hatari --method trace --hatari "$work/chatty" cable1a >"$work/said" 2>&1 &
command=$!
check "it says that it is still sending" await grep -q "still sending" "$work/said"
kill $command
wait $command
status=$?
check "a signal ends that, with a count" ended 143 "was interrupted" "bytes were not sent"
check_equal "and the settings are given back" "$original" "$(settings)"
retrotty detach cable1a

socat -u "PTY,link=$work/pty,rawer" "CREATE:$work/heard" &
socat=$!
await test -e "$work/pty"
run --cts "$work/pty"
check "--cts is refused on a pty" ended 7 "no CTS line"
run_agent "$work/pty" --
check "a pty works, with a word about its lines" ended 42 "has no modem lines"
check_equal "and carries the data" " a5 a6 a7" "$(od -An -tx1 "$work/heard")"
kill $socat

# The file turns RS-232 off; our options must come after it.
printf '[RS232]\nbEnableRS232 = FALSE\nszInFileName = /absent\n' >"$work/off.cfg"
retrotty hatari cable0a -- -c "$work/off.cfg" "${quiet[@]}" --midi-in /dev/null \
	--midi-out "$work/up" build/tests/hatari/agent.tos >/dev/null 2>&1 &
command=$!
await test -s "$work/up"
check "our options follow a configuration file" \
	grep -qa 'off\.cfg.--rs232-in' "/proc/$(pgrep -P $command)/cmdline"
run cable0a
check "a second Hatari finds the port busy" ended 6 busy
kill $command
wait $command
check_equal "SIGTERM reaches Hatari, which ends in good order" 0 $?

finish
