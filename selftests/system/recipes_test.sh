#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run the recipes of the manual in the guest, as they stand on their page. If a
# directory is given, it gets a picture of the glass for each.
set -eu
cd "$(dirname "$0")/../.."

readonly DISPLAYS=(gu256x64d-7000-parallel cu20045scpb-t31a-uart gu240x64d-k612a8-spi+keypadstored)

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
cp README.md Documentation/recipes.rst selftests/system/recipes_{guest.sh,logo.svg} "$tmp"

tools/vm/run --board "$(selftests/vfd/join "${DISPLAYS[@]}")" --with systemd,python3-pil \
	--share "$tmp" -- \
	sh -c 'cp -r /share /kselftest/recipes && /kselftest/recipes/recipes_guest.sh'
(($# == 0)) || cp "$tmp"/*.pbm "$1"
