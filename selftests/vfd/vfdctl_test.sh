#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Each command of vfdctl, judged by the simulated module, on every display of the
# board. The widths must be multiples of 8. VFDCTL_TESTS may name the tests to run.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. "${0%/*}/lib/vfdctl.sh"

test_list() {
	vfdctl list | grep -q "^$name  *$model  *${width}x$height "
	vfdctl list --json | grep -q "\"name\": \"$name\""
}

test_info() {
	vfdctl info >out
	grep -q "^model: *$model$" out
	grep -q "^  terminal: *$(vfd_node tty)$" out
	vfdctl info --json >out
	grep -q "^  \"width\": $width,$" out
	grep -q '^  "features": \[' out
	grep -q '^    "bytes": [1-9]' out
	for wanted in "${name#vfd}" "$(vfd_node raw)" "$(vfd_node tty)"; do
		VFDCTL_DEVICE=none vfdctl -d "$wanted" info | grep -q "^name: *$name$"
	done
	exits 3 vfdctl info --device 99
	exits 3 vfdctl info --device /dev/null
}

test_text() {
	vfdctl text Hello 21°C
	same 'Hello 21°C' "$(sim_text)"
	printf '\357\273\277one\r\ntwo\r\n' | vfdctl text
	same 'one two' "$(sim_text | xargs)"
	vfdctl text --append s
	vfdctl text --at 4,0 more
	same 'one more twos' "$(sim_text | xargs)"
	exits 2 vfdctl text --at 0,9 off
}

test_text_font() {
	vfdctl text --font 10x14 Big
	same 10x14 "$(attribute font)"
	same Big "$(sim_text | xargs)"
	vfdctl text --font 5x7 small
	exits 2 vfdctl text --font 9x99 a
}

test_clear() {
	vfdctl text words
	vfdctl clear
	is_dark
	vfdctl send '"raw"'
	vfdctl clear
	is_dark
	vfdctl text words
	same words "$(sim_text)"
}

test_brightness() {
	most=$(vfdctl brightness | cut -d / -f 2)
	vfdctl brightness 1
	same "1/$most" "$(vfdctl brightness)"
	within 1 state_is brightness 1
	vfdctl brightness up
	within 1 state_is brightness 2
	vfdctl brightness down
	within 1 state_is brightness 1
	vfdctl brightness 100%
	within 1 state_is luminance 100
	exits 2 vfdctl brightness 9
}

test_power() {
	vfdctl text lit
	vfdctl brightness off
	within 1 is_dark
	vfdctl brightness on
	within 1 text_is lit
}

test_fade() {
	vfdctl fade 1
	within 5 state_is brightness 1
	same 1 "$(vfdctl brightness | cut -d / -f 1)"
	vfdctl fade --speed 4 100%
	within 5 state_is luminance 100
}

test_show() {
	noise 1 >a.pbm
	vfdctl show --invert a.pbm
	glass_is a.pbm
	vfdctl text over
	vfdctl show --invert a.pbm
	glass_is a.pbm
	vfdctl clear
	is_dark
}

test_show_in_any_mode() {
	for depth in 1 8 16 32; do
		echo $depth >"/sys/class/graphics/$(basename "$(vfd_node fb)")/bits_per_pixel"
		noise $depth >a.pbm
		vfdctl show --invert a.pbm
		glass_is a.pbm
		vfdctl screenshot --invert b.pbm
		cmp a.pbm b.pbm
	done
}

test_animation() {
	noise 1 >a.pbm
	noise 2 >b.pbm
	cat a.pbm b.pbm | vfdctl show --invert --delay 4000 --repeat 0 - &
	within 4 glass_is a.pbm
	within 5 glass_is b.pbm
	within 5 glass_is a.pbm
	kill $!
	wait $!
}

test_screenshot() {
	# Greys, which the driver turns into dots in its own ways.
	for dither in ordered threshold; do
		echo $dither >"$(vfd_dir)/dither"
		head -c $((4 * width * height)) /bin/busybox |
			dd "of=$(vfd_node fb)" bs=64k conv=fsync 2>/dev/null
		vfdctl screenshot --invert a.pbm
		glass_is a.pbm
	done
	vfdctl screenshot --zoom 3 a.png
	vfdctl clear
	vfdctl show a.png
	glass_is a.pbm
	vfdctl text hidden
	vfdctl screenshot a.png 2>&1 | grep -q 'the glass shows terminal output'
}

test_no_framebuffer() {
	exits 4 vfdctl screenshot a.png
	exits 4 vfdctl show a.png
}

