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

is_verified() {
	grep -qx verified "$1/state"
}

# A host that stalls makes an answer late, which the driver rightly takes for none.
show_picture() {
	is_verified "$1" || vfdctl --device "${1##*/}" reset
	vfdctl --device "${1##*/}" show --invert /picture.pbm && is_verified "$1"
}

report() {
	say "$(cat "$1/model") $(basename "$(realpath "$1/device")") $(controller_driver "$1") $2"
}

/bin/busybox --install -s /bin
export PATH=/usr/local/bin:/sbin:/bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t debugfs debug /sys/kernel/debug
exec >/dev/kmsg 2>&1

vm-coldplug
await 120 have_started
for vfd in /sys/class/vfd/vfd*; do
	[ "$(cat "$vfd/link")" != uart ] || continue
	report "$vfd" "$(cat "$vfd/state")"
	# Retrying a module that is not there would only take the host's time.
	basename "$(realpath "$vfd/device")" >"$vfd/device/driver/unbind"
done
sed -n 's/.*(\([A-Z0-9_]*\) *|\(spi0 CS[01]\).*/\1 \2/p' /sys/kernel/debug/gpio |
	while read -r line; do
		say "$line"
	done

for vfd in /sys/class/vfd/vfd*; do
	await 10 show_picture "$vfd" && state=verified || state=$(cat "$vfd/state")
	report "$vfd" "$state"
done
say finished

# The host ends the machine once it has seen the glass. If not, our exit does.
sleep 60
