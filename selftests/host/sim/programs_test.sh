#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# vfd-sim and vfd-glass, as their users see them.
# usage: programs_test.sh DIRECTORY-OF-THE-PROGRAMS

# shellcheck disable=SC2317 # the tests are called by name

PATH=$1:$PATH
tmp=$(mktemp -d) || exit
trap 'rm -rf "$tmp"' EXIT

eventually() {
	for _ in {1..200}; do
		"$@" 2>/dev/null && return
		sleep 0.05
	done
	echo "# never true: $*"
	return 1
}

# Each test is a subshell, and the simulator ends with it.
start() {
	vfd-sim --link pty --directory out "$@" >path </dev/null &
	simulator=$!
	trap 'kill "$simulator" 2>/dev/null || true; wait' EXIT
	eventually test -s path
}

refuses() {
	local status=0 wanted=$1 message=$2

	shift 2
	"$@" 2>errors || status=$?
	((status == wanted)) && grep -q -- "$message" errors
}

test_sim_survives_reopening_and_cleans_up() {
	start --fast cu20045scpb-t31a
	[[ $(readlink pty) == "$(cat path)" ]]
	printf 'Hello' >pty
	printf ', world' >pty
	eventually grep -qx 'Hello, world' out/text
	kill "$simulator"
	wait "$simulator"
	[[ ! -L pty ]]
}

test_sim_loses_bytes_at_wire_speed() {
	start cu20045scpb-t31a
	printf '\016ab' >pty
	eventually grep -qx 'bytes 3' out/stats
	grep -qx 'overruns 1' out/stats
}

test_fast_sim_loses_none() {
	start --fast gu256x64d-7000
	head -c 20000 /dev/zero | tr '\0' '\014' >pty
	eventually grep -qx 'bytes 20000' out/stats
	grep -qx 'overruns 0' out/stats
}

test_sim_replies_and_takes_control_commands() {
	start --fast --option keyscan=1 --option auto_send=1 gu256x32d-k610a8
	printf '\033C' >pty
	[[ $(timeout 10 head -c 1 pty) == '^' ]]
	echo 'press 0 2' >out/control
	[[ $(timeout 10 head -c 1 pty) == A ]]
}

test_sim_live_view_has_a_keypad() {
	local command='vfd-sim -f -l pty -o keyscan=1 -o auto_send=1 gu128x64d-k610a8'

	{
		eventually grep -q 'q: quit' screen >&2
		printf 3
		timeout 10 head -c 1 pty >key
		printf '\021\000\000\177\077' >pty
		eventually grep -qE '████|⣿⣿⣿⣿' screen >&2
		printf q
	} | timeout 30 script -qefc "$command" screen >/dev/null
	[[ $(cat key) == A ]]
	grep -qE '████|⣿⣿⣿⣿' screen
}

test_sim_explains_mistakes() {
	refuses 2 'unknown model' vfd-sim gu1
	refuses 2 'needs --size' vfd-sim gu-7000
	refuses 2 'the size 128x20' vfd-sim --size 128x20 gu-7000
	refuses 2 'unknown option' vfd-sim -o colour=red gu256x64d-7000
	echo precious >file
	refuses 1 'exists' vfd-sim --link file gu256x64d-7000
	grep -q precious file
}

test_glass_prints_the_last_picture_and_saves_it() {
	printf 'P1 1 1 0\nP4\n# comment\n4 2\n\xa0\x60' | vfd-glass --png glass.png >shown
	[[ $(cat shown) == '▀▄█ ' ]]
	# The signature, and a width of 4 dots and two margins of 6, at 6 pixels each.
	[[ $(head -c 4 glass.png | tail -c 3) == PNG ]]
	(($(od -An -j 19 -N 1 -tu1 glass.png) == 96))
}

test_glass_explains_mistakes() {
	refuses 1 'no picture' vfd-glass </dev/null
	refuses 1 'not a PBM' vfd-glass <<<'P6 1 1'
	refuses 1 'cut short' vfd-glass <<<'P4 64 64'
	refuses 1 'from 1 to 512' vfd-glass <<<'P4 99999999999 1'
	refuses 2 'from 2 to 12' vfd-glass --scale 0
}

number=0 status=0
for test in $(compgen -A function test_); do
	mkdir "$tmp/$test"
	(
		set -e
		cd "$tmp/$test"
		"$test"
	)
	# shellcheck disable=SC2181 # set -e has no effect inside a condition
	if (($?)); then
		printf 'not '
		status=1
	fi
	echo "ok $((++number)) ${test#test_}"
done
echo "1..$number"
exit "$status"