test_reset_and_redraw() {
	vfdctl text kept
	sim_control power-cycle
	sleep 1
	vfdctl redraw
	within 8 text_is kept
	vfdctl reset
	is_dark
}

test_send() {
	case $family in
	k61x) place='10 0C 0F' ;;
	gu7000) place='1F 24 0E 00 01 00' ;;
	cu-t) place='1BH 48H 16H' ;;
	esac
	printf '%s # the second row\r\n"Hi"\r\n' "$place" >script
	vfdctl send --file script
	same Hi "$(sim_text | sed -n 2p | xargs)"
	vfdctl decode --file script | grep -q '# cursor to'
	exits 2 vfdctl send '"never"' 1B
	same Hi "$(sim_text | xargs)"
}

test_replies() {
	sim_control port a5
	same 'A5 CB 5E' "$(vfdctl send 1B52 1B43 1B43 | xargs)"
	sim_control port ff
}

test_scroll() {
	vfdctl scroll --repeat 0 Ticker &
	within 10 text_has Ticker
	if [ "$family" = k61x ]; then vfdctl stop; else kill $!; fi
	wait $!
	glass >a.pbm
	sleep 1
	glass_is a.pbm

	vfdctl text "$(printf 'top\nstays')"
	[ "$family" = cu-t ] && row=0,0,$width,1 || row=0,0,$width,8
	vfdctl scroll --wait --speed 4 --area "$row" gone
	same stays "$(sim_text | xargs)"
}

test_flash_and_blink() {
	noise 1 >a.pbm
	vfdctl show --invert a.pbm
	vfdctl screenshot negative.pbm
	vfdctl flash --repeat 0
	within 2 glass_is negative.pbm
	within 2 glass_is a.pbm
	vfdctl stop
	vfdctl blink --repeat 0
	within 2 is_dark
	within 2 glass_is a.pbm
	vfdctl stop
	vfdctl flash --repeat 2 --wait
	for _ in 1 2 3 4 5 6; do
		glass_is a.pbm
		usleep 200000
	done
}

test_blinking_cursor() {
	vfdctl blink --repeat 0 --on 150 --off 150
	state_is blink_period 10
	state_is cursor_on 1
	vfdctl stop
	state_is cursor_on 0
	exits 4 vfdctl flash
}

test_wipe() {
	vfdctl wipe cover --style fill --area 2,1,4,2 --wait
	same '........ ..####.. ..####.. ........' "$(dots 0 0 8 4)"
	vfdctl wipe uncover --direction down --style fill --area 2,1,4,2 --wait
	is_dark
	vfdctl wipe cover --direction left --speed 1 --style fill
	sleep 1
	same '. #' "$(dots 0 0 1 1) $(dots $((width - 1)) 0 1 1)"
	vfdctl text after
	same after "$(sim_text)"
	state_is window1_shown 0
}

test_glyph() {
	shape='##... .#... ..#.. ...#. ....# ##### #...#'
	[ "$family" = cu-t ] && x=0 || x=1
	vfdctl glyph --print A "$shape"
	same "$shape" "$(dots "$x" 0 5 7)"
	vfdctl reset
	echo "P1 5 7 $(echo "$shape" | tr '#.' 01)" | vfdctl glyph --print --image - 0xa0
	same "$shape" "$(dots "$x" 0 5 7)"
	if [ "$family" = gu7000 ]; then
		vfdctl glyph --delete 0xa0
		state_is user_glyphs 0
	fi
}

test_macro() {
	vfdctl macro store 1 1D 10 00 07 '"Stored"'
	is_dark
	vfdctl macro run 1
	same Stored "$(sim_text)"
	echo 'P1 3 2 010 001' | vfdctl macro store 2 --image - --area "96,$((height - 2)),3,2"
	vfdctl macro run 2
	same '..... .#.#. .##..' "$(dots 95 $((height - 3)) 5 3)"
	vfdctl macro erase
	state_is macro1_length 0
	eeprom_writes=3
}

test_splash() {
	vfdctl splash Good morning
	sim_control power-cycle
	within 1 text_has 'Good morning'
	vfdctl reset
	vfdctl splash --delete
	state_is macro0_length 0
	eeprom_writes=2
}

test_eeprom() {
	vfdctl eeprom lock
	state_is eeprom_locked 1
	vfdctl eeprom unlock
	state_is eeprom_locked 0
	exits 1 unprivileged eeprom lock
	grep -q CAP_SYS_RAWIO err
	exits 1 unprivileged send 1B42 1B4C
	grep -q 'operand 2: .*CAP_SYS_RAWIO' err
	state_is eeprom_locked 0
	eeprom_writes=2
}

