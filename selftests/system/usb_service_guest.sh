#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of usb_service_test.sh. Its argument is the model. Each test
# goes on from where the last one ended.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

sim_dir() {
	echo /share/sim
}

# configure NAME OPTION...
configure() {
	file=/etc/noritake-vfd/$1.conf
	shift
	echo "OPTIONS=\"$*\"" >"$file"
}

# link_in DIRECTORY: the name of the adapter's link there.
link_in() {
	ls "/dev/serial/$1"
}

# shows PORT TEXT: the display comes up on PORT, and has the name of the adapter's socket.
shows() {
	within 60 test -e /dev/vfd/0/raw
	same "$model $1" "$(vfdctl list | awk 'NR == 2 { print $2, $6 }')"
	udevadm settle
	echo "$2" >"/dev/vfd/by-path/$(link_in by-path)/tty"
	within 30 text_has "$2"
}

unplug() {
	vm-usb unplug
	within 30 test ! -e /dev/vfd0
	udevadm settle
}

test_file_named_after_the_port() {
	shows ttyUSB0 'by name'
}

# The port's name stays taken while someone has it open.
test_by_id_follows_the_adapter() {
	configure "$(link_in by-id)" --model "$model"
	configure ttyUSB1 --model gu256x64d-7000
	exec 3</dev/ttyUSB0
	unplug
	vm-usb plug
	shows ttyUSB1 'by id'
}

test_no_file_no_service() {
	rm /etc/noritake-vfd/*
	unplug
	vm-usb plug
	udevadm settle
	udevadm info /dev/ttyUSB0 >properties
	exits 1 grep vfd-attach properties
}

test_by_path_without_replugging() {
	configure "$(link_in by-path)" --model "$model"
	udevadm trigger /dev/ttyUSB0
	shows ttyUSB0 'by path'
}

test_old_link_is_removed() {
	test -L /run/noritake-vfd/ttyUSB0.conf
	rm /etc/noritake-vfd/*
	udevadm trigger --settle /dev/ttyUSB0
	test ! -L /run/noritake-vfd/ttyUSB0.conf
}

run_test() {
	set -ex
	cd "$(mktemp -d)"
	"test_$1"
}

start_udev() {
	find /lib/udev/rules.d -type f ! -name 60-serial.rules ! -name 99-systemd.rules \
		-exec rm {} +
	cp /share/*.rules /lib/udev/rules.d
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action add --settle /dev/ttyUSB0
}

# As the first process of a namespace, with no unit but ours and empty targets.
start_systemd() {
	mkdir /tmp/units
	cp /share/*.service /tmp/units
	for target in default sysinit basic; do
		echo '[Unit]' >/tmp/units/$target.target
	done
	mount --bind /run /run
	mount -t cgroup2 none /sys/fs/cgroup
	container=other SYSTEMD_UNIT_PATH=/tmp/units SYSTEMD_GENERATOR_PATH=/none \
		busybox unshare -p -f --mount-proc /lib/systemd/systemd --log-target=kmsg \
		>/dev/null 2>&1 &
}

model=$1
mkdir /etc/noritake-vfd
configure ttyUSB0 --model "$model"
start_udev
start_systemd

set -- file_named_after_the_port by_id_follows_the_adapter no_file_no_service \
	by_path_without_replugging old_link_is_removed
ktap_print_header
ktap_set_plan $#
for test; do
	report "$test" "$test"
done
ktap_finished
