#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What scripts do with vfdctl's text, scroll and keys, on every display of the board.
# A graphic one must be at least 112x32. VFDCTL_TESTS may name the tests to run.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. "${0%/*}/lib/vfdctl.sh"

# rows_are TEXT: the rows of the glass, with | between them.
rows_are() {
	[ "$(sim_text | tr '\n' '|' | sed 's/|*$//')" = "$1" ]
}

row_has() {
	sim_text | sed -n "$(($1 + 1))p" | grep -q "$2"
}

# cells COLUMN ROW COLUMNS ROWS: those of the terminal, as an --area.
cells() {
	if has graphics; then
		echo $(($1 * 6)),$(($2 * 8)),$(($3 * 6)),$(($4 * 8))
	else
		echo "$1,$2,$3,$4"
	fi
}

has_lit() {
	dots "$@" | grep -q '#'
}

stands_still() {
	glass >still.pbm
	sleep 1
	glass_is still.pbm
}

# from_pipe ARGUMENT...: "vfdctl text" reads what goes to descriptor 3.
from_pipe() {
	rm -f pipe
	mkfifo pipe
	vfdctl text "$@" <pipe &
	exec 3>pipe
}

end_pipe() {
	exec 3>&-
	wait $!
}

test_pipe() {
	from_pipe
	printf 'one\r\n' >&3
	within 3 rows_are one
	vfdctl text --at 9,3 other
	printf '\033(0' >"$(vfd_node tty)"
	printf 'tw\366' >&3
	within 3 rows_are 'one|tw||         other'
	printf '\nthree\nfour\n' >&3
	within 3 rows_are 'one|twö|three|four     other'
	echo five >&3
	end_pipe
	rows_are 'twö|three|four     other|five'
}

# Descriptor 4 stays open, as that of a program that has been left running.
test_leftover_modes() {
	exec 4>"$(vfd_node tty)"
	text=$(printf 'a\tq\n%s\nlast' 0123456789012345678901)
	vfdctl text "$text"
	glass >whole.pbm
	vfdctl text --at 1,1 "$(printf 'x\tq')"
	vfdctl text --append q
	glass >part.pbm

	for leftover in '\033(0' '\033)0\016' '\033[2;3r\033[?6h' '\033[4h' '\033[?7l' \
			'\033[7;47m' '\033[3g' '\033[1;' '\033]0;title' '\342\202'; do
		printf '%b' "$leftover" >&4
		vfdctl text "$text"
		glass_is whole.pbm
		printf '%b' "$leftover" >&4
		vfdctl text --at 1,1 "$(printf 'x\tq')"
		case $leftover in *6h) ;; *) printf '%b' "$leftover" >&4 ;; esac
		vfdctl text --append q
		glass_is part.pbm
	done

	for settings in 'olcuc ocrnl onocr tab3' -opost; do
		# shellcheck disable=SC2086 # several settings
		stty $settings <&4
		termios=$(stty -g <&4)
		vfdctl text "$text"
		glass_is whole.pbm
		same "$termios" "$(stty -g <&4)"
		stty opost -olcuc -ocrnl -onocr tab0 <&4
	done
}

test_stopped_output() {
	exec 4<>"$(vfd_node tty)"
	echo terminal >"$(vfd_dir)/keys_to"
	stty stop 1 <&4
	tap 0 0
	exits 143 timeout 1 echo held >&4
	timeout 5 vfdctl text free
	stty stop ^S <&4
	echo input >"$(vfd_dir)/keys_to"
	rows_are free
}

test_encodings() {
	printf 'Gr\374\337e 21\260C\r\n' | vfdctl text
	rows_are 'Grüße 21°C'
	vfdctl text --encoding cp850 "$(printf 'Gr\201\341e')"
	rows_are Grüße
}

test_pipe_into_an_area() {
	vfdctl text --area 0,0,112,16 --size 12 second
	glass >second.pbm
	vfdctl clear
	from_pipe --area 0,0,112,16 --size 12
	echo first >&3
	within 5 has_lit 0 0 112 16
	echo second >&3
	within 5 glass_is second.pbm
	end_pipe
}

test_area_of_cells() {
	vfdctl text "$(printf 'top\nleft         right')"
	from_pipe --area 5,1,7,1 --align right
	echo 'much too long' >&3
	within 3 rows_are 'top|left much to right'
	echo new >&3
	end_pipe
	rows_are 'top|left     new right'
}

test_big_in_dots() {
	vfdctl text --big 12:30
	has_lit 0 0 "$width" 6
	has_lit 0 $((height - 6)) "$width" 6
}

