#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The line discipline, through QEMU's USB adapter and the kernel's ftdi_sio, against
# the host's simulator. Host timing makes overruns meaningless, so it checks content.
set -u
cd "$(dirname "$0")/../.." || exit

BUILD=${BUILD:-$PWD/build}
tmp=$(mktemp -d)
simulator=
trap '[[ ! $simulator ]] || kill "$simulator"; rm -rf "$tmp"' EXIT

make -s -C tools/sim/host "BUILD=$BUILD" "$BUILD/sim/vfd-sim" >&2 || exit
status=0

# run MODEL TEST...
run() {
	local share=$tmp/$1 tries=100

	mkdir "$share"
	cp selftests/system/usb_serial_guest.sh "$share"
	"$BUILD/sim/vfd-sim" --fast --headless --link "$share.pty" --directory "$share/sim" \
		"$1" >/dev/null &
	simulator=$!
	until [[ -e $share.pty ]] || ((tries-- == 0)); do
		sleep 0.1
	done

	# The tests' library finds its parts by $0.
	tools/vm/run --board "$1-uart+nodev" --usb-serial "$share.pty" --share "$share" -- \
		sh -c '. ./usb_serial_guest.sh' /kselftest/vfd/usb_serial "$@" || status=1
	kill "$simulator"
	wait "$simulator"
	simulator=
}

run gu256x32d-k610a8 nodes content replies unplug
run gu256x64d-7000 nodes content refusals lifetime unplug
run cu20045scpb-t31a nodes content unplug
exit $status
