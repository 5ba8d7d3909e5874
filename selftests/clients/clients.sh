#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of selftests/clients/run: one group of tests on each display.
# Programs are named by path, because busybox has an fbset and a setfont too.
# shellcheck disable=SC2317 # the functions are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/clients/drm.sh
. ./drm.sh
# shellcheck source=selftests/clients/serial.sh
. ./serial.sh

# matches PBM: the glass comes to show it.
matches() {
	within 10 cmp -s "$1" "$(sim_dir)/glass.pbm" && return
	echo "bytes that differ: $(cmp -l "$1" "$(sim_dir)/glass.pbm" | wc -l)"
	return 1
}

# shows NAME: a picture that the host has made.
shows() {
	matches "$1-$size.pbm"
}

# pixels PPM: the file without its header.
pixels() {
	tail -c $((width * height * 3)) "$1"
}

# A test cannot pass on what the one before it drew.
blank() {
	dd if=/dev/zero of="$fb" bs=65536 2>/dev/null
	shows blank
}

# check NAME COMMAND...
check() {
	name="$1 on $size"
	shift
	if { blank && "$@" && sim_unharmed 0; } >/tmp/log 2>&1; then
		ktap_test_pass "$name"
	else
		tail -n 20 /tmp/log | sed 's/^/# /'
		ktap_test_fail "$name"
	fi
}

# while_running COMMAND...: it shows the first picture, and goes when told to.
while_running() {
	"$@" &
	shows first
	status=$?
	kill $!
	wait $!
	return $status
}

# in_depth BITS COMMAND...
in_depth() {
	/bin/fbset -fb "$fb" -depth "$1" || return
	shift
	"$@"
	status=$?
	/bin/fbset -fb "$fb" -depth 32 && return $status
}

ffmpeg_picture() {
	/usr/bin/ffmpeg -v error -i "first-$size.png" -pix_fmt bgra -f fbdev "$fb" && shows first
}

# Frames come far faster than the link takes them, and the last one must stay.
ffmpeg_video() {
	/usr/bin/ffmpeg -v error -re -f lavfi -i "testsrc=size=$size:rate=25:duration=2" \
		-i "second-$size.png" -filter_complex '[0]setsar=1[a];[1]setsar=1[b];[a][b]concat' \
		-fps_mode passthrough -pix_fmt bgra -f fbdev "$fb" && shows second
}

test_ffmpeg() {
	check "ffmpeg shows a picture" ffmpeg_picture
	check "ffmpeg ends a video on its last frame" ffmpeg_video
}

gstreamer_picture() {
	/usr/bin/gst-launch-1.0 -q filesrc location="first-$size.ppm" ! pnmdec ! videoconvert ! \
		fbdevsink device="$fb" && shows first
}

gstreamer_video() {
	/usr/bin/gst-launch-1.0 -q videotestsrc pattern=checkers-8 num-buffers=30 ! \
		"video/x-raw,width=$width,height=$height" ! videoconvert ! \
		fbdevsink device="$fb" && shows squares
}

test_gstreamer() {
	check "fbdevsink shows a picture" gstreamer_picture
	check "fbdevsink plays green and red squares as lit and dark" gstreamer_video
}

on_console() {
	exec setsid -c "$@" </dev/tty1
}

test_viewers() {
	check "fbi shows a picture" while_running \
		on_console /usr/bin/fbi -d "$fb" --noverbose "first-$size.png"
	check "fim shows a picture" while_running \
		on_console env FRAMEBUFFER="$fb" /usr/bin/fim -o fb -q "first-$size.png"
}

# play OUTPUT [VARIABLE...]: the first picture, for far longer than a test takes. It is
# raw video because MPlayer's SDL output overlooks the padding of decoded rows.
play() {
	output=$1
	shift
	{ pixels "first-$size.ppm" && pixels "first-$size.ppm"; } >/tmp/film
	exec env SDL_VIDEODRIVER=fbcon SDL_FBDEV="$fb" SDL_NOMOUSE=1 "$@" \
		/usr/bin/mplayer -really-quiet -noconsolecontrols -nolirc -nosound -vo "$output" \
		-demuxer rawvideo -rawvideo "w=$width:h=$height:format=rgb24:fps=0.02" /tmp/film
}

