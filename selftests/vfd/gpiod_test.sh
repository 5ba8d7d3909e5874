#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The tools of Debian's libgpiod on the port of a K61x.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

# libgpiod also finds a chip by its label.
chip=$(basename "$(vfd_dir)")

detected() {
	gpiodetect | grep -q "\[$chip\] (8 lines)"
}

levels_are() {
	[ "$(gpioget --bias=pull-up "$chip" 0 1 2 3 4 5 6 7)" = "$1" ]
}

reads_inputs() {
	sim_control port 35 && within 2 levels_are '1 0 1 0 1 1 0 0' &&
		sim_control port ca && within 2 levels_are '0 1 0 1 0 0 1 1'
}

events_are() {
	[ "$(xargs </tmp/events)" = "$1" ]
}

monitors_edges() {
	sim_control port ff
	gpiomon --bias=pull-up --line-buffered --format=%o:%e "$chip" 2 5 >/tmp/events &
	sleep 1
	for pins in fb db df ff; do
		sim_control port $pins
		sleep 1
	done
	kill $!
	wait
	events_are '2:0 5:0 2:1 5:1' || ! sed 's/^/# event /' /tmp/events
}

# The levels of lines 0 and 7, which must both be outputs.
outputs_are() {
	[ $(($(sim_state port_inputs))) -eq $((0x7e)) ] &&
		[ $(($(sim_state port_pins) & 0x81)) -eq $(($1)) ]
}

drives_outputs() {
	gpioset "$chip" 0=1 7=0 && within 2 outputs_are 0x01 &&
		gpioset "$chip" 0=0 7=1 && within 2 outputs_are 0x80
}

ktap_print_header
ktap_set_plan 6
ktap_test_result "gpiodetect lists the port" detected
ktap_test_result "gpioget reads the inputs" reads_inputs
ktap_test_result "gpiomon sees each edge" monitors_edges
ktap_test_result "reading wrote no EEPROM" sim_unharmed
ktap_test_result "gpioset drives outputs" drives_outputs
ktap_test_result "each new output cost one EEPROM write" sim_unharmed 2
ktap_finished