test_big_in_cells() {
	vfdctl text --big 12:34
	row_has 0 '^   █ ▀▀█   ▀▀█ █ █$'
	row_has 1 '^   █ ▄▄█ ▀ ▄▄█ █▄█$'
	row_has 2 '^   █ █   ▀   █   █$'
	row_has 3 '^   ▀ ▀▀▀   ▀▀▀   ▀$'
	exits 2 vfdctl text --big 1234567

	# The three bars of an 8, and the two of a 0, above a line that stays.
	vfdctl text "$(printf '\n\nstays')"
	vfdctl text --big --area 0,0,20,2 --align left 80:12:34
	same '#.....#.......#' "$(dots 8 0 1 15 | tr -d ' ')"
	same '#.............#' "$(dots 26 0 1 15 | tr -d ' ')"
	row_has 2 '^stays$'
	[ "$(sim_state user_glyphs)" -le 4 ]
}

test_marquee_beside_text() {
	vfdctl text "$(printf 'Now\n\n<<         >>')"
	vfdctl scroll --repeat 0 --area "$(cells 2 2 9 1)" 'A long title' &
	within 5 row_has 2 '^<<.*long.*>>$'
	vfdctl text --at 5,0 1:2
	sleep 1
	vfdctl text --append 3
	within 5 row_has 2 '^<<.*title.*>>$'
	row_has 0 '^Now  1:23$'

	# One in the same area replaces it, and one in another does not.
	vfdctl scroll --repeat 0 --area "$(cells 0 3 9 1)" --direction right below &
	vfdctl scroll --repeat 0 --area "$(cells 2 2 9 1)" next &
	within 5 row_has 2 next
	within 5 row_has 3 below
	chmod 666 "$(vfd_node raw)"
	unprivileged stop
	wait
	rows_are 'Now  1:23||<<         >>'
	stands_still
}

test_marquee_ends() {
	vfdctl text top
	vfdctl scroll --wait --speed 8 --direction up --area "$(cells 0 1 9 2)" "$(printf 'a\nb')"
	rows_are top
	for command in clear reset; do
		vfdctl scroll --repeat 0 --area "$(cells 0 1 9 1)" moving &
		within 5 text_has moving
		vfdctl $command
		wait
		sleep 1
		is_dark
	done
}

test_marquee_beside_pictures() {
	noise 1 >a.pbm
	noise 2 >b.pbm
	vfdctl show --invert b.pbm
	above=$(dots 0 0 "$width" 13) beside=$(dots 0 13 21 19)
	for font in 10x14 sans-serif; do
		vfdctl show --invert b.pbm
		vfdctl scroll --repeat 0 --font $font --area 21,13,80,19 'A long title' &
		sleep 1
		vfdctl show --area "0,0,$width,13" a.pbm
		dots 21 13 80 19 >before
		vfdctl show --invert b.pbm
		sleep 1
		same "$above $beside" "$(dots 0 0 "$width" 13) $(dots 0 13 21 19)"
		[ "$(cat before)" != "$(dots 21 13 80 19)" ]
		vfdctl stop
		wait
		exits 1 has_lit 21 13 80 19
	done
	stands_still
}

test_marquee_follows_the_glass() {
	vfdctl scroll --repeat 0 --size 12 --area 0,16,96,16 moving &
	within 5 has_lit 0 16 96 16
	vfdctl text words
	within 5 row_has 2 moving
	row_has 0 '^words$'
	vfdctl stop
}

test_keys_read() {
	exec 4<>"$(vfd_node tty)"
	timeout 20 cat /dev/tty1 >typed &
	timeout 20 cat <&4 >>typed &
	for keys_to in terminal input; do
		echo $keys_to >"$(vfd_dir)/keys_to"
		vfdctl keys --read --timeout 5 >out &
		usleep 500000
		sim_control press 3 2
		sleep 1
		same KEY_ENTER "$(cat out)"
		sim_control release
		wait $!
	done
	exits 1 vfdctl keys --read --timeout 1 >out
	same '0 0' "$(wc -c <out) $(wc -c <typed)"
}

# What does not depend on the family is tried on the quickest.
tests_for_display() {
	if has keypad; then
		echo pipe_into_an_area big_in_dots marquee_beside_pictures marquee_follows_the_glass
		echo stopped_output keys_read
	elif ! has graphics; then
		echo pipe leftover_modes encodings area_of_cells big_in_cells marquee_ends
	fi
	echo marquee_beside_text
}

run_on_all_displays
