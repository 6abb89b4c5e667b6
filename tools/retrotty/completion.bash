# SPDX-License-Identifier: MIT
# shellcheck shell=bash
#
# Bash completion for retrotty(1).  Commands and options come from --help.

# _retrotty_offer PREFIX WORD...: the words that start as the one being typed.
_retrotty_offer()
{
	local prefix=$1 word

	shift
	for word; do
		[[ $prefix$word != "$typed"* ]] || COMPREPLY+=("$prefix$word")
	done
}

_retrotty_offer_lines()
{
	local words

	mapfile -t words
	_retrotty_offer '' "${words[@]}"
}

# _retrotty_offer_list WORD...: the next item of a list with commas.
_retrotty_offer_list()
{
	_retrotty_offer "${typed%"${typed##*,}"}" "$@"
}

_retrotty_offer_ports()
{
	if [[ $typed = */* ]]; then
		compopt -o default 2>/dev/null
		return
	fi
	_retrotty_offer '' MODEM1 MODEM2 SERIAL1 SERIAL2 AUX
	_retrotty_offer_lines < <("$program" list --all 2>/dev/null | awk 'NR > 1 { print $1 }')
}

# _retrotty_cable [ACTION [OPERAND]...]
_retrotty_cable()
{
	case $#:${1-} in
	0:) _retrotty_offer '' add del list ring inject ;;
	1:del) _retrotty_offer_lines < <("$program" cable list 2>/dev/null | sed -n 's/a .*//p') ;;
	1:ring | 1:inject)
		_retrotty_offer_lines < <("$program" cable list 2>/dev/null | sed 's/ .*//')
		;;
	2:inject) _retrotty_offer '' parity framing overrun break ;;
	esac
}

# _retrotty_operand COMMAND [OPERAND]...: those before the one being typed.
_retrotty_operand()
{
	case $1:$# in
	cable:*) _retrotty_cable "${@:2}" ;;
	list:*) ;;
	*:1 | status:* | doctor:*) _retrotty_offer_ports ;;
	attach:* | set:*)
		_retrotty_offer '' 300 1200 2400 4800 9600 19200 38400 57600 115200 \
			8N1 8N2 8E1 8O1 7E1 7O1 none xonxoff rtscts dtrdsr 3-wire 7-wire \
			crtscts ixon ixoff cs7 cs8 parenb parodd cstopb
		;;
	line:*)
		_retrotty_offer '' dtr= rts= break=
		compopt -o nospace 2>/dev/null
		;;
	hatari:*) compopt -o default 2>/dev/null ;;
	esac
}

_retrotty_option()
{
	case $1:${2-} in
	cable:add) _retrotty_offer '' --clock --unpaced ;;
	cable:ring) _retrotty_offer '' --count --duration ;;
	cable:list | cable:) _retrotty_offer '' --json ;;
	cable:*) ;;
	attach:?* | set:?*)
		_retrotty_offer '' -crtscts -ixon -ixoff -parenb -parodd -cstopb
		;;&
	*)
		_retrotty_offer_lines < <("$program" "$1" --help 2>/dev/null |
			sed -n 's/^ *-., \(--[a-z0-9-]*\).*/\1/p')
		;;
	esac
	_retrotty_offer '' --help
}

_retrotty()
{
	local program=$1 typed=$2 previous=$3 operands=() i

	COMPREPLY=()
	if [ "$COMP_CWORD" = 1 ]; then
		_retrotty_offer '' --help --version
		_retrotty_offer_lines < <("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')
		return
	fi

	# Bash makes a word of each "=".
	[ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-[cd] | --clock | --duration)
			[ "${COMP_WORDS[1]}" = hatari ] || ((i++))
			;;
		-m) [ "${COMP_WORDS[1]}" != hatari ] || ((i++)) ;;
		-[lenab] | --lines | --events | --count | --method | --hatari | --modem2 | --serial2)
			[ "${COMP_WORDS[i += 1]}" != = ] || ((i++))
			;;
		-*) ;;
		*) operands+=("${COMP_WORDS[i]}") ;;
		esac
	done
	[ ${#operands[@]} -gt 0 ] || return

	case ${operands[0]}:$previous:$typed in
	monitor:-l:* | monitor:--lines:*) _retrotty_offer_list dtr rts cts dsr dcd ri ;;
	monitor:-e:* | monitor:--events:*)
		_retrotty_offer_list line break rx-error tx-error tx-empty data water hold \
			settings hook-stall attach hangup detach
		;;
	hatari:-[ab]:* | hatari:--modem2:* | hatari:--serial2:*) _retrotty_offer_ports ;;
	hatari:-m:* | hatari:--method:*) _retrotty_offer '' auto hook trace ;;
	hatari:-e:* | hatari:--hatari:*) _retrotty_offer_lines < <(compgen -c -- "$typed") ;;
	*:-n:* | cable:-[cd]:* | *:--count:* | *:--clock:* | *:--duration:*) ;;
	line:dtr:* | line:rts:* | line:break:*) _retrotty_offer '' on off 250ms 500ms 1s ;;
	*:*:-*) _retrotty_option "${operands[@]}" ;;
	*) _retrotty_operand "${operands[@]}" ;;
	esac
}

complete -F _retrotty retrotty
