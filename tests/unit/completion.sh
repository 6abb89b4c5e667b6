#!/bin/bash
# SPDX-License-Identifier: MIT
#
# The completion and the man page know each command's options.
. tests/tap.sh
. tools/retrotty/completion.bash

program=build/bin/retrotty

# offered WORD...: the offers for the last one, with a space on each side of each.
offered()
{
	COMP_WORDS=("$program" "$@") COMP_CWORD=$#
	_retrotty "$program" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	echo " ${COMPREPLY[*]} "
}

# offers OFFER WORD...
offers()
{
	check "'${*:2}' offers $1" grep -qF -e " $1 " <<<"$(offered "${@:2}")"
}

for command in $($program --help | sed -n 's/^  \([a-z]*\) .*/\1/p' | grep -vx cable); do
	section=$(sed -n "/^## $command /,/^#/p" Documentation/man/retrotty.1.scd)
	for option in $($program "$command" --help | sed -n 's/^ *-., \(--[a-z0-9-]*\).*/\1/p'); do
		offers "$option" "$command" --
		check "retrotty(1) has $command $option" grep -qF -e "$option" <<<"$section"
	done
done
offers --modem doctor --m
offers --json line --j
offers MODEM1 doctor -m M
offers MODEM1 line --json M
offers 500ms line MODEM1 dtr = 5
offers crtscts set MODEM1 cr
offers -parenb set MODEM1 -pa
offers --hang-up attach MODEM1 --ha
finish
