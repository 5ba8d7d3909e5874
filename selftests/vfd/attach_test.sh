#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The line discipline on the simulator's UART. The gpiochip of a K61x shares the
# display's software node, so this is for the debug kernel: it must be freed once.
# shellcheck disable=SC2317 # the test is called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

comes_and_goes() {
	raw=$(vfdctl attach /dev/ttySIM* --model gu128x64d-k610a8 --background \
		--pid-file /tmp/pid) || return
	vfdctl --device "$raw" info | grep -q 'gpio: */dev/gpiochip' || return
	kill "$(cat /tmp/pid)" && within 20 test ! -e /tmp/pid && [ ! -e "$raw" ]
}

ktap_print_header
ktap_set_plan 1
ktap_test_result "a display with a gpiochip comes and goes" comes_and_goes
ktap_finished
