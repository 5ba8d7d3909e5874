# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2317 # clients.sh sets the variables and calls the tests
#
# The groups of clients.sh whose programs draw through the DRM device.

# until_shown NAME COMMAND...: like while_running, for a program that is slow to start.
until_shown() {
	picture=$1
	shift
	"$@" &
	within 60 cmp -s "$picture-$size.pbm" "$(sim_dir)/glass.pbm"
	shows "$picture" && [ "$(cat "$(vfd_dir)/owner")" = drm ]
	status=$?
	kill $!
	wait $!
	shows blank && return $status
}

card() {
	basename "$(vfd_node drm)"
}

# modetest_bars [@FORMAT]: modetest runs until it reads a line.
modetest_bars() {
	rm -f /tmp/keyboard
	mkfifo /tmp/keyboard
	device=$(basename "$(vfd_dir)"/device/noritake-vfd-drm.*)
	connector=$(basename "/sys/class/drm/$(card)"-*)
	exec /usr/bin/modetest -M noritake-vfd -D "$device" -s "${connector#*-}:$size${1-}" \
		0<>/tmp/keyboard
}

test_modetest() {
	check "modetest shows its colour bars" until_shown bars modetest_bars
	check "modetest shows them in RGB565" until_shown bars modetest_bars @RG16
}

mpv() {
	exec /usr/bin/mpv --vo=drm "--drm-device=$(vfd_node drm)" --keep-open "$@"
}

test_mpv() {
	check "mpv shows a picture" until_shown first mpv "first-$size.png"
	check "mpv ends a video on its last frame" until_shown second \
		mpv --mf-fps=5 "mf://first-$size.png,first-$size.png,second-$size.png"
}

weston() {
	cat >/tmp/weston.ini <<-END
	[shell]
	background-image=$PWD/first-$size.png
	panel-position=none
	END
	mkdir -p /run/weston
	chmod 700 /run/weston
	exec env XDG_RUNTIME_DIR=/run/weston /usr/bin/weston --backend=drm-backend.so \
		--use-pixman "--drm-device=$(card)" --tty=2 --continue-without-input \
		--config=/tmp/weston.ini
}

test_weston() {
	check "Weston shows its wallpaper" until_shown first weston
}

ffplay() {
	exec env SDL_VIDEODRIVER=kmsdrm "SDL_KMSDRM_DEVICE_INDEX=$(card | tr -cd 0-9)" \
		/usr/bin/ffplay -fs -an -nostats "$@"
}

test_sdl2() {
	check "ffplay shows a picture through SDL 2" until_shown first ffplay "first-$size.png"
}
