# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154 # clients.sh sets the display's size
#
# The groups of clients.sh whose programs were written for a serial port.

has_text() {
	[ "$(sim_text | xargs)" = "$1" ]
}

# greets COMMAND...: after a reset, the command puts a word on the glass.
greets() {
	vfdctl --device "$(vfd_node raw)" reset && "$@" && within 10 has_text Hello
}

pyserial_greeting() {
	/usr/bin/python3 -c "import serial
serial.Serial('$(vfd_node serial)', 38400).write(b'Hello')"
}

# pyserial_picture plain|packets
pyserial_picture() {
	/usr/bin/python3 show-picture.py "$(vfd_node serial)" "$(cat "$(vfd_dir)/family")" "$1" \
		"first-$size.pbm" && cmp "first-$size.pbm" "$(sim_dir)/glass.pbm"
}

test_pyserial() {
	check "pyserial writes a word" greets pyserial_greeting
	check "pyserial has drawn a picture when flush() returns" pyserial_picture plain
	[ "$(cat "$(vfd_dir)/family")" != k61x ] ||
		check "pyserial gets a receipt for each packet" pyserial_picture packets
}

picocom_typing() {
	printf Hello | /usr/bin/picocom --baud 19200 --parity even --flow h --exit-after 500 \
		"$(vfd_node serial)"
}

# A fresh module's checksum is 5E, after a prefix if its buffer is on.
picocom_query() {
	vfdctl --device "$(vfd_node raw)" reset &&
		printf '\033C' | /usr/bin/picocom --quiet --exit-after 500 "$(vfd_node serial)" |
		grep -x 'C\?\^'
}

test_picocom() {
	check "picocom sends a word and exits" greets \
		/usr/bin/picocom --quiet --initstring Hello --exit "$(vfd_node serial)"
	check "picocom sends what is typed" greets picocom_typing
	[ "$(cat "$(vfd_dir)/family")" != k61x ] || check "picocom shows an answer" picocom_query
}
