#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Take traces as the troubleshooting page says, and have vfdctl decode them.
set -eu
cd "$(dirname "$0")/../.."

readonly DISPLAYS=(
	gu-k61xa8-{spi+alias=0,i2c+packet+alias=1,uart+buffered+alias=2}+size=112x16
	gu112x16g-7000-parallel+alias=3
	cu20025scpb-t20a-uart+alias=4
)

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp Documentation/troubleshooting.rst selftests/system/trace_guest.sh "$tmp"
tools/vm/run --board "$(selftests/vfd/join "${DISPLAYS[@]}")" --tracing --with trace-cmd \
	--share "$tmp" -- sh -c 'cp -r /share /kselftest/trace && /kselftest/trace/trace_guest.sh'