# Not on a UART, so the driver stays in touch.
test_serial() {
	echo no | exits 1 vfdctl serial --baud 9600
	grep -q 'current-speed = <9600>' err
	exits 1 vfdctl serial --baud 9600 </dev/null
	echo yes | exits 0 vfdctl serial --baud 9600
	sim_control power-cycle
	within 1 state_is baud 9600
	vfdctl reset
	eeprom_writes=1
}

test_gpio() {
	vfdctl gpio set 0=1 PA1=0 2>err
	grep -q EEPROM err
	state_is port_inputs 0xfc
	state_is port_pins 0xfd
	writes=$(sim_stat eeprom_writes)
	vfdctl gpio set 1=1
	sim_control port 7f
	same '1 1 1 0' "$(vfdctl gpio get 0 1 6 7 | xargs)"
	vfdctl gpio | grep -q '^PA7  *input  *0'
	vfdctl gpio watch --count 2 --timeout 5 >out &
	sleep 1
	sim_control port ff
	sleep 1
	sim_control port bf
	wait $!
	same 'PA7=1 PA6=0' "$(xargs <out)"
	same "$writes" "$(sim_stat eeprom_writes)"
	sim_control port ff
	vfdctl gpio input 0 1 2>err
	state_is port_inputs 0xff
	exits 2 vfdctl gpio get 8
	exits 4 vfdctl keys
	eeprom_writes=4
}

test_keys() {
	vfdctl keys --count 2 --timeout 5 >out 2>err &
	tap 0 1
	tap 3 2
	wait $!
	same 'noritake,scancodes = <0x21 KEY_2>, <0x48 KEY_ENTER>;' "$(xargs <out)"
	grep -q '^scan code 0x21: KEY_2$' err

	vfdctl keys --apply --timeout 5 --format hwdb up KEY_DOWN >out 2>err &
	tap 1 1
	tap 1 1
	sim_control key 77
	tap 2 2
	wait $!
	same 'KEYBOARD_KEY_22=103 KEYBOARD_KEY_77=108' "$(tail -n +2 out | xargs)"
	vfdctl keys >out 2>err &
	tap 1 1
	kill $!
	wait $!
	same 'noritake,scancodes = <0x22 KEY_UP>;' "$(cat out)"
	exits 1 vfdctl keys --timeout 1 up
	exits 4 vfdctl gpio
}

test_buttons() {
	vfdctl keys --timeout 5 left right >out 2>err &
	for levels in 7f ff bf ff; do
		usleep 500000
		sim_control port $levels
	done
	wait $!
	same 'noritake,button-lines = <6 7>; linux,keycodes = <KEY_RIGHT KEY_LEFT>;' "$(xargs <out)"
}

test_doctor() {
	vfdctl doctor --batch >out
	grep -q "^model: *$model$" out
	same 'ok unknown' "$(verdicts link text)"
	vfdctl doctor --batch text >out
	same '0123456789 ABCdef' "$(sim_text)"
	answering 0 y text
	same ok "$(verdicts text)"
	answering 5 n text
	same CHANGE "$(verdicts text)"
}

test_doctor_k61x() {
	vfdctl doctor --batch receive-mode checksum area-write >out
	same 'ok ok' "$(verdicts receive-mode checksum)"
	wedge='######## #######. ######.. #####... ####.... ###..... ........ ........'
	for x in 32 44 56 68; do
		same "$wedge" "$(dots $x 8 8 8)"
	done
	answering 5 n area-write
	grep -q cursor_write out
	answering 0 y baseline
	same '' "$(dots 0 3 48 1 | tr -d '#')$(dots 0 12 48 1 | tr -d '#')"
	text_has HHHHHH

	answering 0 y symbols
	text_is '€£°µ'
	sim_control set disputed_glyphs latin1
	answering 5 n symbols
	text_has '^^~'
	sim_control set disputed_glyphs symbols
	report_says 'has another font'

	answering 0 y self-test
	state_is self_test 0
	same '# . #' "$(dots 0 1 1 1) $(dots 11 1 1 1) $(dots 11 8 1 1)"
	answering 5 n self-test
	report_says 'vfdctl eeprom lock'
}

test_doctor_gu7000() {
	answering 0 y pacing
	same '#.#. .#.# #.#.' "$(dots 0 0 4 3)"
	same "$(printf '%s\n' 55 aa)" "$(glass_bytes | sort -u)"

	# The pattern lasts as long as the question.
	for coordinates in memory glass; do
		sim_control set scroll_coordinates $coordinates
		{ sleep 2; dots 24 7 8 2 >$coordinates; echo n; } | vfdctl doctor scroll >out 2>err
	done
	sim_control set scroll_coordinates memory
	same '######## ########' "$(cat memory)"
	same '######## ........' "$(cat glass)"
	same note "$(verdicts scroll)"
	state_is origin 0
}