# SDL finds no mode of this size unless it has the variable or fbset's /etc/fb.modes.
test_mplayer() {
	check "MPlayer shows a picture" while_running play "fbdev2:$fb"
	check "SDL 1.2 keeps the present mode" while_running play sdl SDL_FB_BROKEN_MODES=1
	check "SDL 1.2 finds the mode by trying others" while_running play sdl
}

fbset_reports() {
	/bin/fbset -fb "$fb" -i | tee /tmp/mode
	grep -q "geometry $width $height $width $height 32" /tmp/mode &&
		grep -q 'Name *: noritake-vfd' /tmp/mode
}

# Green and blue alternate: one is bright enough to be lit and the other is not.
rgb565_stripes() {
	# shellcheck disable=SC2046 # the format is used once for each number
	printf '\340\007\037\000%.0s' $(seq $((width * height / 2))) >/tmp/frame
	cat /tmp/frame >"$fb" && shows stripes
}

fbcat_reads_back() {
	vfdctl --device "$(vfd_node raw)" show "first-$size.png" && shows first &&
		/usr/bin/fbcat "$fb" >/tmp/shot.ppm || return
	pixels "first-$size.ppm" >/tmp/original
	pixels /tmp/shot.ppm | cmp - /tmp/original
}

test_utilities() {
	check "fbset reports the mode" fbset_reports
	check "fbset selects RGB565" in_depth 16 rgb565_stripes
	check "fbcat reads a picture back" fbcat_reads_back
}

# The test knows only fb0.
igt_fbdev() {
	mount --bind "$fb" /dev/fb0 || return
	./igt-fbdev >/tmp/igt
	status=$?
	umount /dev/fb0
	cat /tmp/igt
	[ $status = 0 ] && [ "$(grep -c ^subtest /tmp/igt)" -ge 8 ]
}

test_igt() {
	for depth in 32 16 8 1; do
		check "igt's fbdev test passes at depth $depth" in_depth $depth igt_fbdev
	done
}

# fbcon_scrolls FONT: the glass has the last lines of a longer text, in that font.
fbcon_scrolls() {
	/bin/con2fbmap 2 "${fb#/dev/fb}" && chvt 2 &&
		/bin/setfont -C /dev/tty2 "$1" || return
	lines=$(stty -F /dev/tty2 size | cut -d ' ' -f 1)
	[ "$lines" -eq $((height / 8)) ] || return

	printf '\033[?25l\033[H\033[2J' >/dev/tty2
	for line in $(seq 12); do
		printf '\nLine %s, (gjq) @#~' "$line"
	done >/dev/tty2

	text=$(seq $((13 - lines)) 12 | sed 's/.*/Line &, (gjq) @#~/' | tr '\n' '|')
	picture=$(zcat "$1" | od -A n -v -t u1 -N 2048 |
		awk -v width="$width" -v height="$height" -v text="$text" -f typeset.awk)
	printf %b "$picture" >/tmp/text.pbm
	matches /tmp/text.pbm
	status=$?
	chvt 1
	return $status
}

test_console() {
	check "fbcon scrolls in a 5x8 font" fbcon_scrolls /usr/share/consolefonts/spleen-5x8.psfu.gz
}

ktap_print_header
for DISPLAY_INDEX in 0 1 2; do
	fb=$(vfd_node fb) || ktap_exit_fail_msg "display $DISPLAY_INDEX has no framebuffer"
	read -r width <"$(vfd_dir)/width"
	read -r height <"$(vfd_dir)/height"
	size=${width}x$height
	"test_$1"
done
ktap_set_plan $((KTAP_TESTNO - 1))
ktap_finished
