#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of udev_test.sh: numbers, links and access under a real udev, at
# boot and on hotplug, with Debian's rules and then without. Our rules are beside it.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

BUSES='noritake-vfd-parallel noritake-vfd-serdev noritake-vfd-i2c noritake-vfd-spi'
DIALOUT=20 VIDEO=44

settle() {
	udevadm settle --timeout 120
}

# number INDEX: the N of that display of the board.
number() {
	DISPLAY_INDEX=$1 vfd_dir | sed 's/.*vfd//'
}

# has_links INDEX WIRING NAME...
has_links() {
	DISPLAY_INDEX=$1 wiring=$2
	shift 2
	for links in "/dev/vfd/$(number "$DISPLAY_INDEX")" "/dev/vfd/by-path/$wiring"; do
		same "$*" "$(cd "$links" && echo *)"
		for name; do
			same "$(vfd_node "$name")" "$(realpath "$links/$name")"
		done
	done
}

# group_may_write DIRECTORY: the names of those of its files.
group_may_write() {
	find "$1/" -type f -perm -020 -group $VIDEO | sed 's|.*/||' | sort | xargs
}

as_video() {
	su member -c "PATH=$PATH; $*"
}

test_aliases() {
	same '2 0' "$(number 0) $(number 2)"
	same 1 "$(for index in 4 5; do number $index; done | grep -cx 4)"
	# The rest take the lowest numbers that no alias has; vfd3 is that of a failed probe.
	same '0 1 2 4 5 6' "$(for index in 0 1 2 3 4 5; do number $index; done | sort | xargs)"
	dmesg | grep -q 'ignoring the alias vfd40: the highest is vfd31'
	dmesg | grep -q 'ignoring the alias vfd4: another display has that number'
}

test_doubtful_link() {
	same 1 "$(dmesg | grep -c "by its maker's documents, .* has no parallel interface")"
	dmesg | grep -q 'gu112x16g-7003 has no parallel interface'
}

test_links() {
	has_links 0 platform-vfd-sim-0-cs-0 drm fb keys raw serial tty
	has_links 1 platform-vfd-sim-1-i2c-38 drm fb gpio keys raw serial tty
	has_links 2 platform-vfd-sim-2 raw serial tty
	has_links 3 platform-vfd-sim-3:display drm fb raw serial tty
	has_links 4 platform-vfd-sim-4 raw serial tty
	has_links 5 platform-vfd-sim-5 raw serial tty
}

test_access() {
	links=/dev/vfd/$(number 1)
	for name in drm fb gpio raw serial tty; do
		same "0 $VIDEO 660" "$(stat -L -c '%u %g %a' "$links/$name")"
	done
	same "0 $VIDEO 640" "$(stat -L -c '%u %g %a' "$links/keys")"

	# All that the group may write in sysfs, below the display's device.
	same "bl_power brightness cursor_write dither font idle_dim idle_off redraw \
refresh_interval threshold" "$(group_may_write "$(DISPLAY_INDEX=1 vfd_dir)/device")"
	same '0 644' "$(stat -c '%g %a' "$(DISPLAY_INDEX=1 vfd_dir)/console")"
	group_may_write "$(DISPLAY_INDEX=3 vfd_dir)" | grep -qw horizontal_scroll
}

# These show that Debian's rules are at work, and that ours leave other devices to them.
test_other_devices() {
	same "$DIALOUT 660" "$(stat -c '%g %a' /dev/ttySIM7)"
	udevadm info "/dev/vfd/$(number 0)/keys" | grep -x 'E: ID_INPUT=1'
}

# The manual's rule for those who want to keep the console.
test_console_rule() {
	mkdir -p /etc/udev/rules.d
	sed "s/vfd0/vfd$(number 0)/" "${0%/*}/console-rule" >/etc/udev/rules.d/80-vfd-console.rules
	udevadm control --reload
	udevadm trigger --settle --action add --subsystem-match vfd
	same 'on auto' "$(for index in 0 1; do
		cat "$(DISPLAY_INDEX=$index vfd_dir)/console"
	done | xargs)"
}

test_no_modem() {
	for name in serial tty; do
		same 1 "$(udevadm info --query property --property ID_MM_DEVICE_IGNORE --value \
			"/dev/vfd/0/$name")"
	done
}

