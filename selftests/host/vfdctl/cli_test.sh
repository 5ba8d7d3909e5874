#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Errors and exit statuses, the man page, completion and installation.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

fails 2 'no command given'
fails 2 "unknown command 'shwo'" shwo
fails 2 "a command's options follow it" --json list
fails 2 'unknown option --jason' list --jason
fails 2 'unknown option -x' list -x
fails 2 'unknown option -x' list --json -xj
fails 2 'put -- before an operand' text -5°C
fails 2 '--json=1 takes no value' list --json=1
fails 2 '--speed needs a value' fade 1 --speed
fails 2 'show needs FILE' show
fails 2 "unexpected 'b'" show a b
fails 2 "--speed is a number from 1 to 4, not '5'" fade --speed 5 1
fails 2 "--repeat is a number from 0 to 254, not '-1'" flash --repeat -1
fails 2 "--direction is one of up|down|left|right, not 'in'" scroll --direction in text
fails 2 "--at takes COLUMN,ROW, not '3'" text --at 3 text
fails 2 'would never return' flash --repeat 0 --wait
fails 2 '--model goes with --dry-run' flash "$K61X"
fails 2 'within the glass, which is 256x32' flash -n "$K61X" --area 250,0,7,8
fails 2 'the module holds 255' scroll -n "$K61X" "$(printf '%0256d' 0)"
fails 2 'only 42 characters fit' splash -n "$K61X" "$(printf '%043d' 0)"
fails 2 "row 2, '..o..'" glyph -n "$CU_T" A ..... ..o..
fails 2 'a glyph is 5 dots wide and 7 high' glyph -n "$CU_T" A ......
fails 2 'from 32 to 255' glyph -n "$CU_T" 0x1b X
fails 2 'the macro is a number from 1 to 7' macro -n "$K61X" run 0
fails 2 'erases all macros at once' macro -n "$K61X" erase 3
fails 2 'choose with --layout' serial -n "$K61X" --baud 57600
fails 2 "unknown key 'KEY_UPP'" keys KEY_UPP
fails 2 "the file's extension is one of png|pbm, not 'jpg'" screenshot a.jpg
fails 2 'a check is one of link|' doctor wiring

fails 2 'attach needs --model' attach /dev/null
fails 2 "unknown model 'gu256x64'" attach /dev/null --model gu256x64
fails 2 'needs --size' attach /dev/null --model gu-7000
fails 2 'a multiple of 8' attach /dev/null --model gu-7000 --size 128x20
fails 2 'is always 256x64' attach /dev/null "$GU7000" --size 128x16
fails 2 'is not a serial port' attach /dev/null --model noritake,GU256X64D-7000
fails 1 'missing: No such file' attach missing "$GU7000"
fails 4 'cannot run at 57600 baud, only at 38400' attach /dev/null "$GU7000" --baud 57600
fails 4 'has no odd parity' attach /dev/null "$K61X" --parity odd
fails 4 'has no keypad' attach /dev/null "$CU_T" --keypad
fails 4 'has no choice of receive mode' attach /dev/null "$A4" --receive-mode packet

fails 4 'has no wipe effect' wipe -n "$GU7000" cover
fails 4 'has no scrolling text' scroll -n "$A4" text
fails 4 'has no user glyphs' glyph -n "$K61X" A X
fails 4 'has no macros' splash -n "$CU_T" text
fails 4 'has no EEPROM' serial -n "$GU7000" --baud 9600
for command in info 'text a' clear brightness keys gpio stop reset redraw 'send 41' doctor; do
	# shellcheck disable=SC2086 # a command and its operands
	fails 3 'no display' $command
done
same "models gives the factory settings" 'cu20045scpb-t31a cu-t 20x4 19200 8E1 uart parallel' \
	"$(vfdctl models | grep ^cu20045scpb-t31a | xargs)"
vfdctl models >/dev/full 2>&1
same "a failure to print is one" 1 $?

commands=$(vfdctl --help | awk '/^  [a-z]/ { print $1 }')
same "the man page has no warnings" '' "$(groff -man -ww -z "$TOOL/vfdctl.1" 2>&1)"
sed 's/\\-/-/g; s/\\f[BIR]/ /g' "$TOOL/vfdctl.1" >page
for command in $commands; do
	grep -qw "^.SS $command" page || echo "$command"
	for option in $(vfdctl help "$command" | grep -oE '^  (-., |    )--[a-z-]+' | cut -c 7-); do
		grep -qw -- "$option" page || echo "$command $option"
	done
done >undocumented
same "it has each of the $(wc -w <<<"$commands") commands, and every option" '' "$(<undocumented)"

# completes EXPECTED WORD...: bash splits a word at "=".
# shellcheck disable=SC2034 # the variables are for bash-completion
completes() {
	same "completes ${*:2}" "$1" "$(
		set +u
		# shellcheck source=/dev/null
		. /usr/share/bash-completion/bash_completion
		# shellcheck source=/dev/null
		. "$TOOL/vfdctl.bash"
		COMP_WORDS=(vfdctl "${@:2}") COMP_CWORD=$(($# - 1))
		COMP_LINE=${COMP_WORDS[*]} COMP_LINE=${COMP_LINE// = /=} COMP_POINT=${#COMP_LINE}
		_vfdctl 2>/dev/null
		echo "${COMPREPLY[*]}"
	)"
}

completes 'screenshot scroll' sc
completes 'screenshot scroll' -d 1 sc
completes '--baud --background' attach --ba
completes 'gu180x32d-k612a8 gu180x32d-k610a4' attach -m gu180
completes 'fit fill' show --scale 'fi'
completes 'top' text --align t
completes 'even' attach --parity = e
completes 'cover uncover' wipe --speed 3 --wait ''
completes 'undocumented' show und
completes "$(vfdctl doctor x 2>&1 | sed -n 's/.*one of \(.*\), not.*/\1/p' | tr '|' ' ')" doctor ''

make -s -C "$TOOL" BUILD="${1%/*/*}" DESTDIR="$PWD/root" PREFIX=/opt install
same "installs" "bin/vfdctl share/bash-completion/completions/vfdctl share/man/man1/vfdctl.1" \
	"$(find root/opt -type f -printf '%P\n' | sort | xargs)"
same "and needs no library but the C library to start" '' \
	"$(readelf -d "$1" | grep NEEDED | grep -vE 'lib(c|m|dl|gcc_s|asan|ubsan)\.so')"

finish
