#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of usb_serial_test.sh. Its arguments are a model and tests.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

sim_dir() {
	echo /share/sim
}

vfd_dir() {
	echo /sys/class/vfd/vfd*
}

port() {
	echo /dev/ttyUSB*
}

is_attached() {
	[ -e "$(vfd_dir)" ]
}

is_detached() {
	! is_attached
}

has_started() {
	grep -qs verified "$(vfd_dir)/state"
}

# Leaves its process in $attach.
attach() {
	vfdctl attach "$(port)" --model "$model" >attach.out 2>attach.err &
	attach=$!
	within 60 has_started
	width=$(attribute width) height=$(attribute height)
}

detach() {
	kill "$attach"
	wait "$attach"
	is_detached
}

test_nodes() {
	attach
	same "$(vfd_node raw)" "$(cat attach.out)"
	same "$model uart" "$(attribute model) $(attribute link)"
	vfdctl list | grep -q " $model .* ttyUSB0$"
	case $(attribute family) in
	k61x) nodes='raw terminal serial framebuffer gpio backlight' baud=19200 parity=-parenb ;;
	gu7000) nodes='raw terminal serial framebuffer backlight' baud=38400 parity=-parenb ;;
	cu-t) nodes='raw terminal serial backlight' baud=19200 parity=parenb ;;
	esac
	same "$nodes" "$(vfdctl info | sed -n 's/^  \([a-z]*\): *\/.*/\1/p' | xargs)"
	stty -a -F "$(port)" | grep -q "^speed $baud baud"
	stty -a -F "$(port)" | grep -q "^$parity -parodd"
	detach
}

test_content() {
	attach
	echo '21°C by terminal' >"$(vfd_node tty)"
	within 20 text_is '21°C by terminal'
	if has graphics; then
		noise 1 >a.pbm
		vfdctl show --invert a.pbm
		within 20 glass_is a.pbm
	fi
	vfdctl reset
	printf 'by raw' >"$(vfd_node raw)"
	within 20 text_is 'by raw'
	vfdctl brightness 2
	within 20 state_is brightness 2
	same 0 "$(sim_stat bad_commands)"
	detach
}

test_replies() {
	attach
	same verified "$(attribute state)"
	same 'FF CB 5E' "$(vfdctl send 1B52 1B43 1B43 | xargs)"
	vfdctl gpio set 3=0
	same F7 "$(vfdctl send 1B52)"
	vfdctl gpio input 3
	vfdctl doctor --batch link receive-mode checksum >out
	same 'ok ok ok' "$(verdicts link receive-mode checksum)"
	detach
}

test_refusals() {
	exits 2 vfdctl attach "$(port)" --model gu256x64d-9000
	grep -q "unknown model 'gu256x64d-9000'" err
	exits 4 vfdctl attach "$(port)" --model "$model" --baud 57600
	grep -q 'cannot run at 57600 baud' err
	# Only the driver checks this one.
	exits 1 vfdctl attach "$(port)" --model "$model" --cursor-write
	grep -q 'has no use for noritake,cursor-write' err

	chmod 666 "$(port)"
	exits 1 su nobody -c "$(command -v vfdctl) attach $(port) --model $model"
	grep -q CAP_SYS_ADMIN err
	is_detached

	attach
	exits 1 vfdctl attach "$(port)" --model "$model"
	grep -q 'in use' err
	has_started
	detach
}

test_lifetime() {
	node=$(vfdctl attach "$(port)" --model gu-7000 --size 256x64 --rotation 90 --baud 9600 \
		--background --pid-file pid)
	same "$(vfd_node raw)" "$node"
	same 64,256 "$(cat "$(vfd_dir)"/device/graphics/fb*/virtual_size)"
	stty -a -F "$(port)" | grep -q '^speed 9600 baud'

	# Someone else who has the port open does not keep the display alive.
	exec 3<"$(port)"
	kill "$(cat pid)"
	within 20 is_detached
	within 20 test ! -e pid
	exec 3<&-
}

test_unplug() {
	attach
	exec 3<>"$(vfd_node raw)" 4<>"$(vfd_node tty)"
	cat <&3 >/dev/null 2>&1 &
	reader=$!
	yes flood >&4 2>/dev/null &
	writer=$!
	if has graphics; then
		exec 5<>"$(vfd_node fb)"
		{ noise 1; noise 2; } | vfdctl show --repeat 0 - 2>err &
	else
		vfdctl scroll --repeat 0 moving 2>err &
	fi
	painter=$!
	bytes=$(sim_stat bytes)
	within 20 eval "[ \$(sim_stat bytes) -gt $((bytes + 50)) ]"

	vm-usb unplug
	wait "$attach"
	grep -q 'has gone' attach.err
	is_detached
	exits 3 wait $painter
	exits 1 wait $writer
	exits 1 wait $reader
	exits 1 sh -c 'echo late >&3'
	exits 1 sh -c 'echo late >&4'

	vm-usb plug
	attach
	vfdctl text back again
	within 20 text_is 'back again'
	exec 3<&- 4<&- 5<&-
	detach
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	trap 'kill ${attach-} 2>/dev/null || :' EXIT
	"test_$1"
}

model=$1
shift
ktap_print_header
ktap_set_plan $#
for test; do
	report "$model $test" "$test"
	within 20 is_detached
done
ktap_finished
