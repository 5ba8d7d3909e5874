# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Bash completion for vfdctl. Commands, options and their choices are read from
# its help, so they cannot fall behind.

_vfdctl_offer() {
	mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "${1//|/ }" -- "$cur")
}

_vfdctl_column() {
	"${words[0]}" "$1" 2>/dev/null | awk 'NR > 1 { print $1 }'
}

_vfdctl_commands() {
	"${words[0]}" --help | awk '/^  [a-z]/ { print $1 }'
}

# _vfdctl_value OPTION: what the help calls the value of OPTION, if it takes one.
_vfdctl_value() {
	"${words[0]}" "${command:-list}" --help 2>/dev/null |
		sed -nE "s/^ +(-., )?--[a-z-]+=([^ ]+).*/\2 &/p" |
		awk -v option="$1" '$2 == option "," || index($2, option "=") == 1 ||
				    index($3, option "=") == 1 { print $1 }'
}

# The module's own fonts, and the system's families, whose names may hold spaces.
_vfdctl_offer_fonts() {
	local family

	_vfdctl_offer "$("${words[0]}" info 2>/dev/null | sed -n 's/^fonts://p')"
	while read -r family; do
		printf -v family %q "$family"
		[[ $family != "$cur"* ]] || COMPREPLY+=("$family")
	done < <(fc-list -f '%{family[0]}\n' 2>/dev/null | sort -u)
}

_vfdctl_offer_value() {
	case $command/$1/$2 in
	*/DISPLAY) _vfdctl_offer "$(_vfdctl_column list)" ;;
	*/-m/* | */--model/*) _vfdctl_offer "$(_vfdctl_column models)" ;;
	text/--font/* | scroll/--font/*) _vfdctl_offer_fonts ;;
	*/--encoding/*) _vfdctl_offer "$(iconv -l | tr -d / | tr '[:upper:]' '[:lower:]')" ;;
	*/WHERE) _vfdctl_offer "left center right top middle bottom" ;;
	*/RATE) _vfdctl_offer "600 1200 2400 4800 9600 19200 38400 57600 76800 115200" ;;
	*/FILE) _filedir ;;
	*\|*) _vfdctl_offer "$2" ;;
	esac
}

_vfdctl_offer_operand() {
	case $command/$operands in
	help/0) _vfdctl_offer "$(_vfdctl_commands)" ;;
	attach/0) _vfdctl_offer "$(compgen -G '/dev/tty[A-Z]*'; compgen -G '/dev/serial/*/*')" ;;
	show/0 | screenshot/0) _filedir ;;
	decode/0) _vfdctl_offer "--file" ;;
	brightness/0) _vfdctl_offer "up down on off" ;;
	wipe/0) _vfdctl_offer "cover uncover" ;;
	macro/0) _vfdctl_offer "store run erase" ;;
	eeprom/0) _vfdctl_offer "lock unlock" ;;
	gpio/0) _vfdctl_offer "list get set input watch" ;;
	gpio/*) _vfdctl_offer "$(echo PA{0..7})" ;;
	doctor/*)
		_vfdctl_offer "link busy receive-mode checksum identity text area-write baseline"
		_vfdctl_offer "symbols self-test pacing scroll graphic-dma glyphs keys touch"
		;;
	esac
}

_vfdctl() {
	# shellcheck disable=SC2034 # _init_completion sets them all
	local cur prev words cword split
	local command='' operands=0 value i

	_init_completion -s || return

	for ((i = 1; i < cword; i++)); do
		if [[ ${words[i]} == -* ]]; then
			[[ ! $(_vfdctl_value "${words[i]}") ]] || ((i++))
		elif [[ $command ]]; then
			((operands++))
		else
			command=${words[i]}
		fi
	done

	[[ $prev != -* ]] || value=$(_vfdctl_value "$prev")
	if [[ ${value-} ]]; then
		_vfdctl_offer_value "$prev" "$value"
	elif [[ $cur == -* && $command ]]; then
		_vfdctl_offer "$("${words[0]}" "$command" --help 2>/dev/null |
				 sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p')"
	elif [[ $cur == -* ]]; then
		_vfdctl_offer "--device --help --version"
	elif [[ $command ]]; then
		_vfdctl_offer_operand
	else
		_vfdctl_offer "help $(_vfdctl_commands)"
	fi
} && complete -F _vfdctl vfdctl
