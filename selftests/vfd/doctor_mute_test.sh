#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The doctor on modules that do not answer: absent ones, and those on a UART that are
# set to another format. The displays without a node are attached.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. "${0%/*}/lib/vfdctl.sh"

is_verified() {
	[ "$(attribute state)" = verified ]
}

test_causes() {
	exits 5 vfdctl doctor --batch link receive-mode checksum >out
	same 'CHANGE unknown unknown' "$(verdicts link receive-mode checksum)"
	report_says "(1) Its push-button menu selects another link than $(attribute link).*(4) "
	[ "$(attribute model)" != gu240x64d-k612a8 ] || report_says 'factory set to spi. (2)'
	[ "$(attribute link)" != uart ] || report_says 'answers at no baud rate'
}

test_format() {
	baud=$(sim_state baud)
	exits 5 unprivileged doctor --batch link >out
	report_says 'with sudo the doctor finds them'

	exits 5 vfdctl doctor --batch >out
	same 'CHANGE unknown unknown' "$(verdicts link checksum text)"
	report_says "Set speed=$baud,parity=even in the overlay, or current-speed = <$baud>"
}

# The options that the doctor prints make the display work.
test_attached() {
	attach="vfdctl attach /dev/ttySIM$DISPLAY_INDEX --model gu128x64d-k610a8 --background"
	VFDCTL_DEVICE=$($attach --pid-file pid)
	exits 5 vfdctl doctor --batch receive-mode >out
	options=$(tr -s ' \n' ' ' <out | sed -n 's/.*Attach it with \([^.]*\)\..*/\1/p')
	same '--baud 9600 --parity none' "$options"

	kill "$(cat pid)"
	within 20 test ! -e pid
	# shellcheck disable=SC2086 # several words
	VFDCTL_DEVICE=$($attach $options)
	within 20 is_verified
	vfdctl doctor --batch link receive-mode >out
	report_says 'receive-mode note .* --receive-mode buffered\.'
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	"test_$1"
	same 0 "$(sim_stat eeprom_writes)"
}

ktap_print_header
for simulated in /sys/kernel/debug/vfd-sim/*/; do
	DISPLAY_INDEX=$(basename "$simulated")
	VFDCTL_DEVICE=$(basename "$(vfd_dir)")
	export VFDCTL_DEVICE
	case $(board_name) in
	*nodev*) report "$(board_name)" attached ;;
	*absent*) report "$(board_name)" causes ;;
	*) report "$(board_name)" format ;;
	esac
done
ktap_set_plan $((KTAP_CNT_PASS + KTAP_CNT_FAIL))
ktap_finished