test_member() {
	links=/dev/vfd/by-path/platform-vfd-sim-0-cs-0
	as_video vfdctl -d $links/raw text member
	text_is member
	as_video vfdctl -d $links/raw brightness 3
	within 5 state_is brightness 3

	as_video vfdctl -d $links/raw keys --count 1 --timeout 5 >out &
	tap 0 1
	wait $!
	grep -q KEY_2 out
	exits 1 as_video ": >$links/keys"
	grep -q 'Permission denied' err
	exits 1 as_video vfdctl -d $links/raw keys --apply --timeout 5 power &
	tap 0 1
	wait $!
	grep -q 'CAP_SYS_TTY_CONFIG; use sudo' err
}

test_built_in_port() {
	vfdctl attach /dev/ttySIM7 --model cu20025scpb-t20a --background --pid-file pid >node
	settle
	same "$(cat node)" "$(realpath /dev/vfd/by-path/ttySIM7/raw)"
	same /dev/vfd7 "$(cat node)"
	kill "$(cat pid)"
	within 20 test ! -e /dev/vfd/by-path/ttySIM7
}

# fake_device PATH BUS [DRIVER]: in a directory that will stand in for /sys.
fake_device() {
	mkdir -p "sys/devices/$1" "sys/bus/$2/devices" "sys/bus/$2/drivers/${3-}"
	touch "sys/devices/$1/uevent"
	ln -s "/sys/bus/$2" "sys/devices/$1/subsystem"
	ln -s "../../../devices/$1" "sys/bus/$2/devices/"
	[ -z "${3-}" ] || ln -s "/sys/bus/$2/drivers/$3" "sys/devices/$1/driver"
}

# wiring_of PATH BUS DRIVER: the name that the rules give a display there.
wiring_of() {
	fake_device "$@"
	fake_device "$1/vfd/vfd9" vfd
	rm sys/bus/vfd/devices/vfd9
	SYSTEMD_DEVICE_VERIFY_SYSFS=0 unshare -m sh -c \
		"mount --bind sys /sys; udevadm test /sys/devices/$1/vfd/vfd9" 2>&1 |
		sed -n 's/^VFD_PATH=//p'
}

# Neither the simulated board nor the emulated Pi has one, so these are only directories.
test_i2c_multiplexer() {
	soc=platform/soc i2c=platform/soc/fe804000.i2c/i2c-1
	fake_device $soc platform
	fake_device $soc/fe804000.i2c platform
	fake_device $i2c i2c
	fake_device $i2c/i2c-23 i2c
	ln -s ../1-0070 sys/devices/$i2c/i2c-23/mux_device
	echo 'i2c-1-mux (chan_id 3)' >sys/devices/$i2c/i2c-23/name

	same platform-fe804000.i2c-mux-0070-3-i2c-38 \
		"$(wiring_of $i2c/i2c-23/23-0038 i2c noritake-vfd-i2c)"
}

test_service() {
	for port in ttyS1 ttyS2; do
		udevadm info --query property --property SYSTEMD_WANTS --value "/dev/$port"
	done >wanted
	same vfd-attach@ttyS1.service "$(xargs <wanted)"
}

# Without Debian's rules, whatever is found is the work of ours.
test_another_order_and_our_rules_alone() {
	before=$(number 1)
	find /lib/udev/rules.d -type f ! -name '*noritake*' -exec rm {} +
	udevadm control --reload
	# shellcheck disable=SC2086 # a list
	rmmod $BUSES
	settle
	same '' "$(find /dev/vfd -type l 2>/dev/null)"

	# shellcheck disable=SC2086 # a list
	modprobe -a $BUSES
	settle
	[ "$(number 1)" != "$before" ]
	test_aliases
	test_links
	test_access
	chgrp 0 /dev/fb0
	udevadm trigger --settle --action add /dev/fb0
	same 0 "$(stat -c %g /dev/fb0)"
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	"test_$1"
}

echo member::1000:$VIDEO::/:/bin/sh >>/etc/passwd
printf '%s\n' dialout::$DIALOUT: input::101: >>/etc/group
cp "${0%/*}"/*.rules /lib/udev/rules.d
mkdir /etc/noritake-vfd
touch /etc/noritake-vfd/ttyS1.conf
/lib/systemd/systemd-udevd --daemon
udevadm trigger --action add --subsystem-match vfd --subsystem-match backlight \
	--subsystem-match graphics --subsystem-match input --subsystem-match gpio \
	--subsystem-match drm
udevadm trigger --action add --subsystem-match tty --sysname-match 'tty[SV]*'
settle

set -- aliases doubtful_link links access other_devices no_modem member console_rule \
	built_in_port i2c_multiplexer service another_order_and_our_rules_alone
ktap_print_header
ktap_set_plan $#
for test; do
	report "$test" "$test"
done
ktap_finished
