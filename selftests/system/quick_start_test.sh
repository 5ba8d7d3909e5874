#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run the README's quick start, as it is printed, on a board like a new user's: no
# other screen, a blinking cursor, and a login prompt and kernel messages on tty1.
set -eu
cd "$(dirname "$0")/../.."

# The first is there from the boot on, as with an overlay. The guest attaches the rest.
readonly DISPLAYS=(
	gu256x32d-k610a8-spi+bare
	{gu256x32d-k610a8,gu240x64d-k612a8,gu180x32d-k612a8,gu256x64d-7000}-uart+nodev
	cu20045scpb-t31a-uart+nodev
)

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp --parents README.md Documentation/images/title.png "$tmp"
cp selftests/system/quick_start_guest.sh "$tmp"

tools/vm/run --board "$(selftests/vfd/join "${DISPLAYS[@]}")" --append console=tty1 \
	--with ffmpeg --share "$tmp" --timeout 1500 -- \
	sh -c 'cp -r /share /kselftest/readme && /kselftest/readme/quick_start_guest.sh'
