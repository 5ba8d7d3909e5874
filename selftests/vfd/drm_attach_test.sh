#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "vfdctl attach --drm" on a board whose only display is yet to be attached, and without udev.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

# attach OPTION...
attach() {
	vfdctl attach /dev/ttySIM* --background --pid-file /tmp/pid "$@" >/dev/null
}

detach() {
	kill "$(cat /tmp/pid)" && within 20 test ! -e /tmp/pid
}

is_off_by_default() {
	attach --model gu112x16g-7000 && sleep 1 && [ ! -e /sys/module/drm ] && detach
}

comes_and_goes() {
	attach --model gu112x16g-7000 --drm && within 20 test -e /dev/dri/card0 &&
		vfdctl --device /dev/dri/card0 info | grep -q 'drm: */dev/dri/card0' &&
		detach && [ ! -e /dev/dri/card0 ]
}

needs_graphics() {
	! attach --model cu20025scpb-t20a --drm 2>/tmp/err && grep -q 'no graphics' /tmp/err
}

ktap_print_header
ktap_set_plan 3
ktap_test_result "nothing of DRM is loaded unasked" is_off_by_default
ktap_test_result "the module loads by itself, and the device comes and goes" comes_and_goes
ktap_test_result "a character module is refused" needs_graphics
ktap_finished
