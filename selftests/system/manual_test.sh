#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run the manual's examples in the guest, as they stand on its pages.
set -eu
cd "$(dirname "$0")/../.."

# The examples make these into displays: spi0.0, which has a node like a Raspberry
# Pi's for spidev, and an address on i2c-1.
readonly SPIDEV=prop.compatible=dh2228fv+prop.spi-max-frequency=125000000
readonly BOARD=gu256x32d-k610a8-spi+nobusy+$SPIDEV,gu256x32d-k610a8-i2c+nodev

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp Documentation/*.rst selftests/system/manual_guest.sh "$tmp"

tools/vm/run --board "$BOARD" --no-wait --with gpiod,evtest --share "$tmp" -- \
	sh -c 'cp -r /share /kselftest/manual && /kselftest/manual/manual_guest.sh'
