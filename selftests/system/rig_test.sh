#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Every other test relies on tools/vm/run and the TAP counter to pass failures on.
set -u
cd "$(dirname "$0")/../.." || exit

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
count=0

# expect NAME EXPECTED ACTUAL
expect() {
	count=$((count + 1))
	if [[ $2 == "$3" ]]; then
		echo "ok $count $1"
	else
		echo "not ok $count $1"
		echo "# expected ${2@Q}, got ${3@Q}"
	fi
}

# counts NAME EXPECTED STATUS LINE...
counts() {
	expect "TAP: $1" "$2" \
		"$(printf '%s\n' "${@:4}" | awk -v "status=$3" -f selftests/tap.awk | tail -n 1)"
}

vm() {
	tools/vm/run "$@" >"$tmp/out" 2>"$tmp/err"
	status=$?
}

counts "passes" "2 0" 0 1..2 "ok 1" "ok 2"
counts "a failure" "1 1" 1 1..2 "ok 1" "not ok 2"
counts "a skip fails" "1 1" 0 1..2 "ok 1" "ok 2 b # SKIP no display"
counts "a short plan fails" "1 1" 0 1..2 "ok 1"
counts "a missing plan fails" "1 1" 0 "ok 1"
counts "silence fails" "0 1" 0 ""
counts "a bad exit status fails" "1 1" 1 1..1 "ok 1"
counts "several programs in a row" "3 0" 0 1..1 "ok 1" "ok 1" "ok 2" 1..2
counts "nested passes count once" "2 0" 0 1..1 "# 1..2" "# ok 1" "# ok 2" "ok 1"
counts "nested failures count once" "1 1" 0 1..1 "# 1..2" "# ok 1" "# not ok 2" "not ok 1"
counts "a nested short plan fails" "1 1" 0 1..1 "# 1..2" "# ok 1" "ok 1"
counts "a program that fails after its tests" "1 1" 0 1..1 "# 1..1" "# ok 1" "not ok 1"

mkdir "$tmp/a, b"
echo in >"$tmp/a, b/file"
# shellcheck disable=SC2016 # for the guest to expand, or not
arguments=("it's" '' 'a  b' '$HOME \n "*"' $'two\nlines')
vm --share "$tmp/a, b" -- sh -c \
	'printf "<%s>" "$@"; echo oops >/dev/stderr; cp file copy; sleep 1d & exit 7' \
	sh "${arguments[@]}"
expect "the exit status is the command's" 7 "$status"
expect "arguments arrive unchanged" "$(printf '<%s>' "${arguments[@]}")" "$(<"$tmp/out")"
expect "standard error is kept apart" oops "$(tail -n 1 "$tmp/err")"
expect "/share is read and written" in "$(<"$tmp/a, b/copy")"

vm -- sh -c 'echo "<4>WARNING: staged by rig_test" >/dev/kmsg'
expect "a kernel warning fails the run" 125 "$status"
expect "and is shown" 1 "$(grep -c 'staged by rig_test' "$tmp/err")"

vm --timeout 1 -- sh -c 'while :; do :; done'
expect "the time limit ends the run" 124 "$status"

vm --board no-such-board -- true
expect "an unknown board fails the run" 125 "$status"

echo "1..$count"
