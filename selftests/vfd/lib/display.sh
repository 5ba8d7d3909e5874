# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# For tests in shell, which source "${0%/*}/lib/display.sh". The functions work
# on display number $DISPLAY_INDEX of the board, by default the first.

# shellcheck source=/dev/null
. "${0%/*}/../kselftest/ktap_helpers.sh"

sim_dir() {
	echo "/sys/kernel/debug/vfd-sim/${DISPLAY_INDEX:-0}"
}

sim_control() {
	echo "$*" >"$(sim_dir)/control"
}

# sim_stat NAME, sim_state NAME
sim_stat() {
	sed -n "s/^$1 //p" "$(sim_dir)/stats"
}

sim_state() {
	sed -n "s/^$1 //p" "$(sim_dir)/state"
}

sim_text() {
	cat "$(sim_dir)/text"
}

# The bytes that reached the module, in hex on one line.
sim_trace() {
	cut -d ' ' -f 2 "$(sim_dir)/trace" | xargs
}

# sim_unharmed [EEPROM_WRITES]: the check that ends every test.
sim_unharmed() {
	awk -v asked="${1:-0}" '
		/^(overruns|bad_commands|bad_packets|timing_violations|garbled) / && $2 ||
		/^eeprom_writes / && $2 != asked { print "#", $0; harmed = 1 }
		END { exit harmed }' "$(sim_dir)/stats"
}

# The display's directory in /sys/class/vfd.
vfd_dir() {
	for vfd in /sys/class/vfd/vfd*; do
		case $(realpath "$vfd") in
		*/vfd-sim-${DISPLAY_INDEX:-0}/*) echo "$vfd" && return ;;
		esac
	done
	return 1
}

# vfd_node raw|fb|drm|tty|serial|keys|gpio
vfd_node() {
	device=$(vfd_dir)/device
	case $1 in
	raw) set -- /dev "$device"/vfd/vfd* ;;
	fb) set -- /dev "$device"/graphics/fb* ;;
	drm) set -- /dev/dri "$device"/noritake-vfd-drm.*/drm/card* ;;
	tty) set -- /dev "$device"/tty/ttyVFD[0-9]* ;;
	serial) set -- /dev "$device"/tty/ttyVFDS* ;;
	keys) set -- /dev/input "$device"/input/input*/event* ;;
	gpio) set -- /dev "$device"/gpiochip* ;;
	esac
	[ -e "${2-}" ] && echo "$1/${2##*/}"
}

# within SECONDS COMMAND...: whether COMMAND succeeds in that time.
within() {
	tries=$(($1 * 10))
	shift
	until "$@"; do
		[ $((tries -= 1)) -ge 0 ] || return
		usleep 100000
	done
}
