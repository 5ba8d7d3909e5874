#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# For package_test.sh: a real udev with the file "rules", at boot and on hotplug.

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
set -e

VIDEO=$(sed -n 's/^video::\([0-9]*\):.*/\1/p' /etc/group)

# same WHAT EXPECTED ACTUAL
same() {
	[ "$2" = "$3" ] || { echo "$1: expected '$2', got '$3'"; exit 1; }
}

# has_links INDEX NAME...
has_links() {
	DISPLAY_INDEX=$1
	shift
	vfd=$(basename "$(vfd_dir)")
	links=/dev/vfd/${vfd#vfd}

	same "$links" "$*" "$(cd "$links" && echo *)"
	for name; do
		same "$links/$name" "$(vfd_node "$name")" "$(realpath "$links/$name")"
		same "$links/$name" "$VIDEO 660" "$(stat -L -c '%g %a' "$links/$name")"
	done
	for file in "backlight/$vfd/brightness" "vfd/$vfd/idle_off"; do
		same "$file" "$VIDEO 664" "$(stat -c '%g %a' "/sys/class/$file")"
	done
}

service_of() {
	udevadm info --query property --property SYSTEMD_WANTS --value "/dev/$1"
}

all_linked() {
	udevadm settle --timeout 60
	has_links 0 fb keys raw tty
	has_links 1 fb gpio keys raw tty
	has_links 2 raw tty
	has_links 3 fb raw tty
	same "the other framebuffer" 0 "$(stat -c %g /dev/fb0)"
}

# Without Debian's rules, whatever is found is the work of ours.
rm /lib/udev/rules.d/*
cp "${0%/*}/rules" /lib/udev/rules.d/60-noritake-vfd.rules
mkdir /etc/noritake-vfd
touch /etc/noritake-vfd/ttyS1.conf
/lib/systemd/systemd-udevd --daemon
udevadm trigger --action add
all_linked
same "a configured port" vfd-attach@ttyS1.service "$(service_of ttyS1)"
same "another port" '' "$(service_of ttyS2)"

rmmod noritake-vfd-spi noritake-vfd-i2c noritake-vfd-serdev noritake-vfd-parallel
udevadm settle --timeout 60
same "links without displays" '' "$(find /dev/vfd -type l 2>/dev/null)"

# In this order each display gets another number.
modprobe -a noritake-vfd-parallel noritake-vfd-serdev noritake-vfd-i2c noritake-vfd-spi
sleep 10
all_linked
