#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The displays' numbers, and the udev rules that name their nodes and give access to them.
set -eu
cd "$(dirname "$0")/../.."

# Two aliases mean 4, one is too high, and one belongs to a display that cannot probe.
readonly DISPLAYS=(
	gu-k61xa8-spi+size=112x16+keypadstored+alias=2+drm
	gu-k61xa8-i2c+size=112x16+buttons+drm
	cu20025scpb-t20a-uart+alias=0
	gu112x16g-7003-parallel+alias=40+drm
	cu20025scpb-t20a-uart+alias={4,04}
	cu20025scpb-t20a-uart+baud=12345+alias=3
	cu20025scpb-t20a-uart+nodev
)

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp tools/packaging/*.rules selftests/system/udev_guest.sh "$tmp"
grep 'ATTR{console}' Documentation/framebuffer.rst >"$tmp/console-rule"
tools/vm/run --board "$(selftests/vfd/join "${DISPLAYS[@]}")" --with udev --share "$tmp" -- \
	sh -c 'cp -r /share /kselftest/udev && /kselftest/udev/udev_guest.sh'
