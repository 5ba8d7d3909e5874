#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The line discipline on UARTs that suspend, start late or hold replies, and on USB
# adapters. Every display of the board is a UART with "nodev".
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

# choose INDEX: the display that the other functions work on.
choose() {
	DISPLAY_INDEX=$1 port=ttySIM$1
	display=$(board_name)
}

# try_attach [OPTION...]
try_attach() {
	baud=$(variant baud) size=$(variant size)
	case $display in
	*+cts*) set -- "$@" --cts-busy ;;
	esac
	vfdctl attach "/dev/$port" --model "${display%%-uart+*}" ${baud:+--baud "$baud"} \
		${size:+--size "$size"} --background --pid-file "$port.pid" "$@"
}

attach() {
	VFDCTL_DEVICE=$(try_attach)
	export VFDCTL_DEVICE
	within 60 has_started
}

# detach SIGNAL
detach() {
	kill "-$1" "$(cat "$port.pid")"
	within 20 is_detached
	# The port is free once vfdctl has removed its pid file, which comes last.
	[ "$1" = KILL ] || within 20 test ! -e "$port.pid"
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

# Slow commands start at all phases of the USB frame, with more bytes on their heels.
test_heeds_a_late_cts() {
	attach
	case $(attribute family) in
	k61x) slow='\0033\0237\0001\r' ;;
	gu7000) slow='\f' ;;
	cu-t) slow='\0033I' ;;
	esac
	exec 3>"$(vfd_node raw)"
	for phase in $(seq 0 50 950); do
		usleep $((100000 + phase))
		printf '%b' "${slow}Wait, then go on" >&3
	done
	exec 3>&-
	detach TERM
	sim_unharmed 0
}

test_refuses_cts() {
	exits 1 try_attach --cts-busy
	grep -q 'the port has no CTS line' err
	is_detached
}

# The board's first two displays have graphics.
test_two_at_once() {
	for index in 0 1; do
		choose $index
		attach
		width=$(attribute width) height=$(attribute height)
		noise $((index + 3)) >$index.pbm
	done
	vfdctl show --invert 1.pbm &
	choose 0
	VFDCTL_DEVICE=$(vfd_node raw) vfdctl show --invert 0.pbm
	wait $!
	glass_is 0.pbm
	detach TERM
	sim_unharmed 0

	choose 1
	glass_is 1.pbm
	vfdctl clear
	vfdctl text Alone
	within 20 text_is Alone
	detach TERM
	sim_unharmed 0
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	trap 'is_detached || detach TERM' EXIT
	"test_$1"
}

ktap_print_header
for index in $(seq 0 "$(echo "$VFD_BOARD" | tr -cd , | wc -c)"); do
	choose "$index"
	report "$display loses nothing after a rest" loses_nothing_after_a_rest
	case $display in
	*+ftdi*)
		report "$display answers without delay" answers_without_delay
		report "$display gets its latency back" restores_the_latency
		;;
	*+cts*+usb=*)
		report "$display heeds a late CTS" heeds_a_late_cts
		;;
	*+usb=simple*)
		report "$display refuses CTS" refuses_cts
		;;
	esac
done
case $VFD_BOARD in
*+usb=*,*+usb=*) report "two adapters work at once" two_at_once ;;
esac
ktap_set_plan $((KTAP_CNT_PASS + KTAP_CNT_FAIL))
ktap_finished
