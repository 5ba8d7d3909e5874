#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The line discipline on the simulator's UART. The gpiochip of a K61x shares the
# display's software node, so this is for the debug kernel: it must be freed once.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

comes_and_goes() {
	raw=$(vfdctl attach /dev/ttySIM* --model gu128x64d-k610a8 --background \
		--pid-file /tmp/pid) || return
	vfdctl --device "$raw" info | grep -q 'gpio: */dev/gpiochip' || return
	kill "$(cat /tmp/pid)" && within 20 test ! -e /tmp/pid && [ ! -e "$raw" ]
}

settings_reach_the_driver() {
	for text in first second; do
		raw=$(vfdctl attach /dev/ttySIM* --model gu128x64d-k610a8 --background \
			--pid-file /tmp/pid --keys-to=terminal --keep-splash --keep-picture) || return
		within 20 grep -qx verified "/sys/class/vfd/${raw#/dev/}/state" || return
		grep -qx terminal "/sys/class/vfd/${raw#/dev/}/keys_to" || return
		[ $text = second ] || echo kept >"/dev/ttyVFD${raw#/dev/vfd}"
		kill "$(cat /tmp/pid)" && within 20 test ! -e /tmp/pid || return
		[ "$(sim_text)" = kept ] && [ "$(sim_state luminance)" = 100 ] || return
	done
}

ktap_print_header
ktap_set_plan 2
ktap_test_result "a display with a gpiochip comes and goes" comes_and_goes
ktap_test_result "a kept picture is the next splash" settings_reach_the_driver
ktap_finished
