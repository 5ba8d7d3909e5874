#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The benchmark measures a user's scenes, or says why it cannot.
#
# usage: bench_test.sh DIRECTORY
set -u

bench=$1/planner-bench
scenes=$(mktemp -d)
trap 'rm -r "$scenes"' EXIT
count=0 status=0

# usage: frame WIDTH HEIGHT CHARACTER
frame() {
	local pitch=$((($1 + 7) / 8))

	printf 'P4\n%d %d\n' "$1" "$2"
	head -c $((pitch * $2)) /dev/zero | tr '\0' "$3"
}

# usage: expect NAME EXIT_STATUS PATTERN <SCENE
expect() {
	local output

	cat >"$scenes/mine.pbm"
	output=$("$bench" "$scenes" 2>&1)
	if (($? == $2)) && [[ $output =~ $3 ]]; then
		echo "ok $((++count)) $1"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok $((++count)) $1"
		status=1
	fi
}

echo 1..4
expect any_size 0 'K61x 40x16 SPI.*GU-7000 40x16.*mine' < <(frame 40 16 a && frame 40 16 b)
expect no_module_of_that_size 2 'no module is 300x20' < <(frame 300 20 a && frame 300 20 b)
expect one_frame 2 'at least two frames' < <(frame 40 16 a)
expect cut_short 2 'frame 2 is cut short' < <(frame 40 16 a && frame 40 16 b | head -c 20)
exit $status
