#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run the manual's examples in the guest, as they stand on its pages.
set -eu
cd "$(dirname "$0")/../.."

# The examples make these into displays: spi0.0, which has a node like a Raspberry
# Pi's for spidev, an address on i2c-1, and a serial port.
readonly SPIDEV=prop.compatible=dh2228fv+prop.spi-max-frequency=125000000
readonly DISPLAYS=(gu256x32d-k610a8-{"spi+nobusy+$SPIDEV",i2c+nodev,uart+nodev})

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp Documentation/*.rst selftests/system/manual_guest.sh "$tmp"
tools/need gcc-aarch64-linux-gnu libc6-dev-arm64-cross
aarch64-linux-gnu-gcc -Wall -Werror -static -Iinclude/uapi -o "$tmp/reset" \
	Documentation/examples/reset.c

tools/vm/run --board "$(selftests/vfd/join "${DISPLAYS[@]}")" --no-wait --with gpiod,evtest \
	--share "$tmp" -- sh -c 'cp -r /share /kselftest/manual && /kselftest/manual/manual_guest.sh'