test_doctor_cu_t() {
	for glyphs in 8 16; do
		sim_control set user_glyphs $glyphs
		answering 0 $glyphs glyphs
		same $glyphs "$(dots 0 0 96 1 | grep -o '#####' | wc -l)"
	done
	answering 5 4 glyphs
	exits 4 vfdctl doctor pacing
}

test_doctor_keys() {
	vfdctl doctor keys >out 2>err &
	tap 1 2
	sim_control press 2 2
	within 5 grep -q 'Let go' err
	sim_control release
	wait $!
	grep -q '^keys  *ok  *The key sends 0x42' out

	vfdctl doctor keys >out 2>err &
	sleep 1
	sim_control key 05
	exits 5 wait $!
	sim_control release
	grep -q noritake,scancodes out

	# The change looks like a press, which must be over before the doctor listens.
	sim_control set key_idle 0x55
	usleep 500000
	vfdctl doctor keys >out 2>err &
	tap 1 2
	wait $!
	sim_control set key_idle 0
	same note "$(verdicts keys)"
	report_says 'With no key down the module sends 0x55'
}

test_doctor_finds_a_stuck_line() {
	sim_control stuck-busy 1
	exits 1 vfdctl send 41 42 43
	exits 1 vfdctl text lost
	! has graphics || noise 1 | exits 1 vfdctl show -
	unprivileged doctor --batch busy >blind || :
	exits 5 vfdctl doctor --batch >out
	sim_control stuck-busy 0
	within 10 vfdctl reset
	same 'CHANGE CHANGE unknown' "$(verdicts link busy text)"
	report_says 'The link is down: the busy line.*GPIO_ACTIVE_LOW'

	# Without the kernel log, a module that does not answer looks the same.
	mv blind out
	has replies && expected=unknown || expected=CHANGE
	same "$expected" "$(verdicts busy)"
	report_says GPIO_ACTIVE_LOW
}

test_doctor_busy() {
	vfdctl doctor --batch busy >out
	same 'working ok' "$(attribute busy_line) $(verdicts busy)"
	grep -q '^busy_line: *working$' out
}

test_doctor_finds_an_open_line() {
	exits 5 vfdctl doctor --batch link busy >out
	same 'ok CHANGE' "$(verdicts link busy)"
	report_says 'never says busy.*names another pin'
	[ "$family $(attribute link)" != 'gu7000 parallel' ] || report_says JRB
}

test_doctor_names_the_mode() {
	mode=$(sim_state receive_mode)
	vfdctl doctor --batch link receive-mode checksum >out
	same 'ok note ok' "$(verdicts link receive-mode checksum)"
	report_says "receive-mode=$mode in the overlay, or noritake,receive-mode = \"$mode\""
}

test_doctor_finds_wrong_sums() {
	exits 5 vfdctl doctor --batch link receive-mode checksum >out
	same 'note ok CHANGE' "$(verdicts link receive-mode checksum)"
	report_says 'sums differently'
}

test_doctor_touch() {
	{ sleep 2; sim_control press 1 7; } &
	vfdctl doctor identity touch >out 2>err
	sim_control release
	same ok "$(verdicts identity)"
	same ok "$(verdicts touch)"
	report_says 'row 1 and column 7'
}

tests_for_display() {
	case $(board_name) in
	*openbusy*) echo doctor_finds_an_open_line && return ;;
	*sim.receive_mode*) echo doctor_names_the_mode && return ;;
	*sim.checksum_broken*) echo doctor_finds_wrong_sums && return ;;
	esac
	if vfd_node keys >/dev/null && ! has keypad && ! has touch; then
		echo buttons
		return
	fi
	echo list info text clear brightness fade send scroll doctor reset_and_redraw
	case $family in
	k61x) echo replies wipe macro splash eeprom doctor_k61x ;;
	gu7000) echo glyph doctor_gu7000 ;;
	cu-t) echo glyph doctor_cu_t blinking_cursor no_framebuffer ;;
	esac
	! has graphics ||
		echo text_font power show show_in_any_mode animation screenshot flash_and_blink
	! has busy-line || echo doctor_busy doctor_finds_a_stuck_line
	! has gpio || echo gpio
	! has touch || echo doctor_touch
	! has keypad || echo keys doctor_keys
	[ "$family" != k61x ] || [ "$(attribute link)" = uart ] || echo serial
}

run_on_all_displays
