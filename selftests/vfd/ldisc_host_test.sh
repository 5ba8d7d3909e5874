#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The line discipline on UARTs that suspend, start late or hold replies. Every
# display of the board is a UART with "nodev".
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. "${0%/*}/lib/vfdctl.sh"

readonly ASYNC_LOW_LATENCY=0x2000

# variant NAME: the value of NAME=VALUE in the display's name.
variant() {
	echo "$display" | tr + '\n' | sed -n "s/^$1=//p"
}

is_detached() {
	! vfd_dir
}

has_started() {
	attribute state | grep -q verified
}

attach() {
	baud=$(variant baud) size=$(variant size)
	VFDCTL_DEVICE=$(vfdctl attach "/dev/$port" --model "${display%%-uart+*}" \
		${baud:+--baud "$baud"} ${size:+--size "$size"} --background --pid-file pid)
	export VFDCTL_DEVICE
	within 60 has_started
}

# detach SIGNAL
detach() {
	kill "-$1" "$(cat pid)"
	within 20 is_detached
}

has_low_latency() {
	[ $(($(cat "/sys/class/tty/$port/flags") & ASYNC_LOW_LATENCY)) != 0 ]
}

test_loses_nothing_after_a_rest() {
	attach
	width=$(attribute width) height=$(attribute height)
	for round in 1 2; do
		sleep 1
		vfdctl clear
		vfdctl text "After rest $round"
		within 20 text_is "After rest $round"
		has graphics || continue
		sleep 1
		noise "$round" >a.pbm
		vfdctl show --invert a.pbm
		within 20 glass_is a.pbm
	done
	if has replies; then
		same verified "$(attribute state)"
	fi
	same 0 "$(attribute statistics/recoveries)"
	detach TERM
	sim_unharmed 0
}

# Twenty answers that were each held for 16 ms would take 320 ms.
test_answers_without_delay() {
	attach
	start=$(sim_stat now_ns)
	# shellcheck disable=SC2046 # twenty words
	same 20 "$(vfdctl send $(yes 1B52 | head -n 20) | wc -w)"
	[ $(($(sim_stat now_ns) - start)) -lt 320000000 ]
	detach TERM
}

test_restores_the_latency() {
	for signal in TERM KILL; do
		attach
		has_low_latency
		detach $signal
		exits 1 has_low_latency
	done
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	trap 'is_detached || detach TERM' EXIT
	"test_$1"
}

ktap_print_header
DISPLAY_INDEX=0
for display in $(echo "$VFD_BOARD" | tr , ' '); do
	port=ttySIM$DISPLAY_INDEX
	report "$display loses nothing after a rest" loses_nothing_after_a_rest
	case $display in
	*+ftdi*)
		report "$display answers without delay" answers_without_delay
		report "$display gets its latency back" restores_the_latency
		;;
	esac
	DISPLAY_INDEX=$((DISPLAY_INDEX + 1))
done
ktap_set_plan $((KTAP_CNT_PASS + KTAP_CNT_FAIL))
ktap_finished
