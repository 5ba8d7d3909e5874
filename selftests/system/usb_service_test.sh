#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# vfd-attach@.service under a real udev and systemd, on QEMU's USB adapter.
set -eu
cd "$(dirname "$0")/../.."

readonly MODEL=cu20025scpb-t20a
BUILD=${BUILD:-$PWD/build}
tmp=$(mktemp -d)
simulator=
trap '[[ ! $simulator ]] || kill "$simulator"; rm -rf "$tmp"' EXIT

make -s -C tools/sim/host "BUILD=$BUILD" "$BUILD/sim/vfd-sim" >&2
mkdir "$tmp/share"
cp tools/packaging/*.{rules,service} selftests/system/usb_service_guest.sh "$tmp/share"
"$BUILD/sim/vfd-sim" --fast --headless --link "$tmp/pty" --directory "$tmp/share/sim" \
	$MODEL >/dev/null &
simulator=$!
for _ in {1..100}; do
	[[ -e $tmp/pty ]] || sleep 0.1
done

# The tests' library finds its parts by $0.
tools/vm/run --board $MODEL-uart+nodev --usb-serial "$tmp/pty" --with systemd,udev \
	--share "$tmp/share" -- sh -c '. ./usb_service_guest.sh' /kselftest/vfd/usb_service $MODEL
