#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In the guest: write the same log to the terminal and to fbcon, waiting for the
# glass after each line. Prints the bytes that each took, and the lines.
set -eu

display=/sys/class/vfd/vfd0
sim=/sys/kernel/debug/vfd-sim/0
lines=20

# What has reached the module, less the driver's health checks.
sent() {
	echo $(($(sed -n 's/^bytes //p' $sim/stats) - $(cat $display/statistics/check_bytes)))
}

# At most 30 columns, so that fbcon's wider font shows all of it too.
log_line() {
	case $(($1 * $1 % 7)) in
	0) event='eth0: link is up' ;;
	1) event="sshd: session $(($1 * 37))" ;;
	2) event="cron: job $1 done" ;;
	*) event="disk: $(($1 * 13 % 100))% in use" ;;
	esac
	printf '12:%02d:%02d %s\n' $(($1 * 7 / 60)) $(($1 * 7 % 60)) "$event"
}

# usage: write_lines TTY FIRST LAST
write_lines() {
	for line in $(seq "$2" "$3"); do
		log_line "$line" >"$1"
		sleep 2
	done
}

# usage: measure TTY OWNER
measure() {
	printf '\033[?25l\033[H\033[J' >"$1"
	write_lines "$1" 1 8
	before=$(sent)
	write_lines "$1" 9 $((8 + lines))
	if [ "$(cat $display/owner)" != "$2" ]; then
		echo "$1 does not reach the glass" >&2
		return 1
	fi
	echo $(($(sent) - before))
}

echo 0 >$display/refresh_interval
fbcon=$(measure /dev/tty1 framebuffer)
terminal=$(measure /dev/ttyVFD0 terminal)
echo "$terminal $fbcon $lines"
