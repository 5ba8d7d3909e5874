#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of trace_test.sh. The page is beside it, and display N is vfdN.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

TRACING=/sys/kernel/tracing

sudo() {
	"$@"
}

# example TEXT: run the page's first indented paragraph that has TEXT in it.
example() {
	commands=$(awk -v RS= -v text="$1" '/^  / && index($0, text) { print; exit }' \
		"${0%/*}/troubleshooting.rst")
	[ -n "$commands" ]
	eval "$commands"
}

has_started() {
	[ "$(attribute state)" = verified ]
}

# lines_of NUMBER: that display's part of the file "decoded", without the times.
lines_of() {
	sed -n "s/^ *[0-9]*\.[0-9]\{6\} vfd$1 *//p" decoded
}

# Where commands begin was known throughout, and each made sense.
is_sound() {
	exits 1 grep -E 'not decoded|unknown command|cut short|EEPROM|missing' decoded
}

test_commands_and_answers() {
	example buffer_size_kb
	for number in 0 1 2 3 4; do
		vfdctl -d $number send '"Hello"'
	done
	for number in 0 1 2; do
		DISPLAY_INDEX=$number sim_control port a$number
		sleep 1
		vfdctl -d $number send 1B52
	done
	example dmesg.txt
	example 'decode --file' >decoded

	for number in 0 1 2 3 4; do
		lines_of $number | grep -q '^> 48 65 6C 6C 6F  *# text "Hello"$'
		lines_of $number | grep -q '^owner: .* -> raw$'
	done
	for number in 0 1 2; do
		lines_of $number | grep -q "^< .*# the port reads 0xa$number$"
	done
	lines_of 1 | grep -q '# packet taken$'
	grep -q '(busy ' decoded
	is_sound

	trace-cmd extract -o trace.dat >/dev/null
	trace-cmd report -i trace.dat | vfdctl decode >again
	same "$(cut -c 14- decoded | md5sum)" "$(cut -c 14- again | md5sum)"
}

# The bytes of the listing are those that reached the module.
test_pictures() {
	width=112 height=16
	DISPLAY_INDEX=3
	echo >"$(sim_dir)/trace"
	example buffer_size_kb
	for number in 0 1 2 3; do
		noise 1 | vfdctl -d $number show -
	done
	example dmesg.txt
	example 'decode --file' >decoded
	is_sound

	vfdctl -d 3 decode --file trace.txt | cut -c 23- | sed 's/ *#.*//' |
		grep -x '[0-9A-F ]*' >listed
	same "$(sim_trace | tr a-f A-F)" "$(xargs <listed)"
}

test_start_up() {
	dmesg -c >/dev/null
	example buffer_size_kb
	example driver/unbind
	within 20 has_started
	example dmesg.txt
	example 'decode --file' >decoded
	lines_of 0 | grep -q '^state: starting -> verified$'
	lines_of 0 | grep -q '^> 19  *# reset$'
	grep -q 'vfd0: in step' dmesg.txt
}

test_pipe() {
	example buffer_size_kb
	vfdctl decode --file $TRACING/trace_pipe >decoded &
	vfdctl -d 4 send '"Live"'
	within 5 grep -q 'text "Live"' decoded
	kill $!
	wait $!
}

test_messages_from_loading_on() {
	mkdir -p /etc/modprobe.d
	example modprobe.d
	echo 0 >$TRACING/events/enable
	rmmod noritake-vfd-spi noritake-vfd-i2c noritake-vfd-serdev noritake-vfd-parallel \
		noritake-vfd
	dmesg -c >/dev/null
	modprobe noritake-vfd-spi
	within 20 has_started
	dmesg | grep -q 'vfd0: in step'
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	: >$TRACING/trace
	"test_$1"
}

set -- commands_and_answers pictures start_up pipe messages_from_loading_on
ktap_print_header
ktap_set_plan $#
for test; do
	report "$test" "$test"
done
ktap_finished
