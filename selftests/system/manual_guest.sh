#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of manual_test.sh. The pages are beside it.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

sudo() {
	"$@"
}

# It would run for ever.
watch() {
	exits 143 timeout 3 watch "$@"
}

# example PAGE TEXT: run the first indented paragraph that has TEXT in it.
example() {
	commands=$(awk -v RS= -v text="$2" '/^  / && index($0, text) { print; exit }' \
		"${0%/*}/$1.rst")
	[ -n "$commands" ]
	eval "$commands"
}

has_started() {
	[ "$(attribute state)" = verified ]
}

is_lit() {
	! is_dark
}

test_driver_override() {
	within 10 test -e /sys/bus/spi/drivers/spidev/spi0.0
	example configuration driver_override
	within 20 has_started
	same gu256x32d-k610a8 "$(attribute model)"
}

test_new_device() {
	export DISPLAY_INDEX=1
	example configuration i2c-1/new_device
	vm-coldplug
	within 20 has_started
}

test_terminal() {
	example terminal 21°C
	within 5 text_has '^21°C$'
	within 5 text_has '^[0-9][0-9]:[0-9][0-9]:[0-9][0-9]$'
	example terminal 'watch -t'
	within 5 text_has " UTC $(date +%Y)"
}

test_raw_write() {
	vfdctl reset
	example raw Hello
	within 5 text_is Hello
}

test_raw_read() {
	sim_control port a5
	usleep 100000
	same ' a5' "$(example raw 'exec 3')"
}

test_ioctls() {
	is_lit
	same 'gu256x32d-k610a8, 256 by 32, is blank' "$("${0%/*}/reset")"
	is_dark
}

test_framebuffer() {
	# The guest has no udev to make the link.
	mkdir -p /dev/vfd/0
	ln -s "$(vfd_node fb)" /dev/vfd/0/fb
	vfdctl reset
	within 5 is_dark
	example framebuffer /dev/urandom
	within 5 is_lit
	example framebuffer dither
	same ordered "$(attribute dither)"
	example framebuffer vfd0/console
	same on "$(attribute console)"
}

test_brightness() {
	example framebuffer backlight/vfd0
	within 5 state_is brightness 3
}

test_sysfs() {
	same 'verified' "$(example abi vfd0/state)"
	same 600 "$(attribute idle_off)"
}

test_gpio() {
	sim_control port ff
	example keys gpioset
	same 0xfe "$(sim_state port_inputs)"
	example keys gpiomon >events &
	sleep 1
	sim_control port 7f
	wait $!
	grep -q 'FALLING EDGE offset: 7' events
}

test_keys() {
	export DISPLAY_INDEX=2
	vfdctl attach /dev/ttySIM* --model gu256x32d-k610a8 --keypad --background
	within 20 has_started
	ln -s "$(vfd_node keys)" /dev/vfd/0/keys
	example keys evtest >events &
	within 5 grep -q ^Testing events
	sim_control press 1 1
	within 5 grep -q '(KEY_5), value 1' events
	killall evtest
}

test_nothing_was_lost() {
	# The one write is for the new direction of a GPIO.
	sim_unharmed 1
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	"test_$1"
}

set -- driver_override new_device terminal raw_write raw_read ioctls framebuffer brightness \
	sysfs gpio keys nothing_was_lost
ktap_print_header
ktap_set_plan $#
for test; do
	report "$test" "$test"
done
ktap_finished
