# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For tests that are given the path of vfdctl. They run in an empty directory.
set -u

# shellcheck disable=SC2034 # for the tests
readonly K61X=--model=gu256x32d-k610a8 A4=--model=gu126x64d-k610a4 \
	 GU7000=--model=gu256x64d-7000 CU_T=--model=cu20045scpb-t31a \
	 TOOL=$PWD/../../../tools/vfdctl

PATH=${1%/*}:$PATH
# Keep away from any display of this machine's.
export VFDCTL_DEVICE=none LC_ALL=C.UTF-8
# A sanitizer's finding must not pass for an expected failure.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

count=0 failed=0
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
exec </dev/null

# fontconfig keeps its configuration behind pointers that are stored as offsets.
echo leak:libfontconfig >.leaks
export LSAN_OPTIONS=suppressions=$scratch/.leaks:print_suppressions=0

# same NAME EXPECTED ACTUAL
same() {
	count=$((count + 1))
	if [[ $2 == "$3" ]]; then
		echo "ok $count ${1//[#$'\n']/ }"
	else
		failed=1
		echo "not ok $count ${1//[#$'\n']/ }"
		printf 'expected:\n%s\ngot:\n%s\n' "$2" "$3" | sed 's/^/# /'
	fi
}

# bytes ARGUMENT...: what vfdctl would send, on one line.
bytes() {
	{ vfdctl "$1" --dry-run "${@:2}" 2>error || echo "status $?"; } | sed 's/#.*//' | xargs
}

# fails STATUS MESSAGE ARGUMENT...: vfdctl must print nothing but an error with MESSAGE.
fails() {
	local output error

	output=$(vfdctl "${@:3}" 2>error; echo "status $?")
	error=$(<error)
	[[ $error != "vfdctl: "*"$2"* ]] || error=$2
	same "refuses with '$2'" "status $1, $2" "$output, $error"
}

finish() {
	echo "1..$count"
	exit $failed
}
