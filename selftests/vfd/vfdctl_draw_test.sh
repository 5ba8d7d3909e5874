#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Text in the system's fonts and pictures, each in its own area of the glass. The
# displays must be at least 64x16, and the first has the kernel's console on it.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. "${0%/*}/lib/vfdctl.sh"

is_lit() {
	! is_dark
}

lit_dots() {
	dots 0 0 "$width" "$height" | tr -cd '#' | wc -c
}

# block AREA: light all of it.
block() {
	echo 'P1 1 1 0' | vfdctl show --scale stretch --area "$1" -
}

# printed ARGUMENT...: the dots of a dry run of "text", in the form that "dots" gives.
printed() {
	vfdctl text --dry-run "$@" | sed 's/ /./g; h; s/█/#/g; s/▀/#/g; s/▄/./g; p; g
		s/█/#/g; s/▀/./g; s/▄/#/g' | xargs
}

# It must come before anything else draws.
console_gives_way() {
	echo 'Text of the console' >/dev/tty1
	within 5 is_lit && block 3,2,5,4 && [ "$(lit_dots)" = 20 ]
}

test_text_reaches_the_glass() {
	block "0,0,$width,$height"
	set -- --font 'DejaVu Sans Mono' --size 12 --align right --area 3,1,45,14 'Aжש'
	vfdctl text "$@"
	same "$(printed "$@")" "$(dots 3 1 45 14)"
	dots 3 1 45 14 | grep -q '#'
	block 3,1,45,14
	same $((width * height)) "$(lit_dots)"
}

test_font_alone_chooses_the_way() {
	vfdctl text --font serif Hi
	same framebuffer "$(attribute owner)"
	is_lit
	vfdctl text Hi
	same terminal "$(attribute owner)"
	exits 2 vfdctl text --font nonesuch Hi
	exits 2 vfdctl text --size 9 --at 0,0 Hi
	exits 2 vfdctl text --area "1,0,$width,8" Hi
}

test_svg() {
	echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2">
		<rect width="1" height="1"/></svg>' | vfdctl show --area 5,4,4,4 -
	same '##.. ##.. .... ....' "$(dots 5 4 4 4)"
}

# The areas meet in the middle of bytes, and are within the glass whichever way it is turned.
test_areas_at_once() {
	for depth in 1 8 16 32; do
		echo $depth >"/sys/class/graphics/$(basename "$(vfd_node fb)")/bits_per_pixel"
		vfdctl clear
		for x in 1 4 7 10; do
			block "$x,1,3,13" &
		done
		wait
		same $((12 * 13)) "$(lit_dots)"
		vfdctl screenshot a.pbm
		vfdctl clear
		block 1,1,12,13
		vfdctl screenshot b.pbm
		cmp a.pbm b.pbm
	done
}

test_no_framebuffer() {
	exits 4 vfdctl text --size 12 Hi
}

test_missing_libraries() {
	echo '<svg/>' >a.svg
	echo GIF89a >a.gif
	GDK_PIXBUF_MODULE_FILE=/dev/null exits 1 vfdctl show a.svg
	grep -q 'install the package librsvg2-common' err

	unshare -m sh -c 'mount -t tmpfs empty /usr/lib
		vfdctl text Plain && echo "P1 1 1 0" | vfdctl show - && vfdctl screenshot a.png &&
		! vfdctl show a.gif && ! vfdctl text --size 9 Hi' 2>err
	grep -q 'install the package libgdk-pixbuf-2.0-0' err
	grep -q 'install the package libraqm0' err
}

tests_for_display() {
	has graphics || { echo no_framebuffer && return; }
	echo areas_at_once
	[ "$DISPLAY_INDEX" != 0 ] ||
		echo text_reaches_the_glass font_alone_chooses_the_way svg missing_libraries
}

width=$(attribute width) height=$(attribute height)
console_gives_way || { echo "# the console's text stayed around an area" && exit 1; }
run_on_all_displays
