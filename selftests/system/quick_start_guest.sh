#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of quick_start_test.sh. The README and its picture are beside it.
# shellcheck disable=SC2317 # the steps are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

sudo() {
	"$@"
}

# The commands of the quick start from "vfdctl attach" on, one a line.
commands() {
	awk '/^## / { inside = /Quick start/ }
	     /^```/ { fenced = !fenced; next }
	     inside && fenced && /vfdctl attach/ { begun = 1 }
	     inside && fenced && begun' README.md
}

# readme TEXT: run the command that has TEXT in it, for this module instead of the example's.
readme() {
	command=$(commands | grep -F "$1" | sed "s/--model [^ ]*/--model $model/")
	[ -n "$command" ]
	eval "$command"
}

is_lit() {
	! is_dark
}

# Whatever was drawn has the glass to itself for ten seconds, while the console is busy.
stays() {
	sleep 4
	glass >/tmp/drawn.pbm
	changes=$(sim_stat dot_changes)
	echo '<3>quick_start: a kernel message' >/dev/kmsg
	sleep 10
	glass_is /tmp/drawn.pbm
	same "$changes" "$(sim_stat dot_changes)"
	same "$1" "$(attribute owner)"
	is_lit
}

step_attach() {
	# The guest has neither a USB adapter nor udev to make the links.
	ln -sf "/dev/ttySIM$DISPLAY_INDEX" /dev/ttyUSB0
	readme 'vfdctl attach'
	within 20 grep -qs verified /sys/class/vfd/vfd0/state
}

step_prompt() {
	within 10 is_lit
	sleep 4
	changes=$(sim_stat dot_changes)
	sleep 2
	[ "$(sim_stat dot_changes)" -gt "$changes" ]
}

step_doctor() {
	readme 'vfdctl doctor'
}

step_terminal() {
	readme /dev/ttyVFD0
	stays terminal
	text_is 21°C
}

step_picture() {
	readme 'vfdctl show'
	stays framebuffer
	vfdctl screenshot --invert /tmp/shot.pbm
	glass_is /tmp/shot.pbm
	readme 'vfdctl text --font'
	is_lit
	glass_is /tmp/shot.pbm && return 1
	stays framebuffer
}

step_film() {
	readme ffmpeg
	stays framebuffer
	same '######## ########' "$(dots 0 0 8 1) $(dots 172 31 8 1)"
}

step_nothing_was_lost() {
	sim_unharmed 0
}

# A command that is added to the README needs a step above.
step_all_commands_were_run() {
	same 6 "$(commands | wc -l)"
}

run_test() {
	set -ex
	"step_$1"
}

steps() {
	for step; do
		report "$model $step" "$step"
	done
}

cd "${0%/*}" || exit
mkdir -p /dev/vfd/0
ln -s /dev/fb0 /dev/vfd/0/fb
ffmpeg -v error -f lavfi -i color=white:size=64x16:duration=0.2 -c:v mpeg4 film.mp4
setsid getty 38400 tty1 &

ktap_print_header
DISPLAY_INDEX=0 model='gu256x32d-k610a8 on SPI:'
steps prompt doctor terminal picture film nothing_was_lost
rmmod noritake-vfd-spi

for display in $(echo "${VFD_BOARD#*,}" | tr , ' '); do
	DISPLAY_INDEX=$((DISPLAY_INDEX + 1)) model=${display%-uart*}
	case $model in
	cu*) steps attach doctor terminal nothing_was_lost ;;
	*) steps attach prompt doctor terminal picture film nothing_was_lost ;;
	esac
	killall vfdctl
	within 20 test ! -e /sys/class/vfd/vfd0
done

model=README
steps all_commands_were_run
ktap_set_plan $((KTAP_CNT_PASS + KTAP_CNT_FAIL))
ktap_finished
