#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The terminfo entry compiles without a warning, and is found by its name. What
# programs make of it is in the recordings.
#
# usage: terminfo_test.sh DIRECTORY
set -u

export TERMINFO="$1/terminfo"
entry=${0%/*}/../../../tools/terminfo/noritake-vfd.ti

echo 1..1
if warnings=$(tic -v1 -x -o "$TERMINFO" "$entry" 2>&1) && [ -z "$warnings" ] &&
   [ "$(tput -T noritake-vfd cup 2 9)" = "$(printf '\033[3;10H')" ]; then
	echo "ok 1 terminfo"
else
	echo "$warnings" | sed 's/^/# /'
	echo "not ok 1 terminfo"
	exit 1
fi
