#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Debian's evtest on a K61x keypad with the default keymap.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

KEYS='1 2 3 A 4 5 6 B 7 8 9 C KPASTERISK 0 ENTER D'

listening() {
	grep -qs '^Testing' /tmp/evtest
}

named() {
	within 10 listening && grep -q 'name: "Noritake VFD keys"' /tmp/evtest
}

# Every key event so far, as NAME:VALUE, is that which is expected.
events_match() {
	[ "$(sed -n 's/.*(EV_KEY), code [0-9]* (KEY_\(.*\)), value / \1:/p' /tmp/evtest |
		tr -d '\n')" = "$expected" ]
}

# stroke ROW COLUMN NAME
stroke() {
	sim_control press "$1" "$2"
	expected="$expected $3:1"
	within 2 events_match || return
	sim_control release
	expected="$expected $3:0"
	within 2 events_match
}

ktap_print_header
ktap_set_plan 18
evtest "$(vfd_node keys)" >/tmp/evtest &
ktap_test_result "evtest finds the keypad" named

expected='' index=0
for key in $KEYS; do
	ktap_test_result "KEY_$key goes down and up" stroke $((index / 4)) $((index % 4)) "$key"
	index=$((index + 1))
done
kill $!
ktap_test_result "the key scan cost one EEPROM write" sim_unharmed 1
ktap_finished
