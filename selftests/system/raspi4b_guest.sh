#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The first process of raspi4b_test.sh's guest. The PL011 is taken, so it reports
# what it finds through the kernel's log, for the host to judge.

say() {
	echo "<2>guest: $*" >/dev/kmsg
}

# await SECONDS COMMAND...
await() {
	tries=$(($1 * 2))
	shift
	until "$@"; do
		[ $((tries -= 1)) -gt 0 ] || return
		usleep 500000
	done
}

# The driver of the nearest device above the display's that is no part of a subsystem.
controller_driver() {
	device=$(realpath "$1/device")
	while device=${device%/*} && [ "$device" ]; do
		case $(readlink "$device/driver") in
		*/bus/platform/* | */bus/amba/*) basename "$(readlink "$device/driver")" && return ;;
		esac
	done
	echo none
}

have_started() {
	! grep -qsx starting /sys/class/vfd/vfd*/state
}

# A host that stalls makes an answer late, which the driver rightly takes for none.
show_verified_picture() {
	grep -qx verified "$1/state" || vfdctl --device "${1##*/}" reset
	show_picture "$1" && grep -qx verified "$1/state"
}

show_picture() {
	vfdctl --device "${1##*/}" show --invert /picture.pbm
}

report() {
	say "$(cat "$1/model") $(basename "$(realpath "$1/device")") $(controller_driver "$1") $2"
}

list_links() {
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action add --subsystem-match tty --sysname-match 'ttyVFD*'
	udevadm settle --timeout 300
	for link in /dev/vfd/by-path/*/*; do
		say "$link"
	done
}

/bin/busybox --install -s /bin
export PATH=/usr/local/bin:/sbin:/bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
exec </dev/null >/dev/kmsg 2>&1

vm-coldplug
await 120 have_started
# A repaint that the machine's end cut short would spoil the trace.
echo 0 | tee /sys/class/vfd/vfd*/refresh_interval >/dev/null
[ ! -e /lib/systemd/systemd-udevd ] || list_links

for vfd in /sys/class/vfd/vfd*; do
	case $(cat "$vfd/link" "$vfd/model" | xargs) in
	uart*) await 10 show_verified_picture "$vfd" && report "$vfd" verified ;;
	*\ cu*) vfdctl --device "${vfd##*/}" text Hello ;;
	*) show_picture "$vfd" ;;
	esac
done
say finished

# The host ends the machine once it has seen the glass. If not, our exit does.
sleep 60
