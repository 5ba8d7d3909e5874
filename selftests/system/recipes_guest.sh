#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's side of recipes_test.sh. The page is beside it. Where the system's fonts
# are used, the glass is compared with what a single command draws. Arguments may name
# the tests to run.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. /kselftest/vfd/lib/display.sh
# shellcheck source=selftests/vfd/lib/vfdctl.sh
. /kselftest/vfd/lib/vfdctl.sh

here=${0%/*}
readonly GRAPHIC=0 CHARACTERS=1 KEYPAD=2

# block TEXT: the first literal block of the page that has TEXT in it.
block() {
	awk -v text="$1" '
		/^[^ ]/ { if (found) exit; lines = "" }
		/^  / || (/^$/ && lines) { lines = lines substr($0, 3) "\n" }
		/^  / { found += index($0, text) }
		END { printf "%s", lines; exit !found }' "$here/recipes.rst"
}

save_files() {
	sed -n 's|^  # \(/[^ ]*\)$|\1|p' "$here/recipes.rst" | while read -r file; do
		mkdir -p "${file%/*}"
		block "# $file" >"$file"
		[ "${file##*.}" = service ] || chmod +x "$file"
	done
	cp "$here/recipes_logo.svg" /etc/vfd-logo.svg

	# The guest's own root is no disk to df.
	mkdir -p /home
	mount -t tmpfs -o size=1m home /home
	head -c 655360 /dev/zero >/home/files
}

use_display() {
	export DISPLAY_INDEX="$1"
	VFDCTL_DEVICE=$(vfd_dir | sed 's/.*vfd//')
	export VFDCTL_DEVICE
	vfdctl clear
}

# The recipes' children must end with them.
start() {
	setsid "$@" &
	recipe=$!
}

end_recipe() {
	[ -z "${recipe-}" ] || kill -TERM "-$recipe" || :
}

photograph() {
	glass >"/share/$1.pbm"
}

# lit X Y WIDTH HEIGHT: how many of those dots are.
lit() {
	dots "$@" | tr -cd '#' | wc -c
}

has_lit() {
	[ "$(lit "$@")" -gt 0 ]
}

# shows ARGUMENT...: "vfdctl text ARGUMENT..." draws just what is there already.
shows() {
	glass >shown.pbm
	vfdctl text "$@"
	glass_is shown.pbm
}

sudo() {
	nsenter -t "$(pidof systemd)" -m -p "$@"
}

# As the first process of a namespace, with no unit but the recipes' and empty targets.
start_systemd() {
	mkdir /tmp/units
	for target in default sysinit basic multi-user; do
		echo '[Unit]' >/tmp/units/$target.target
	done
	mount --bind /run /run
	mount -t cgroup2 none /sys/fs/cgroup
	container=other SYSTEMD_UNIT_PATH=/etc/systemd/system:/tmp/units \
		SYSTEMD_GENERATOR_PATH=/none busybox unshare -p -f --mount-proc \
		/lib/systemd/systemd --log-target=kmsg >/dev/null 2>&1 &
	within 30 test -e /run/systemd/private
}

test_each_is_under_20_lines() {
	same '' "$(awk '/^====/ { n = 0 } /^  [^ ]|^    / && ++n == 20' "$here/recipes.rst")"
}

test_readme_shows_one_as_it_is() {
	same "$(block vfd-playing)" \
		"$(awk '/^#!/ { on = 1 } /^```/ { on = 0 } on' "$here/README.md")"
}

test_clock() {
	use_display $GRAPHIC
	date -s '2026-03-14 20:46:57'
	start vfd-clock
	sleep 2
	photograph clock
	sleep 3
	shows --big 20:47
	end_recipe
	vfdctl text --big 20:46
	glass_is /share/clock.pbm
	has_lit 0 6 256 1
	has_lit 0 57 256 1
}

test_clock_on_a_cu_t() {
	use_display $CHARACTERS
	date -s '2026-03-14 20:46:57'
	start vfd-clock
	sleep 2
	photograph clock-cu-t
	text_has '^ ▀▀█ █▀█   █ █ █▀▀$'
	sleep 3
	text_has '^ ▀▀█ █▀█   █ █ ▀▀█$'
}

# play ARTIST TITLE TIME PERCENT
play() {
	cat >mpc.new <<-END
		#!/bin/sh
		case \$* in
		'current -f %artist%') echo '$1' ;;
		'current -f %title%') echo '$2' ;;
		'status %currenttime%') echo '$3' ;;
		'status %percenttime%') printf '%3d%%\n' $4 ;;
		*) exit 1 ;;
		esac
	END
	chmod +x mpc.new
	mv mpc.new /usr/local/bin/mpc
}

# bar_reaches DOTS: a solid part of that length, give or take a few, and then a dim one.
bar_reaches() {
	same 16 "$(lit $(($1 - 12)) 58 8 2)"
	same 4 "$(lit $(($1 + 4)) 58 8 2)"
}

test_now_playing() {
	use_display $GRAPHIC
	play 'Antonín Dvořák' 'From the New World: Largo' 4:52 40
	start vfd-playing
	sleep 4
	# A picture in mid-frame would show a seam.
	kill -STOP "-$recipe"
	sleep 1
	photograph now-playing
	kill -CONT "-$recipe"
	title=$(dots 0 34 256 1)
	bar_reaches 102
	usleep 300000
	[ "$title" != "$(dots 0 34 256 1)" ]

	play 'Erik Satie' 'Gymnopédie No. 1' 2:10 75
	sleep 3
	has_lit 0 34 256 1
	vfdctl stop
	same 0 "$(lit 0 34 256 1)"
	bar_reaches 192
	shows --area 0,0,200,16 --size 13 'Erik Satie'
	shows --area 200,0,56,16 --size 13 --align right 2:10
}

test_status_panel() {
	use_display $CHARACTERS
	hostname workshop
	date -s '2026-03-14 09:41:00'
	sudo systemctl set-environment "VFDCTL_DEVICE=$VFDCTL_DEVICE"
	eval "$(block 'enable --now vfd-status')"
	sleep 2
	photograph status
	text_has '^workshop       09:41$'
	text_has '^Load [0-9.]* [0-9.]* [0-9.]*$'
	text_has '^Mem  █.*· *[0-9]*%$'
	text_has '^Disk ███████···· 6[23]%$'
	test -L /etc/systemd/system/multi-user.target.wants/vfd-status.service

	killall vfd-status
	hostname attic
	sleep 8
	text_has '^attic  '
	sudo systemctl stop vfd-status
}

# selected_is NUMBER: that line of the menu is lit, and no other.
selected_is() {
	for row in 1 2 3 4; do
		[ "$(dots 2 $((row * 16 - 8)) 1 1)" = . ] || echo $row
	done | xargs | grep -qx "$1"
}

press() {
	tap "$@"
	sleep 2
}

test_menu() {
	use_display $KEYPAD
	timeout 60 cat /dev/tty1 >console &
	start vfd-menu
	sleep 3
	text_has '4 Quit'
	selected_is 1
	press 2 1
	photograph menu
	selected_is 2
	press 3 2
	state_is brightness 2
	press 0 1
	press 0 1
	selected_is 4
	tap 3 2
	wait $recipe
	is_dark
	same '' "$(cat console)"
}

test_pillow() {
	use_display $GRAPHIC
	eval "$(block 'vfd-chart 14')"
	photograph pillow
	# The bars of the lowest value and of the highest.
	same '32 248' "$(lit 148 0 4 64) $(lit 202 0 4 64)"
	has_lit 0 20 120 1
	has_lit 0 54 120 1
}

test_boot_logo() {
	use_display $GRAPHIC
	sudo systemctl set-environment "VFDCTL_DEVICE=$VFDCTL_DEVICE"
	eval "$(block 'enable --now vfd-logo')"
	photograph boot
	shows --area 76,0,180,64 --font sans:bold --size 28 Starting…
	same '# . #' "$(dots 32 3 1 1) $(dots 32 9 1 1) $(dots 32 32 1 1)"
}

test_shutdown_message() {
	use_display $GRAPHIC
	/usr/lib/systemd/system-shutdown/vfd-goodbye reboot
	is_dark
	/usr/lib/systemd/system-shutdown/vfd-goodbye poweroff
	photograph shutdown
	shows --font sans:bold --align center 'Safe to unplug'
	device=$(realpath "$(vfd_dir)/device")
	basename "$device" >"$device/driver/unbind"
	sleep 1
	glass_is /share/shutdown.pbm
}

run_test() {
	set -ex
	trap end_recipe EXIT
	cd "$(mktemp -d)"
	"test_$1"
	sim_unharmed 0
}

save_files
start_systemd

[ $# != 0 ] || set -- each_is_under_20_lines readme_shows_one_as_it_is clock clock_on_a_cu_t \
	now_playing status_panel menu pillow boot_logo shutdown_message
ktap_print_header
ktap_set_plan $#
for test; do
	report "$test" "$test"
done
ktap_finished
